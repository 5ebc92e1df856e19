namespace Railtakt.Tests.Report;

/// <summary>What the report says in names, minutes and sentences.</summary>
public sealed class PlannersWordsTests : IDisposable
{
    private const string Closure = "{between: [B, C], from: 2025-10-04 09:00, until: 11:00}";

    private static readonly Plan Line = Tiny.Plan("T IC: A 0, B 10-11, C 20", "U IC: C 10, B 19-20, A 30")
        .WithPoint("B", point => point with { Name = "Brook" });

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task ALineIsSummedUpAndItsTurnaroundsAreListed()
    {
        await using var browser = await Open(Line, Closure);
        var byLine = await browser.Rows("[data-table=by-line]");
        Assert.Equal(["IC | A – C | turns at Brook, short of C, Sat 4 Oct 09:10 to 10:20 | 4"], byLine);
        Assert.Equal(
            [
                "Brook | 2025-10-04 09:10 | T#4 | A | 2025-10-04 09:20 | U#4 | A | 10 | at the platform",
                "Brook | 2025-10-04 10:10 | T#5 | A | 2025-10-04 10:20 | U#5 | A | 10 | at the platform",
            ],
            await browser.Rows("[data-table=turnarounds]"));
    }

    [Fact]
    public async Task PathsAndPlatformBarsAreNamedInPrint()
    {
        await using var browser = await Open(Line, Closure);
        await browser.Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });
        Assert.Superset(new HashSet<string> { "T#3", "U#3", "T#4", "U#4" }, (await Names("#diagram")).ToHashSet());
        Assert.Contains(await Names("#platforms"), name => name.StartsWith("T#4", StringComparison.Ordinal));

        Task<IReadOnlyList<string>> Names(string view) => browser[$"{view} .name:visible"].AllTextContentsAsync();
    }

    [Fact]
    public async Task AChangeLeadsToItsTrainWithOldAndNewTimesInMinutes()
    {
        const string Slower = "{between: [A, B], extra_time: 3min, from: 2025-10-04 20:00, until: 20:15}";
        await using var browser = await Open(Line, $"{Closure}, {Slower}");
        var change = browser["[data-table=changes] tbody tr"].Filter(new() { HasText = "T#15" });
        Assert.Contains("3", await change.Locator("td").AllTextContentsAsync());
        Assert.Contains("delay (min)", await browser["[data-table=changes] th"].AllTextContentsAsync());
        Assert.DoesNotContain("T#15@2025-10-04", await browser.Attributes("#diagram .train", "data-train"));

        await change.ClickAsync();
        Assert.Contains("T#15@2025-10-04", await browser.Attributes("#diagram .train", "data-train"));
        Assert.Equal(
            ["A | from 20:00 | from 20:00 | ", "Brook | 20:10–20:11 | 20:13–20:14 | 3 min", "C | ends 20:20 | ends 20:23 | 3 min"],
            await browser.Rows("#train"));
    }

    [Fact]
    public async Task EveryPossessionOfAPeriodIsListed()
    {
        _files.Write("net", Line);
        _files.Run("network: net\npossessions: [{between: [B, C]}, {at: A, open_platforms: 3}]\nsteps: [ttap]").Expect(0);
        await using var browser = await Browser.Open(_files["out/report.html"]);
        Assert.Equal(["Brook – C | closed", "A | 3 platforms open"], await browser.Rows("[data-table=works]"));
    }

    [Fact]
    public async Task ADivertedLineIsToldByAStationOnItsWay()
    {
        var plan = Tiny.Plan("T IC: A 0, B 10, C 20, D 30", "R R: A 30, X 45, D 62").WithKm(30).Carrying("A-D 500");
        await using var browser = await Open(plan, Closure);
        Assert.Equal(
            [
                "IC | A – D | is diverted by X, Sat 4 Oct 09:14 to 10:14 | 2",
                "IC | A – D | is up to 1 min late, Sat 4 Oct 09:31 to 10:31 | 2",
            ],
            await browser.Rows("[data-table=by-line]"));
    }

    [Theory]
    [InlineData("cause", "headway at 100 with 7", "headway at Dale with 7")]
    [InlineData("works", "estimated at 100 passengers", "estimated at 100 passengers")]
    [InlineData("message", "T and U reach 100 2min apart", "T and U reach Dale 2min apart")]
    [InlineData("message", "T runs from 100 to 100, which is closed", "T runs from Dale to Dale, which is closed")]
    [InlineData("message", "U overtakes T on the way to 100", "U overtakes T on the way to Dale")]
    [InlineData("message", "T is late, between 100 and 100", "T is late, between Dale and Dale")]
    [InlineData("message", "T, U need 200 platforms, and 100 are open", "T, U need 200 platforms, and 100 are open")]
    [InlineData("message", "it rises from 50 to 100 trains", "it rises from 50 to 100 trains")]
    [InlineData("via", "100 05:24, 7 05:36", "Dale 05:24, 7 05:36")]
    public void ANumberIsAStationOnlyWhereItStandsForOne(string column, string cell, string shown)
    {
        var plan = Tiny.Plan("T: 100 0, 7 5").WithPoint("100", point => point with { Name = "Dale" });
        Assert.Equal(shown, new Railtakt.Core.CellNames(plan).In(cell, column));
    }

    private Task<Browser> Open(Plan plan, string works)
    {
        _files.Write("net", plan);
        _files.Run($"network: {{path: net, timezone: Europe/Amsterdam}}\npossessions: [{works}]\nsteps: [ttap]").Expect(0);
        return Browser.Open(_files["out/report.html"]);
    }
}
