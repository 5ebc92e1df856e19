using Microsoft.Playwright;

namespace Railtakt.Tests.Report;

public sealed class DatedStudioTests : IDisposable
{
    private const string Closure = "{between: [B, C], from: 2025-10-04 09:00, until: 11:00}";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task EditingAPossessionKeepsEveryKindOfTime()
    {
        const string Others = """
            {between: [A, B], from: 6 Oct 2025, to: 9 Oct 2025, days: [Mon-Tue, Thu], daily: 23:15-06:30},
              {at: B, open_platforms: 1, from: 20:00, until: 21:00}, {between: [A, B], extra_time: 1min, until: 2025-10-04 07:30}
            """;
        using var studio = Start($"{Closure}, {Others}");
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        var before = await browser["[data-table=works] tbody tr"].AllInnerTextsAsync();
        Assert.Contains("A – B\tclosed\t2025-10-09 23:15\t2025-10-10 06:30", before);

        await browser.Button("A – B: closed on Mon, Tue, Thu daily 23:15-6:30 from 2025-10-06 until 2025-10-09").ClickAsync();
        await browser.Page.GetByLabel("Open tracks").FillAsync("1");
        await browser.Button("Save").ClickAsync();
        await browser.Solve(run: 2);
        var expected = before.Select(row => row.Replace("A – B\tclosed", "A – B\t1 track open", StringComparison.Ordinal));
        Assert.Equal(expected, await browser["[data-table=works] tbody tr"].AllInnerTextsAsync());

        var edited = await browser.Download(browser.Page.GetByText("Download scenario"), _files["edited.yaml"]);
        _files.Railtakt("run", edited, "--out", _files["out"]).Expect(0);
        await using var report = await Browser.Open(_files["out/report.html"]);
        Assert.Equal(expected, await report["[data-table=works] tbody tr"].AllInnerTextsAsync());
    }

    [Fact]
    public async Task APlaceCanGetASecondPossessionOnAnotherDay()
    {
        using var studio = Start(Closure);
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        await browser.Button("Add possession").ClickAsync();
        await Field(browser, "Station").FillAsync("B");
        await Field(browser, "Line to").FillAsync("C");
        await Field(browser, "From").FillAsync("2025-10-03 14:00");
        await Field(browser, "Until").FillAsync("2025-10-03 13:00");
        await browser.Button("Save").ClickAsync();
        var complaint = await Field(browser, "Until").EvaluateAsync<string>("field => field.validationMessage");
        Assert.Equal("The end must come after the start.", complaint);

        await Field(browser, "Until").FillAsync("2025-10-03 15:00");
        await browser.Button("Save").ClickAsync();
        await browser.Solve(run: 2);
        Assert.Equal(["2025-10-03 14:00", "2025-10-04 09:00"], await browser["[data-table=works] td:nth-child(3)"].AllTextContentsAsync());
        Assert.Equal("Fri 3 Oct 2025", await browser["#diagram .date"].TextContentAsync());
    }

    [Theory]
    [InlineData("ttap")]
    [InlineData("ttap, ttap")]
    [InlineData("stability, ttap")]
    public async Task ARunOfOneDayCanBePinned(string steps)
    {
        using var studio = Start("{at: B, open_platforms: 1, from: 2025-10-04 09:00, until: 10:00}", steps);
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        var train = browser["[data-train='U#4@2025-10-04']"];
        Assert.Contains("late", await train.GetAttributeAsync("data-tip"), StringComparison.Ordinal);
        await train.PressAsync("Enter");
        await browser.Button("Keep its times").ClickAsync();
        await browser.Until("Run 2 is shown.");
        Assert.EndsWith("on time here", await train.GetAttributeAsync("data-tip"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ADetourCanKeepAFreightTrainAndAClosedStationCanBeAvoided()
    {
        const string Times = "from: 2025-10-04 06:00, until: 14:00";
        var trains = Tiny.Plan("T IC: A 0, B 10-12, C 20", "F freight: C 30, E 40", "G R: C 5, E 15", "W R: C 45, X 50-51, E 56");
        using var studio = Start($"{{at: B, open_platforms: 0, {Times}}}, {{between: [C, E], {Times}}}", network: trains);
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        Assert.Equal(["Keep its times"], await Barred("T#4"));
        Assert.Equal(["Keep its times"], await Barred("F#4"));
        Assert.Equal(["Keep", "Keep its times"], await Barred("G#4"));

        async Task<IEnumerable<string>> Barred(string train)
        {
            await browser.Page.GetByLabel("Find a station or train").FillAsync(train);
            await browser.Page.Keyboard.PressAsync("Enter");
            Assert.Contains(train, await browser["#train"].TextContentAsync(), StringComparison.Ordinal);
            return (await browser["#train button:disabled"].AllTextContentsAsync()).Where(label => label != "Turn at");
        }
    }

    [Fact]
    public async Task ADecisionIsForOneRunAndLapsesWhenTheWorksMoveToAnotherDay()
    {
        using var studio = Start(Closure, "ttap, buses");
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        await browser["[data-train='T#4@2025-10-04']"].PressAsync("Enter");
        await browser.Button("Cancel train").ClickAsync();
        await browser.Until("Run 2 is shown.");
        Assert.Contains("IC | A – C | is cancelled, Sat 4 Oct 09:00 | 1", await browser.Rows("[data-table=by-line]"));

        await browser["#possessions button"].ClickAsync();
        await Field(browser, "From").FillAsync("2025-10-11 09:00");
        await Field(browser, "Until").FillAsync("2025-10-11 11:00");
        await browser.Button("Save").ClickAsync();
        await browser.Until("The decisions on T#4 have lapsed");
        await browser.Solve(run: 3);
        Assert.Equal(0, await browser["#overrules button"].CountAsync());
    }

    [Theory]
    [InlineData("""{"from":"2025-10-04","until":"2025-10-04 11:00","days":"Sat, Sun","daily":""}""", 200)]
    [InlineData("""{"from":"2025-10-04, script: x.csx","until":"","days":"","daily":""}""", 400)]
    [InlineData("""{"from":"2025-10-04","until":"","days":"days.csv","daily":""}""", 400)]
    [InlineData("""{"from":null,"until":"","days":"","daily":""}""", 400)]
    [InlineData("""{"from":"2025-10-04"}""", 400)]
    public async Task TimesAreFiguresAndWeekdaysOnly(string times, int status)
    {
        using var studio = Start(Closure);
        await studio.Settled();
        var possession = $$"""{"points":[1,2],"open":0,"extraSeconds":0,"times":{{times}}}""";
        Assert.Equal(status, await studio.Send("/solve", $$"""{"possessions":[{{possession}}],"maxDelaySeconds":null,"pins":[]}"""));
        Assert.Null((string?)(await studio.Settled())["error"]);
    }

    private static ILocator Field(Browser browser, string name) => browser["#editor"].GetByLabel(name);

    private RunningStudio Start(string works, string steps = "ttap", Plan? network = null)
    {
        _files.Write("net", network ?? Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22").WithPlatforms("B", 2));
        const string Network = "network: {path: net, timezone: Europe/Amsterdam}";
        return new(_files.Write("s.yaml", $"{Network}\npossessions: [{works}]\nsteps: [{steps}]"));
    }
}
