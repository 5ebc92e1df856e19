using System.Xml.Linq;

namespace Railtakt.Tests.Report;

public sealed class RealLinesTests : IDisposable
{
    private const string Closure = "network: net\npossessions: [{between: [A, J]}]\nsteps: [ttap]";
    private const string Licence = "https://www.openstreetmap.org/copyright";

    // A, J, B and C lie on one meridian, and the line from A to J swings out to the east.
    private const string Bow = "8 50, 8.2 50.05, 8 50.1";

    private readonly Workspace _files = new();

    public RealLinesTests()
    {
        _files.Write("net", Tiny.Plan("T IC: A 0, ~J 10, B 15-16, C 25", "U IC: C 30, B 39-40, ~J 45, A 55"));
        _files.Write("net/points.csv", "id,name,lat,lon,kind\nA,Aton,50,8,\nJ,<Abzweig>,50.1,8,junction\nB,Beton,50.2,8,\nC,Ceton,50.3,8,");
        Sections(Bow, "openstreetmap");
    }

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(Bow)]
    [InlineData("8 50.1, 8.2 50.05, 8 50")]
    public async Task ASectionItsPossessionAndTheCorridorFollowTheCourse(string course)
    {
        Sections(course, "openstreetmap");
        await using var browser = await Open();
        var line = await Places(browser, "[data-section='A|J'] path");
        Assert.Equal(3, line.Length);

        // 0.2 degrees to the east are 1.28 times as far as 0.1 to the north.
        Assert.Equal(1.28, (line[1][0] - line[0][0]) / (line[0][1] - line[2][1]), tolerance: 0.01);
        Assert.Contains(line[1], await Places(browser, "#map .corridor"));
        var mark = await browser["#map svg svg g[pointer-events=none]"].EvaluateAsync<double>("mark => mark.transform.baseVal[0].matrix.e");
        Assert.Equal(line[1][0], mark, tolerance: 1.0);
    }

    [Theory]
    [InlineData("50 8, 50.05 8.2, 50.1 8", true)]
    [InlineData("east", true)]
    [InlineData(Bow, false)]
    public async Task ACourseThatDoesNotFitTheMapIsAStraightLine(string course, bool hasCoordinates)
    {
        Sections(course, "shape");
        _files.Write("net/points.csv", hasCoordinates ? _files.Read("net/points.csv") : "id\nA\nJ\nB\nC");
        await using var browser = await Open();
        Assert.Equal(2, (await Places(browser, "[data-section='A|J'] path")).Length);
        Assert.Equal(0, await browser["#map a"].CountAsync());
    }

    [Fact]
    public async Task SourcesAreToldAndGuessesMarked()
    {
        await using var browser = await Open();
        var tips = await browser.Attributes("[data-section]", "data-tip");
        var sources = tips.Select(tip => tip.Split('\n').ElementAtOrDefault(3) ?? "");
        Assert.Equal(["From OpenStreetMap", "", "Guessed from the timetable"], sources);
        Assert.Equal(["B|C"], await browser.Attributes("[data-section]:has(.guess)", "data-section"));
        Assert.Contains("guessed", await browser["#map text"].AllTextContentsAsync());

        var export = XDocument.Load(await browser.Download(browser.Button("Export the map as SVG"), _files["map.svg"]));
        var credit = Assert.Single(export.Descendants(), part => part.Name.LocalName == "a");
        Assert.Equal(("© OpenStreetMap contributors", Licence), (credit.Value, credit.Attribute("href")?.Value));
    }

    [Fact]
    public async Task AJunctionComesAfterTheStations()
    {
        await using var browser = await Open();
        Assert.Equal(["J"], await browser.Attributes("[data-point]:has(.minor)", "data-point"));
        string[] lists = ["#map .place", "#diagram .place", "[aria-label='Corridor from'] option", "[aria-label=Station] option"];
        foreach (var names in lists)
        {
            Assert.Equal(["<Abzweig>"], (await browser[names].AllTextContentsAsync()).Skip(3));
        }
    }

    [Fact]
    public async Task TheStudioGivesCreditAndTakesAClickOnTheBend()
    {
        using var studio = new RunningStudio(_files.Write("s.yaml", "network: net\nsteps: [ttap]"));
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        Assert.Equal([Licence], await browser.Attributes("#map a", "href"));
        Assert.Contains("<Abzweig>", await browser.Attributes("#stations option", "value"));
        await browser.ClickLine("[data-section='A|J']");
        Assert.Equal("Aton – <Abzweig>", await browser["#editor-title"].TextContentAsync());
    }

    private static Task<double[][]> Places(Browser browser, string path) => browser[path].First
        .EvaluateAsync<double[][]>("path => path.getAttribute('d').slice(1).split('L').map(place => place.split(' ').map(Number))");

    private void Sections(string course, string source) =>
        _files.Write("net/sections.csv", $"from,to,source,geometry\nA,J,{source},\"LINESTRING ({course})\"\nJ,B,my survey,\nB,C,guess,");

    private Task<Browser> Open()
    {
        _files.Run(Closure).Expect(0);
        return Browser.Open(_files["out/report.html"]);
    }
}
