using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Railtakt.Tests.Report;

public sealed class DatedReportTests : IDisposable
{
    private const string Closure = "{between: [B, C], from: 2025-10-04 09:00, until: 11:00}";
    private const string FewerPlatforms = "{at: D, open_platforms: 1, from: 2025-10-05 15:00, until: 16:00}";
    private const string Nights = "{between: [B, C], from: 2025-10-06, until: 2025-10-09, daily: 22:00-23:00}";

    private static readonly Plan Line =
        Tiny.Plan("T IC: A 0, B 10-11, C 20-21, D 30", "U IC: D 5, C 14-15, B 24-25, A 35").WithPlatforms("D", 3);

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task TheDiagramOpensAtTheFirstWorksAndDrawsThemInPlaceAndTime()
    {
        await using var browser = await Open($"{FewerPlatforms}, {Closure}");
        Assert.Equal(["Sat 4 Oct 2025"], await browser["#diagram .date"].AllTextContentsAsync());
        Assert.Equal(["B – C: closed\nSat 4 Oct 09:00 to 11:00"], await browser.Attributes("#diagram .possession", "data-tip"));

        var box = await Edges(browser, "#diagram .closed");
        Assert.Equal([await Tick(browser, "09:00"), await Tick(browser, "11:00")], box[..2]);
        Assert.Equal(new[] { await Row(browser, "B"), await Row(browser, "C") }.Order(), box[2..]);
        Assert.Equal(4, await browser["#diagram .lost"].CountAsync());
        Assert.Contains("T#4@2025-10-04\nSat 4 Oct 09:00 from A to D\ndoes not run here", await browser.Attributes(".lost", "data-tip"));
        Assert.DoesNotContain("T#1@2025-10-04", await browser.Attributes("#diagram .train", "data-train"));
    }

    [Fact]
    public async Task TheNextWorksAreAJumpAwayInTheDiagramAndAtThePlatforms()
    {
        await using var browser = await Open($"{Closure}, {FewerPlatforms}");
        Assert.True(await browser.Button("Previous works").IsDisabledAsync());
        await browser.Button("Next works").ClickAsync();

        Assert.Equal(["Sun 5 Oct 2025", "Sun 5 Oct 2025"], await browser[".date"].AllTextContentsAsync());
        Assert.Equal(["D: 1 platform open\nSun 5 Oct 15:00 to 16:00"], await browser.Attributes("#diagram .partly-open", "data-tip"));
        Assert.Equal(0, await browser["#diagram .closed"].CountAsync());
        Assert.Equal(["1 platform open\nSun 5 Oct 15:00 to 16:00"], await browser.Attributes("#platforms .possession", "data-tip"));
        Assert.Contains(await browser.Attributes(".stay", "data-tip"), tip => tip.EndsWith("Sun 5 Oct 15:30", StringComparison.Ordinal));
        Assert.True(await browser.Button("Next works").IsDisabledAsync());
    }

    [Fact]
    public async Task ItScrollsByButtonKeyDragAndSlider()
    {
        await using var browser = await Open($"{Closure}, {FewerPlatforms}");
        var firstTick = browser["#diagram .tick"].First;
        Assert.Equal("08:00", await firstTick.TextContentAsync());
        await browser.Button("Later").ClickAsync();
        Assert.Equal("10:00", await firstTick.TextContentAsync());
        await browser["#diagram > svg"].PressAsync("ArrowLeft");
        Assert.Equal("09:30", await firstTick.TextContentAsync());

        // From the tick of 09:30 to just beyond that of 11:30.
        await firstTick.ScrollIntoViewIfNeededAsync();
        var ticks = await browser["#diagram .tick"].EvaluateAllAsync<float[][]>(
            "all => all.map(tick => tick.getBoundingClientRect()).map(box => [box.x + box.width / 2, box.y + box.height / 2])");
        await browser.Page.Mouse.MoveAsync(ticks[0][0], ticks[0][1]);
        await browser.Page.Mouse.DownAsync();
        await browser.Page.Mouse.MoveAsync(ticks[4][0] + 5, ticks[4][1]);
        await browser.Page.Mouse.UpAsync();
        Assert.Equal("07:30", await firstTick.TextContentAsync());

        await browser.Page.GetByLabel("Time in view").FillAsync($"{22 * 3600}");
        Assert.Equal(["Sat 4 Oct 2025", "Sun 5 Oct 2025"], await browser["#diagram .date"].AllTextContentsAsync());
        Assert.Equal(await browser["#diagram .tick"].AllTextContentsAsync(), await browser["#platforms .tick"].AllTextContentsAsync());
    }

    [Theory]
    [InlineData("2025-10-26", "00:00 01:00 02:00 02:00 03:00 04:00 05:00 06:00 07:00", "back")]
    [InlineData("2026-03-29", "00:00 01:00 03:00 04:00 05:00 06:00 07:00", "forward")]
    public async Task TheAxisIsTheWallClockWhenThatChanges(string day, string hours, string way)
    {
        await using var browser = await Open($"{{between: [B, C], from: {day} 01:00, until: {day} 06:00}}");
        var ticks = await browser["#diagram .tick"].AllTextContentsAsync();
        Assert.Equal(hours.Split(' '), ticks.Where(tick => tick.EndsWith(":00", StringComparison.Ordinal)));
        Assert.Equal($"clocks go {way} an hour", await browser["#diagram .clock-change"].TextContentAsync());

        var box = await Edges(browser, "#diagram .closed");
        Assert.Equal([await Tick(browser, "01:00"), await Tick(browser, "06:00")], box[..2]);
    }

    [Fact]
    public async Task AnHourThatComesTwiceIsToldApart()
    {
        await using var browser = await Open("{between: [B, C], extra_time: 1min, from: 2025-10-26 01:00, until: 04:00}", "0:00-24:00");
        var starts = (await browser.Attributes("[data-train^=T]", "data-tip")).Select(tip => tip.Split('\n')[1]).ToList();
        Assert.Contains("Sun 26 Oct 02:00 (first time) from A to D", starts);
        Assert.Contains("Sun 26 Oct 02:00 (second time) from A to D", starts);
        Assert.Contains("Sun 26 Oct 03:00 from A to D", starts);
    }

    [Fact]
    public async Task ANightThatStandsForOthersIsNamedFromBothSides()
    {
        await using var browser = await Open(Nights);
        var outcome = await browser["#outcome"].InnerTextAsync();
        Assert.Contains("B - C closed daily 22:00-23:00 from 2025-10-06 until 2025-10-09.", outcome, StringComparison.Ordinal);
        Assert.Contains("works of 2025-10-06 22:00 also stands for 3 later occasions", outcome, StringComparison.Ordinal);
        Assert.Contains("also stands for 3 later occasions", await browser[".remark"].TextContentAsync(), StringComparison.Ordinal);
        var models = await browser["[data-table=works] td:last-child"].AllTextContentsAsync();
        Assert.Equal(["", "2025-10-06 22:00", "2025-10-06 22:00", "2025-10-06 22:00"], models);

        await browser["select[aria-label=Works]"].SelectOptionAsync(new Microsoft.Playwright.SelectOptionValue { Index = 3 });
        Assert.Equal("Thu 9 Oct 2025", await browser["#diagram .date"].First.TextContentAsync());
        Assert.Contains("those of Mon 6 Oct 22:00", await browser[".remark"].TextContentAsync(), StringComparison.Ordinal);
        await browser.Button("Show that plan").ClickAsync();
        Assert.Equal("Mon 6 Oct 2025", await browser["#diagram .date"].First.TextContentAsync());
        Assert.Equal(2, await browser["#diagram .lost"].CountAsync());
    }

    [Fact]
    public async Task WorksWithoutAStartOrAnEndAreGivenNone()
    {
        string[] works =
        [
            "{between: [A, B], open_tracks: 1}",
            "{between: [B, C], until: 2025-10-04 09:00}",
            "{between: [C, D], from: 2025-10-04 20:00}",
        ];
        await using var browser = await Open(string.Join(", ", works));
        Assert.Equal(
            ["throughout · A – B: 1 track open", "until Sat 4 Oct 09:00 · B – C: closed", "from Sat 4 Oct 20:00 · C – D: closed"],
            await browser["select[aria-label=Works] option"].AllTextContentsAsync());
        var onMap = await browser["[data-section='B|C']"].GetAttributeAsync("data-tip");
        Assert.Contains("\nclosed until Sat 4 Oct 09:00", onMap, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ChangesAndConflictsHaveTheirDates()
    {
        await using (var solved = await Open(Closure))
        {
            Assert.Contains("2025-10-04 09:11", await solved["[data-table=changes] td"].AllTextContentsAsync());
        }

        Directory.Delete(_files["out"], recursive: true);
        _files.Run(Scenario(Closure, $"{ClaimSuccess.Plugin}steps: [claim-success]")).Expect(1);
        await using var browser = await Browser.Open(_files["out/report.html"]);
        Assert.Contains("2025-10-04 09:11", await browser["[data-table=conflicts] td"].AllTextContentsAsync());
        Assert.Equal(1, await browser["#diagram .closed"].CountAsync());
        Assert.Equal(0, await browser["#diagram .train"].CountAsync());
    }

    [Fact]
    public async Task APeriodThatGetsItsDaysAfterAStepLosesNoTrains()
    {
        _files.Write("net", Line with { Demand = [new("A", "B", 60)] });
        _files.Run("network: {path: net, days: 2025-10-04}\nsteps: [stability, delay-management]").Expect(0);
        await using var browser = await Browser.Open(_files["out/report.html"]);
        Assert.Equal("06:00", await browser["#diagram .tick"].First.TextContentAsync());
        Assert.Contains("T#1@2025-10-04", await browser.Attributes("#diagram .train", "data-train"));
        Assert.Equal(0, await browser["#diagram .lost"].CountAsync());
    }

    [Fact]
    public async Task ATrainThatStandsWhenWorksBeginIsDrawnAtAnOpenPlatform()
    {
        _files.Write("net", Tiny.Plan("T IC: A 0, B 10-15, C 25", "U R: C 2, B 12-30, A 40").WithPlatforms("B", 2));
        _files.Run(Scenario("{at: B, open_platforms: 1, from: 2025-10-04 09:20, until: 09:50}")).Expect(0);
        await using var browser = await Browser.Open(_files["out/report.html"]);
        var shut = await Edges(browser, "#platforms .possession");
        var (left, standing) = (await Edges(browser, ".stay[data-tip^='T#4']"), await Edges(browser, ".stay[data-tip^='U#4']"));
        Assert.True(standing[3] <= shut[2]);
        Assert.True(left[2] >= shut[2]);
    }

    [Fact]
    public async Task NamesStayTextAmongTheWorks()
    {
        const string Name = "</script><img src=x>";
        _files.Write("net", Line.WithPoint("B", point => point with { Name = Name }));
        _files.Run(Scenario(Closure)).Expect(0);
        await using var browser = await Browser.Open(_files["out/report.html"]);
        Assert.Equal(0, await browser["img"].CountAsync());
        Assert.Equal($"{Name} – C", await browser["[data-table=works] td"].First.TextContentAsync());
        Assert.Contains(Name, await browser["select[aria-label=Works]"].TextContentAsync(), StringComparison.Ordinal);

        var drawing = XDocument.Load(await browser.Download(browser.Button("Export the diagram as SVG"), _files["diagram.svg"]));
        Assert.Contains(drawing.Descendants(), part => part.Value == $"{Name} – C: closed\nSat 4 Oct 09:00 to 11:00");
    }

    [Fact]
    public void TrainsThatAreAlikeOrUnchangedAreWrittenOnce()
    {
        _files.Write("net", Line);
        _files.Run(Scenario(Closure)).Expect(0);
        var data = File.ReadLines(_files["out/report.html"]).Single(line => line.Contains("id=\"data\"", StringComparison.Ordinal));
        var packed = JsonNode.Parse(data[data.IndexOf('{', StringComparison.Ordinal)..(data.LastIndexOf('}') + 1)])?["packed"];

        // Of each direction: the whole run, its plan with a lost leg, and two pieces.
        Assert.Equal(2 * 4, packed?["profiles"]?.AsArray().Count);
        Assert.Equal(2 * (18 - 2), packed?["trains"]?.AsArray().Count(train => train is JsonValue));
    }

    private static string Scenario(string works, string steps = "steps: [ttap]", string service = "6:00-24:00") =>
        $"network: {{path: net, timezone: Europe/Amsterdam, service: {service}}}\npossessions: [{works}]\n{steps}";

    /// <summary>Left, right, top and bottom.</summary>
    private static Task<double[]> Edges(Browser browser, string selector) => browser[selector].EvaluateAsync<double[]>(
        "part => { const { x, y, width, height } = part.getBBox(); return [x, x + width, y, y + height].map(Math.round); }");

    private static Task<double> Tick(Browser browser, string time) =>
        browser[$"#diagram .tick:text-is('{time}')"].EvaluateAsync<double>("text => Math.round(text.getAttribute('x'))");

    private static Task<double> Row(Browser browser, string point) =>
        browser[$"#diagram .place:text-is('{point}')"].EvaluateAsync<double>("text => Math.round(text.getAttribute('y'))");

    private Task<Browser> Open(string works, string service = "6:00-24:00")
    {
        _files.Write("net", Line);
        _files.Run(Scenario(works, service: service)).Expect(0);
        return Browser.Open(_files["out/report.html"]);
    }
}
