using Microsoft.Playwright;
using Railtakt.Tests.Formats;

namespace Railtakt.Tests.Report;

/// <summary>The studio on a feed for which there is no scenario yet.</summary>
public sealed class DeskTests : IDisposable
{
    private const string Day = "2026-03-10";

    private readonly TinyFeed _feed = new();

    public DeskTests() => _feed.Trips(
        "early r daily 1: A 6:00, B 6:10, C 6:20, D 6:30, E 6:40",
        "out r daily 3: A 8:00, B 8:10, C 8:20, D 8:30, E 8:40",
        "back r daily 4: E 8:10, D 8:20, C 8:30, B 8:40, A 8:50",
        "noon r daily 5: A 12:00, B 12:10, C 12:20, D 12:30, E 12:40");

    public void Dispose() => _feed.Dispose();

    [Fact]
    public async Task TypedWorksLeadToTheTrainsHitAndToTheAmendedFeed()
    {
        var before = _feed.Files.Snapshot();
        using var studio = new RunningStudio(_feed.Files["feed"]);
        await using var browser = await Open(studio);
        await browser.Page.GetByLabel("Find a station or train").FillAsync("cet");
        await browser.Page.Keyboard.PressAsync("Enter");
        Assert.Equal("Ceton", await browser["#map .place[font-weight=bold]"].TextContentAsync());

        await AddClosure(browser);
        await browser.Until("The works hit 2 trains.");
        Assert.Equal(["3", "4"], await browser["[data-table=hits] td:first-child"].AllTextContentsAsync());
        Assert.False(await browser["#feed"].IsVisibleAsync());

        await browser.Solve(run: 1);
        Assert.Equal(before, _feed.Files.Snapshot());
        var feed = new PublishedFeed(await browser.Download(browser["#feed"], _feed.Files["amended.zip"]));
        Assert.Contains(feed.On(Day), trip => trip.EndsWith(": A 8:00, B 8:10, C 8:20", StringComparison.Ordinal));
        Assert.DoesNotContain(feed.On(Day), trip => trip.StartsWith("out:", StringComparison.Ordinal));
        Assert.Equal(4, feed.On("2026-03-11").Count);

        var scenario = await browser.Download(browser.Page.GetByText("Download scenario"), _feed.Files["elsewhere/s.yaml"]);
        _feed.Files.Railtakt("run", scenario, "--out", _feed.Files["out"]).Expect(0);
        Assert.Equal(feed.On(Day), new PublishedFeed(_feed.Files["out/gtfs.zip"]).On(Day));
    }

    [Fact]
    public async Task ADragMarksWorksOnTheMapAndInTheDiagram()
    {
        using var studio = new RunningStudio(_feed.Files["feed"], "--day", Day);
        await using var browser = await Open(studio);
        await browser.Button("Drag to mark").ClickAsync();
        await browser.Drag(await browser.Middle("[data-point=B]"), await browser.Middle("[data-point=D]"));
        Assert.Equal("Beton – Deton", await browser["#editor h2"].TextContentAsync());
        await browser.Button("Cancel").ClickAsync();

        var ticks = await browser["#diagram .tick"].AllTextContentsAsync();
        var from = await Crossing(ticks[1], "Ceton");
        var to = await Crossing(ticks[3], "Deton");
        await browser.Page.Keyboard.DownAsync("Shift");
        await browser.Drag(from, to);
        await browser.Page.Keyboard.UpAsync("Shift");
        await browser.Button("Save").ClickAsync();
        await browser.Until("Not solved yet.");
        var works = Assert.Single(await browser.Rows("[data-table=works]"));
        Assert.Matches($@"^(Ceton – Deton|Deton – Ceton) \| closed \| {Day} {ticks[1]} \| {Day} {ticks[3]}$", works);

        async Task<float[]> Crossing(string time, string station) =>
        [
            (await browser.Middle($"#diagram .tick:text-is('{time}')"))[0],
            (await browser.Middle($"#diagram .place:text-is('{station}')"))[1],
        ];
    }

    [Fact]
    public async Task ATrainIsOverruledWithTheMapTheDiagramAndSolveInView()
    {
        using var studio = new RunningStudio(_feed.Files["feed"]);
        await using var browser = await Open(studio);
        await AddClosure(browser);
        await browser.Solve(run: 1);
        const string IsInView = "part => part.getBoundingClientRect().top >= 0 && part.getBoundingClientRect().bottom <= innerHeight";
        foreach (var part in new[] { "#solve", "#map > svg", "#diagram > svg" })
        {
            Assert.True(await browser[part].EvaluateAsync<bool>(IsInView), part);
        }

        await browser["[data-table=changes] [data-shows^='3@']"].First.ClickAsync();
        await browser.Page.GetByLabel("Station to turn at").SelectOptionAsync("Beton");
        await browser.Button("Turn at").ClickAsync();
        await browser.Until("Run 2 is shown.");
        Assert.Contains("Ceton | 08:20 | does not run | ", await browser.Rows("#train"));
        Assert.Contains("from the run before", await browser["#progress"].TextContentAsync(), StringComparison.Ordinal);

        // The buses are planned when the feed is asked for.
        var trips = new PublishedFeed(await browser.Download(browser["#feed"], _feed.Files["amended.zip"])).On(Day);
        Assert.Contains(trips, trip => trip.EndsWith(": A 8:00, B 8:10", StringComparison.Ordinal));
        Assert.Contains(trips, trip => trip.StartsWith("bus_", StringComparison.Ordinal));

        await browser.Button("Take back: turn 3 at Beton").ClickAsync();
        await browser.Until("Run 3 is shown.");
        await browser.Solve(run: 4);
        Assert.Contains("Ceton | 08:20 | ends 08:20 | ", await browser.Rows("#train"));
    }

    [Fact]
    public async Task ATrainsSheetLeavesTheMapInViewAndOffersOnlyWhatTheWorksAllow()
    {
        using var studio = new RunningStudio(_feed.Files["feed"]);
        await using var browser = await Open(studio);
        await AddClosure(browser, from: "Beton");
        await browser.Solve(run: 1);

        await Choose("3");
        await browser.Solve(run: 2);
        Assert.True(await Edge("#map > svg", "bottom") <= await Edge("#train", "top"));
        Assert.True(await Edge("#train", "bottom") <= await browser.Page.EvaluateAsync<double>("innerHeight"));
        Assert.Equal(["Beton", "Deton"], await browser["#train option"].AllTextContentsAsync());
        Assert.Equal(["No other line leads round the works.", "It meets a closure."], await Limits());

        await Choose("5");
        Assert.Equal(["Beton", "Ceton", "Deton"], await browser["#train option"].AllTextContentsAsync());
        Assert.Equal(["It meets no works on a line."], await Limits());

        var shrunk = await Edge("#map > svg", "bottom");
        await browser.Button("Close").ClickAsync();
        Assert.True(await Edge("#map > svg", "bottom") > shrunk);

        Task<string[]> Limits() => browser.Attributes("#train :disabled", "title");

        Task<double> Edge(string part, string side) =>
            browser[part].EvaluateAsync<double>("(part, side) => part.getBoundingClientRect()[side] + scrollY", side);

        async Task Choose(string number)
        {
            await browser.Page.GetByLabel("Find a station or train").FillAsync(number);
            await browser.Page.Keyboard.PressAsync("Enter");
        }
    }

    [Fact]
    public async Task TheDayCanBeChosenAgainOnceTheWorksAreRemoved()
    {
        using var studio = new RunningStudio(_feed.Files["feed"], "--day", "2026-03-11");
        await using var browser = await Open(studio);
        await AddClosure(browser);
        await browser.Until("The works hit 2 trains.");
        Assert.False(await browser["#day"].IsVisibleAsync());

        await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Ceton – Deton: closed" }).ClickAsync();
        await browser.Button("Remove").ClickAsync();
        await browser.Until("to mark works there.");
        Assert.True(await browser["#day"].IsVisibleAsync());
        Assert.Equal("2026-03-11", await browser["#day"].InputValueAsync());
    }

    [Fact]
    public void AMissingMapIsBadInput()
    {
        var outcome = _feed.Files.Railtakt("studio", _feed.Files["feed"], "--tracks", "none.osm").Expect(2);
        Assert.StartsWith("--tracks: ", outcome.Error, StringComparison.Ordinal);
    }

    private static async Task<Browser> Open(RunningStudio studio)
    {
        var browser = await Browser.Open(studio.Address);
        await browser.Until("to mark works there.");
        return browser;
    }

    private static async Task AddClosure(Browser browser, string from = "ceton")
    {
        await browser.Button("Add possession").ClickAsync();
        (string Field, string Text)[] typed =
            [("Station", from), ("Line to", "Det"), ("From", $"{Day} 08:00"), ("Until", $"{Day} 09:00")];
        foreach (var (field, text) in typed)
        {
            await browser["#editor"].GetByLabel(field).FillAsync(text);
        }

        await browser.Button("Save").ClickAsync();
    }
}
