using System.Text;
using ClosedXML.Excel;

namespace Railtakt.Tests.Formats;

/// <summary>Works, road times and a dated folder, as different spreadsheets save them.</summary>
public sealed class SavedWorksTests : IDisposable
{
    private const string Scenario = "network: net\npossessions: works.csv\nsteps: [ttap, { use: buses, road_times: roads.csv }]";

    private readonly Workspace _files = new();

    public SavedWorksTests()
    {
        var plan = Tiny.Plan("T R: A 500, Bö 510-511, C 520", "U R: C 505, Bö 514-520, A 530").WithKm(9).Carrying("A-C 200");
        _files.Write("net", plan.OnADay());
        _files.Write("works.csv", "between,from,until\nBö - C,2026-03-07 08:00,2026-03-07 09:30\n");
        _files.Write("roads.csv", "from,to,time\nBö,C,0:17:00\n");
    }

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(";", "utf-8", "07.03.2026")]
    [InlineData("\t", "utf-16", "7 Mar 2026")]
    [InlineData(",", "latin1", "2026/03/07")]
    public void SeparatorsEncodingsAndDatesChangeNothing(string separator, string encoding, string date)
    {
        var expected = Result(Scenario);
        Assert.NotEqual(expected, Result(Scenario.Replace(", road_times: roads.csv", "", StringComparison.Ordinal)));
        foreach (var file in Directory.GetFiles(_files["net"]).Concat([_files["works.csv"], _files["roads.csv"]]))
        {
            var text = File.ReadAllText(file).Replace(",", separator, StringComparison.Ordinal);
            text = text.Replace("2026-03-07", date, StringComparison.Ordinal).ReplaceLineEndings("\r\n");
            File.WriteAllText(file, text, Encoding.GetEncoding(encoding));
        }

        Assert.Equal(expected, Result(Scenario));
    }

    [Fact]
    public void AWorkbooksDateAndTimeCellsAreReadAsTheirText()
    {
        var from = new DateTime(2026, 3, 7, 8, 0, 0);
        var until = new DateTime(2026, 3, 7, 9, 30, 0);
        Save("works.xlsx", ["between", "from", "until"], ["Bö - C", from, until]);
        Save("roads.xlsx", ["from", "to", "time"], ["Bö", "C", TimeSpan.FromMinutes(17)]);
        Assert.Equal(Result(Scenario), Result(Scenario.Replace(".csv", ".xlsx", StringComparison.Ordinal)));
    }

    private void Save(string name, params object[][] rows)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell("A1").InsertData(rows);
        book.SaveAs(_files[name]);
    }

    private string Result(string scenario)
    {
        _files.Run(scenario).Expect(0);
        return _files.Read("out/timetable.csv") + _files.Read("out/changes.csv") + _files.Read("out/bus-trips.csv");
    }
}
