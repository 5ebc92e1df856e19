using System.Text;
using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests.Formats;

public sealed class NetworkFolderTests : IDisposable
{
    private readonly Workspace _files = new();

    public NetworkFolderTests()
    {
        _files.Write("points.csv", "id,name,platforms,region\nA,Zürich,2,north\nB,,,south\n");
        _files.Write("sections.csv", "from,to,length_km\nA,B,2.5\n");
        _files.Write("trains.csv", "train\nT\n");
        _files.Write("timetable.csv", "train,point,arrival,departure\nT,A,,0:55\nT,B,1:05:30,\n");
    }

    public void Dispose() => _files.Dispose();

    [Fact]
    public void OptionalColumnsHaveTheirDefaults()
    {
        var plan = Read();
        Assert.Equal(["T: A 55, B 65.5"], plan.Text());
        Assert.Equal((null, true, false, 2), (plan.Infrastructure.Points[1].Platforms, plan.Infrastructure.Points[1].CanTurn, plan.Infrastructure.Points[1].HasSiding, plan.Infrastructure.Sections[0].Tracks));
        Assert.Equal("north", plan.Infrastructure.Points[0].Columns["Region"]);
    }

    [Fact]
    public void WritingAndReadingAgainChangesNothing()
    {
        _files.Write("settings.csv", "setting,value\nperiod,2h\nheadway,150s\nrecoverable,7.5%\n");
        _files.Write("demand.csv", "origin,destination,passengers,class\nA,B,12.5,first\n");
        File.AppendAllText(_files["timetable.csv"], "T,A,1:20,\n");
        _files.Write("turnarounds.csv", "arriving,departing,shunted\nT,T,yes\n");
        var first = Read();
        var second = new NetworkFolderFormat().Read(_files.Write("copy", first)).Plan;
        Assert.Equal((Duration.Hours(2), first.Norms, 150), (second.Period, second.Norms, second.Norms.Headway.Seconds));
        Assert.Equal(Cells(first), Cells(second));
        Assert.Contains("A,B,12.5,first", Cells(second));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@cmd", "'@cmd")]
    [InlineData("'-x", "''-x")]
    [InlineData("'s-Hertogenbosch", "'s-Hertogenbosch")]
    [InlineData("a;=b \"c\"", "\"a;=b \"\"c\"\"\"")]
    public void TextStaysTextInASpreadsheetAndComesBackWhole(string name, string written)
    {
        var copy = _files.Write("copy", Read().WithPoint("A", point => point with { Name = name }));
        Assert.Contains($"A,{written},", _files.Read("copy/points.csv"), StringComparison.Ordinal);
        Assert.Equal(name, new NetworkFolderFormat().Read(copy).Plan.Infrastructure.Points[0].Name);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void ASpreadsheetsOwnDialectReadsTheSame(string encoding)
    {
        var expected = Cells(Read());
        File.WriteAllText(_files["points.csv"], "Stations 2026;;;\r\n;;;\r\n Platforms ;ID;Name;region\r\n2;A;Zürich;north\r\n\r\n;B;;south\r\n", Encoding.GetEncoding(encoding));
        File.WriteAllText(_files["sections.csv"], "from\tto\tlength_km\rA\tB\t2,5\r", Encoding.GetEncoding(encoding));
        Assert.Equal(expected, Cells(Read()));
    }

    [Theory]
    [InlineData("points.csv", "id\nA\nB\n\nA", "points.csv:5: point \"A\" is already on line 2. Give each point an id of its own.")]
    [InlineData("points.csv", "id,name,turn\nA,\"two\nlines\",\nB,,maybe", "points.csv:4: turn cannot be \"maybe\". Write yes or no.")]
    [InlineData("points.csv", "ids\nA\nB", "points.csv:1: there is no column \"id\". Rename \"ids\".")]
    [InlineData("points.csv", "id,name\nA,\"open\nB,x", "points.csv:2: a quotation mark is not closed")]
    [InlineData("points.csv", "", "points.csv: the table is empty. Start it with the header id.")]
    [InlineData("sections.csv", "from,to,length_km\nA,B,2,5", "sections.csv:2: \"5\" stands in a column without a name.")]
    [InlineData("sections.csv", "from,to,tracks\nA,B,0", "sections.csv:2: tracks cannot be \"0\". Write a whole number from 1 to 1000.")]
    [InlineData("sections.csv", "from,to", "timetable.csv:3: no section joins \"A\" and \"B\".")]
    [InlineData("timetable.csv", "train,point,arrival,departure\nT,Zürich,,0:55\nT,B,1:05,", "timetable.csv:2: no point \"Zürich\". Write its id, \"A\".")]
    [InlineData("timetable.csv", "train,point,arrival,departure\nT,A,,0:55\nT,B,0:05,", "timetable.csv:3: the arrival 0:05:00 is before the departure 0:55:00 from A.")]
    [InlineData("timetable.csv", "train,point,arrival,departure\nT,A,,0.55\nT,B,1:05,", "timetable.csv:2: departure cannot be \"0.55\". Write h:mm:ss or h:mm")]
    [InlineData("trains.csv", "train\nT\nU", "trains.csv:3: train \"U\" has fewer than two calls.")]
    [InlineData("turnarounds.csv", "arriving,departing\nT,T", "turnarounds.csv:2: T cannot turn into T: the one ends at B and the other starts at A.")]
    [InlineData("settings.csv", "setting,value\nhedway,2min", "settings.csv:2: no setting \"hedway\". Did you mean \"headway\"?")]
    public void OneFaultGivesOneMessageWithItsLine(string file, string text, string message)
    {
        _files.Write(file, text);
        Assert.StartsWith(message, _files.Relative(Assert.Single(Assert.Throws<BadInputException>(Read).Problems).ToString()), StringComparison.Ordinal);
    }

    [Fact]
    public void AMisspeltOptionalColumnIsPointedOut()
    {
        _files.Write("points.csv", "id,platform\nA,1\nB,1\n");
        Assert.EndsWith("Rename it if you meant \"platforms\".", Assert.Single(new NetworkFolderFormat().Read(_files.Root).Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void AnAssumedEncodingIsPointedOutAndAMixedOneRefused()
    {
        File.WriteAllBytes(_files["points.csv"], [.. "id,name\nA,Z"u8, 0xFC, .. "rich\nB,Bern\n"u8]);
        Assert.Contains("points.csv:2: this is not UTF-8", Assert.Single(new NetworkFolderFormat().Read(_files.Root).Notes), StringComparison.Ordinal);
        File.AppendAllText(_files["points.csv"], "C,Genève\n");
        Assert.Equal(2, Assert.Single(Assert.Throws<BadInputException>(Read).Problems).Location.Line);
    }

    private static List<string> Cells(Plan plan) => [.. PlanTables.Of(plan).SelectMany(table => table.Rows.Prepend(table.Header)).Select(row => string.Join(',', row))];

    private Plan Read() => new NetworkFolderFormat().Read(_files.Root).Plan;
}
