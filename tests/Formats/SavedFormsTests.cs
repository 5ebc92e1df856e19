using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Railtakt.Formats.NetworkFolder;
using Railtakt.Formats.Workbooks;

namespace Railtakt.Tests.Formats;

/// <summary>One network, as different people and programs save it.</summary>
public sealed class SavedFormsTests : IDisposable
{
    private static readonly Dictionary<string, string> Tables = new()
    {
        ["points"] = "id,name,lat,turn\nA,Zürich,47.378,yes\nB,Genève,46.21,no\n",
        ["sections"] = "from,to,length_km\nA,B,2.5\n",
        ["trains"] = "train\nT\n",
        ["timetable"] = "train,point,arrival,departure,min_run\nT,A,,23:55,\nT,B,24:05:30,,600\n",
    };

    private readonly Workspace _files = new();

    static SavedFormsTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("windows-1252", false, "\r")]
    public void EncodingsAndLineEndsChangeNothingInTablesOrScenarios(string name, bool isMarked, string lineEnd)
    {
        byte[] Bytes(string text) => [.. isMarked ? Encoding.GetEncoding(name).GetPreamble() : [], .. Encoding.GetEncoding(name).GetBytes(text.ReplaceLineEndings(lineEnd))];
        Save(Bytes);
        AssertUnchanged(Read());
        File.WriteAllBytes(_files["s.yaml"], Bytes("network: net\npossessions:\n  - between: [Zürich, Genève]\n"));
        Assert.Contains("closed", _files.Railtakt("check", _files["s.yaml"]).Expect(1).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(",", ";", ".", ",")]
    [InlineData(",", "\t", ".", ",")]
    [InlineData(",", " , ", "\n", "\n,,\n\n")]
    [InlineData("2.5", "\"2,5\"", "min_run", " Min Run")]
    [InlineData("id,", "Our stations, 2026\n\nID,", "train,", "sep=,\nTRAIN,")]
    [InlineData("yes", "TRUE", "no", "0")]
    [InlineData("yes", "x", "24:05:30", "00:05:30")]
    [InlineData("23:55", "11:55:00 PM", "24:05:30", "12:05:30 AM")]
    [InlineData("yes", "x", "no", "")]
    [InlineData("600", "0:10:00", "23:55", "23:55:00.0")]
    public void OtherSpellingsChangeNothing(string one, string byOne, string other, string byOther)
    {
        Save(text => Encoding.UTF8.GetBytes(text.Replace(one, byOne, StringComparison.Ordinal).Replace(other, byOther, StringComparison.Ordinal)));
        AssertUnchanged(Read());
    }

    [Theory]
    [InlineData(";", "1.200,5", 1200.5)]
    [InlineData(";", "1,200", 1.2)]
    [InlineData(";", "1'200", 1200.0)]
    [InlineData(",", "1.200", 1.2)]
    [InlineData(",", "\"1,200.5\"", 1200.5)]
    [InlineData(";", "1.200\nB;A;0.5", 1.2)]
    [InlineData(";", "1.200", null)]
    [InlineData("\t", "1.200", null)]
    [InlineData(",", "\"1,200\"", null)]
    [InlineData("\t", "1.200\nB\tA\t0,5", null)]
    public void ThousandsAreReadOrNamedAsAmbiguous(string separator, string cell, double? passengers)
    {
        Save(Encoding.UTF8.GetBytes);
        _files.Write("net/demand.csv", $"origin{separator}destination{separator}passengers\nA{separator}B{separator}{cell}\n");
        if (passengers is null)
        {
            Assert.Matches("demand.csv:2: passengers is \"1.200\", whose \".\" could mark decimals or thousands. Write 1200, or", Assert.Throws<BadInputException>(Read).Message);
            return;
        }

        Assert.Equal(passengers, Read().Demand[0].Passengers);
    }

    [Theory]
    [InlineData("windows-1251", "Москва")]
    [InlineData("windows-1250", "Wrocław")]
    [InlineData("macintosh", "Zürich")]
    [InlineData("ibm850", "Zürich")]
    [InlineData("gb2312", "长沙南")]
    [InlineData("gb2312", "沙坪坝")]
    [InlineData("shift_jis", "新大阪")]
    [InlineData("ks_c_5601-1987", "청량리")]
    [InlineData("big5", "台北")]
    public void AnotherCodePageIsRefused(string encoding, string name)
    {
        Save(text => Encoding.GetEncoding(encoding).GetBytes(text.Replace("Zürich", name, StringComparison.Ordinal).Replace("è", "e", StringComparison.Ordinal)));
        Assert.Matches("points.csv:2: .* some other code page", Assert.Throws<BadInputException>(Read).Message);
    }

    [Fact]
    public void AFileInTwoEncodingsIsCalledMixed()
    {
        Save(text => [.. text.Split('\n').SelectMany(line =>
            (line.StartsWith('B') ? Encoding.Latin1 : Encoding.UTF8).GetBytes(line + '\n'))]);
        Assert.Matches("points.csv:3: this line is not UTF-8, but other text", Assert.Throws<BadInputException>(Read).Message);
    }

    [Fact]
    public void AMergedCellCountsForAllThatItCovers()
    {
        using var book = new XLWorkbook();
        foreach (var (name, text) in Tables)
        {
            book.AddWorksheet(name).Cell("A2").InsertData(text.Split('\n').Select(line => line.Split(',')).ToList());
        }

        var (points, timetable) = (book.Worksheet("points"), book.Worksheet("timetable"));
        points.Cell("A1").Value = "id";
        points.Range("A1:E1").Merge();
        points.Cell("E2").Value = "platforms";
        points.Cell("E3").Value = 2;
        points.Range("E3:E9").Merge();
        timetable.Range("A3:A4").Merge();
        book.SaveAs(_files["t.xlsx"]);
        var plan = new WorkbookFormat().Read(_files["t.xlsx"]).Plan;
        AssertUnchanged(plan);
        Assert.Equal([2, 2], plan.Infrastructure.Points.Select(point => point.Platforms));
    }

    [Fact]
    public void AZippedNetworkFolderIsRead()
    {
        Save(Encoding.UTF8.GetBytes);
        ZipFile.CreateFromDirectory(_files["net"], _files["net.zip"]);
        AssertUnchanged(new NetworkFolderFormat().Read(_files["net.zip"]).Plan);
    }

    [Fact]
    public void AWorkbooksTimeCellsAreReadAndItsErrorsNamed()
    {
        using var book = new XLWorkbook();
        foreach (var (name, text) in Tables)
        {
            book.AddWorksheet(name.ToUpperInvariant()).Cell("B1").SetValue("A title").CellBelow(2).InsertData(text.Split('\n').Select(line => line.Split(',')).ToList());
        }

        var timetable = book.Worksheet("timetable");
        timetable.Cell("E4").SetValue(((23 * 60) + 55) / 1440.0).Style.NumberFormat.Format = "hh:mm";
        timetable.Cell("D5").SetValue(1 + (5.5 / 1440)).Style.NumberFormat.Format = "dd.mm.yyyy hh:mm:ss";
        (timetable.Cell("F5").Value, book.Worksheet("points").Cell("E4").Value) = (TimeSpan.FromMinutes(10), true);
        book.SaveAs(_files["t.xlsx"]);
        AssertUnchanged(new WorkbookFormat().Read(_files["t.xlsx"]).Plan);

        book.Worksheet("sections").Cell("D4").Value = XLError.NoValueAvailable;
        book.SaveAs(_files["t.xlsx"]);
        Assert.StartsWith("t.xlsx[SECTIONS]:4: cell D4 shows the error #N/A", _files.Railtakt("check", _files["t.xlsx"]).Expect(2).Error, StringComparison.Ordinal);
    }

    private static void AssertUnchanged(Plan plan)
    {
        Assert.Equal(["T: A 1435, B 1445.5"], plan.Text());
        Assert.Equal([("Zürich", 47.378, true), ("Genève", 46.21, false)], plan.Infrastructure.Points.Select(point => (point.Label, point.Latitude ?? 0, point.CanTurn)));
        Assert.Equal((2.5, 600), (plan.Infrastructure.Sections[0].LengthKm, plan.Trains[0].Calls[1].MinRun?.Seconds));
    }

    private Plan Read() => new NetworkFolderFormat().Read(_files["net"]).Plan;

    private void Save(Func<string, byte[]> encode)
    {
        foreach (var (name, text) in Tables)
        {
            File.WriteAllBytes(_files.Write($"net/{name}.csv", ""), encode(text));
        }
    }
}
