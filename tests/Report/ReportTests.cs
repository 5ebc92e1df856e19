using System.Xml.Linq;

namespace Railtakt.Tests.Report;

public sealed class ReportTests : IDisposable
{
    private const string Closure = "network: net\npossessions: [{between: [B, C]}]\nsteps: [{use: ttap}]";

    private static readonly Plan Line = Tiny.Plan("T IC: A 0, B 10-11, C 20", "U IC: C 10, B 19-20, A 30", "Late R: A 55, B 67");

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task TheDiagramShowsWhatRunsWhatIsLostAndWhereTrainsTurn()
    {
        await using var browser = await Open(Line, Closure);
        Assert.Equal(["Late", "T", "U"], (await browser.Attributes("#diagram .train", "data-train")).Order());
        Assert.Equal(["T\ndoes not run here", "U\ndoes not run here"], await browser.Attributes("#diagram .lost", "data-tip"));
        Assert.Equal(["T turns into U\n10 min at the platform"], await browser.Attributes("#diagram .turnaround", "data-tip"));
        Assert.Equal(["0 of 2 tracks open"], await browser.Attributes("#diagram .possession", "data-tip"));
        Assert.Contains("0 of 2 planned trains run", await browser["[data-section='B|C']"].GetAttributeAsync("data-tip"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ATrainThatCrossesThePeriodsEndComesBackAtItsStart()
    {
        await using var browser = await Open(Line, Closure);
        var across = await browser["[data-train=Late] path"].First.EvaluateAsync<double[]>("path => path.getAttribute('d').match(/(?<=[ML])-?[\\d.]+/g).map(x => (x - PLOT[0]) / PLOT[2] * 60)");
        Assert.Equal([-5, 7, 55, 67], across.Select(minute => Math.Round(minute)).Order());
    }

    [Fact]
    public async Task TheKeyboardReachesATrainsDelayAndZooms()
    {
        await using var browser = await Open(Tiny.Plan("T IC: A 0, B 10", "U R: B 8, A 18"), "network: net\npossessions: [{between: [A, B], open_tracks: 1, extra_time: 1min}]\nsteps: [{use: ttap}]");
        await browser["[data-train=T]"].FocusAsync();
        Assert.Equal("T (IC)\n1 min late at B", await browser["#tip"].TextContentAsync());
        Assert.Equal(1, await browser[".single-track"].CountAsync());

        await browser.Page.Keyboard.PressAsync("+");
        Assert.DoesNotContain("0:00", await browser["#diagram text"].AllTextContentsAsync());
        await browser.Page.Keyboard.PressAsync("0");
        Assert.Contains("0:00", await browser["#diagram text"].AllTextContentsAsync());
    }

    [Fact]
    public async Task TheChangesCanBeSortedAndFiltered()
    {
        await using var browser = await Open(Line, Closure);
        var trains = browser["[data-table=changes] td:nth-child(2)"];
        await browser["[data-table=changes] th:nth-child(2) button"].ClickAsync();
        await browser["[aria-sort] button"].ClickAsync();
        Assert.Equal(["U", "T"], await trains.AllTextContentsAsync());
        await browser["[data-table=changes] input"].FillAsync("0:11");
        Assert.Equal(["T"], await trains.AllTextContentsAsync());
    }

    [Fact]
    public async Task NamesStayTextInThePageTheDrawingAndTheTables()
    {
        const string Name = "</script><script>";
        await using var browser = await Open(Tiny.Plan("=1+1 <b>: A 0, B 10-11, C 20").WithPoint("B", point => point with { Name = Name }).WithPoint("A", point => point with { Name = "{{data}}" }), Closure);
        Assert.Equal(2, await browser["script"].CountAsync());
        Assert.Contains($"{Name}-C", (await browser["#outcome"].InnerTextAsync()).Replace(" ", "", StringComparison.Ordinal), StringComparison.Ordinal);
        Assert.Contains("=1+1", await browser["[data-table=changes] td"].AllTextContentsAsync());
        Assert.Contains(",'=1+1,", _files.Read("out/changes.csv"), StringComparison.Ordinal);

        var drawing = XDocument.Load(await browser.Download(browser.Button("Export the diagram as SVG"), _files["diagram.svg"]));
        Assert.Subset(drawing.Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value).ToHashSet(), new HashSet<string> { Name, "{{data}}", "C" });
        Assert.DoesNotContain(drawing.Descendants(), part => part.Name.LocalName == "script");
    }

    [Fact]
    public async Task AStepsOwnTablesAndChartsAreShown()
    {
        await using var browser = await Open(Line, $"network: net\n{ClaimSuccess.Plugin}steps: [{{use: count-calls}}]");
        Assert.Equal(["T", "3", "U", "3", "Late", "2"], await browser["[data-table=calls] td"].AllTextContentsAsync());
        Assert.Equal(["Calls by train", "Calls so far"], await browser["#charts h2"].AllTextContentsAsync());
        Assert.Equal(3, await browser["[aria-label='Calls by train']:is(svg) rect"].CountAsync());
    }

    [Fact]
    public async Task ARunWithoutAResultSaysSoAndListsTheConflicts()
    {
        await using var browser = await Open(Line, $"network: net\npossessions: [{{between: [B, C]}}]\n{ClaimSuccess.Plugin}steps: [{{use: claim-success}}]", status: 1);
        Assert.StartsWith("No valid timetable was found.", await browser["#outcome"].InnerTextAsync(), StringComparison.Ordinal);
        Assert.Equal(2, await browser["[data-table=conflicts] tbody tr"].CountAsync());
        Assert.Equal(0, await browser["#diagram .train"].CountAsync());
        Assert.EndsWith("2 trains planned", await browser["[data-section='B|C']"].GetAttributeAsync("data-tip"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task TwoAdjustmentsAreDrawnAsOneAndListedByStep()
    {
        await using var browser = await Open(Line.WithPoint("C", point => point with { Name = "Sea" }), Closure.Replace("{use: ttap}", "ttap, ttap", StringComparison.Ordinal));
        Assert.Equal(2, await browser["#diagram .lost"].CountAsync());
        Assert.Equal(["#step-ttap-0", "#step-ttap-1"], await browser.Attributes(".chain a", "href"));
        Assert.Contains("B - Sea closed", await browser["#step-ttap-0 [data-table=changes-ttap-0] td"].AllTextContentsAsync());
        Assert.Equal("None.", await browser["#step-ttap-1 [data-table=changes] p"].TextContentAsync());
    }

    [Theory]
    [InlineData("scenarios/weekend.yaml")]
    [InlineData("data/netherlands/case-3.yaml")]
    [InlineData("data/netzgrafik/olten-aarau.yaml")]
    public async Task NoLabelCoversAnother(string scenario)
    {
        _files.Railtakt("run", scenario.StartsWith("data", StringComparison.Ordinal) ? Repository.Shared(scenario) : Repository.PathOf(scenario), "--out", _files["out"], "--set", "steps.0.gap=50%").Expect(0);
        await using var browser = await Browser.Open(_files["out/report.html"]);
        Assert.True(await browser["#map .place"].CountAsync() > 10);

        // A text's box is a little taller than its letters.
        Assert.Empty(await browser["svg text"].EvaluateAllAsync<string[]>("""
            texts => texts.map(text => [text.textContent, text.getBoundingClientRect()]).flatMap(([name, a], index, all) => all.slice(0, index)
              .filter(([, b]) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom).map(([other]) => `${name} over ${other}`))
            """));
    }

    [Fact]
    public void AFailingReportCostsNoTimetable()
    {
        _files.Write("net", Line);
        var outcome = _files.Run($"network: net\n{ClaimSuccess.Plugin}steps: [{{use: spoil-report}}]").Expect(0);
        Assert.Contains("the report \"html\" could not be written", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(_files.Read("net/timetable.csv"), _files.Read("out/timetable.csv"));
    }

    private Task<Browser> Open(Plan plan, string scenario, int status = 0)
    {
        _files.Write("net", plan);
        _files.Run(scenario).Expect(status);
        return Browser.Open(_files["out/report.html"]);
    }
}
