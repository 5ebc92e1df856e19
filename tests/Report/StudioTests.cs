using System.IO.Compression;

namespace Railtakt.Tests.Report;

public sealed class StudioTests : IDisposable
{
    private const string Undisturbed = "network: net\nsteps: [{use: ttap}]";
    private const string NoEdits = """{"possessions":[],"maxDelaySeconds":null,"pins":[]}""";

    // With one platform at B, U waits for T.
    private static readonly Plan Meeting = Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22").WithPlatforms("B", 2);

    private static readonly Plan Ring = Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22", "W S: A 30, X 40, C 50");

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task AClickOnTheMapLeadsToANewDiagramAndToAScenarioThatGivesTheSame()
    {
        using var studio = Start(Undisturbed);
        var before = _files.Snapshot();
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        Assert.Equal(0, await browser["#diagram .lost"].CountAsync());

        await browser.ClickLine("[data-section='B|C']");
        await browser.Button("Save").ClickAsync();
        await browser.Solve(run: 2);
        Assert.Equal(["T\ndoes not run here", "U\ndoes not run here"], await browser.Attributes("#diagram .lost", "data-tip"));
        Assert.Contains("new", await browser["[data-table=compared-changes] td"].AllTextContentsAsync());
        Assert.Equal(before, _files.Snapshot());

        ZipFile.ExtractToDirectory(await browser.Download(browser["#result"], _files["result.zip"]), _files["unpacked"]);
        _files.Railtakt("run", await browser.Download(browser.Page.GetByText("Download scenario"), _files["edited.yaml"]), "--out", _files["out"]).Expect(0);
        Assert.Equal(_files.Read("unpacked/timetable.csv"), _files.Read("out/timetable.csv"));

        await browser.Button("B – C: closed").ClickAsync();
        await browser.Button("Remove").ClickAsync();
        await browser.Solve(run: 3);
        Assert.Equal(0, await browser["#diagram .lost"].CountAsync());
    }

    [Fact]
    public async Task APinnedTrainKeepsItsTimesAndTheMaximumDelayHolds()
    {
        using var studio = Start(Undisturbed);
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        await browser["[data-point=B]"].ClickAsync();
        await browser.Button("Save").ClickAsync();
        await browser.Solve(run: 2);
        Assert.Contains("late", await browser["[data-train=U]"].GetAttributeAsync("data-tip"), StringComparison.Ordinal);

        await browser["[data-train=U]"].PressAsync("Enter");
        await browser.Button("Keep its times").ClickAsync();
        await browser.Until("Run 3 is shown.");
        await browser.Solve(run: 4);
        Assert.Equal(["T (IC)\n3 min late at B", "U (R)\non time here"], await browser.Attributes("#diagram .train", "data-tip"));

        await browser["#max-delay"].FillAsync("0");
        await browser.Solve(run: 5);
        Assert.All(await browser.Attributes("#diagram .train", "data-tip"), tip => Assert.EndsWith("on time here", tip, StringComparison.Ordinal));
        Assert.NotEqual(0, await browser["#diagram .lost"].CountAsync());
    }

    [Fact]
    public async Task TheMaximumDelayOutlastsAnInfeasibleRun()
    {
        const string Clashing = """
            network: net
            possessions: [{at: B, open_platforms: 1}]
            operating_rules: [{use: pin, train: T}, {use: pin, train: U}]
            steps: [{use: ttap, max_delay: 7min}]
            """;
        using var studio = Start(Clashing);
        await using var browser = await Browser.Open(studio.Address);
        await browser["#error"].GetByText("these cannot all hold").WaitForAsync();
        Assert.Equal("7", await browser["#max-delay"].InputValueAsync());
    }

    [Fact]
    public async Task AScenariosOwnDecisionsCanBeTakenBackAndItsOtherRulesStay()
    {
        const string Decided = """
            network: net
            operating_rules: [{use: pin, train: U}, {use: pin, train: U, at: B}]
            steps: [{use: ttap, overrules: [{train: T, decision: turn, at: B}]}]
            """;
        using var studio = Start(Decided);
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        await browser.Button("Take back: turn T at B").ClickAsync();
        await browser.Until("Run 2 is shown.");
        await browser.Button("Take back: keep the times of U").ClickAsync();
        await browser.Until("Run 3 is shown.");
        var text = File.ReadAllText(await browser.Download(browser.Page.GetByText("Download scenario"), _files["edited.yaml"]));
        Assert.Equal((1, 0), (text.AsSpan().Count("use: pin"), text.AsSpan().Count("decision")));
    }

    [Fact]
    public async Task AnImpossibleDecisionLeavesThePlanAndTakingItBackBringsTheVerySameRun()
    {
        const string Step = "{use: ttap, objective: trains}";
        using var studio = Start($"network: net\npossessions: [{{between: [B, C]}}]\nsteps: [{Step}]", Ring);
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        var first = (await studio.Get("/view"))["current"]?.ToJsonString();
        await browser["[data-train=T]"].PressAsync("Enter");
        await browser.Button("Divert").ClickAsync();
        await browser["#error"].GetByText("No way leads T round").WaitForAsync();
        Assert.Equal(2, await browser["#diagram .lost"].CountAsync());

        // It has the seconds of its progress, which no other run would share.
        await browser.Button("Take back: divert T").ClickAsync();
        await browser.Until("Run 2 is shown.");
        Assert.Equal(first, (await studio.Get("/view"))["current"]?.ToJsonString());
    }

    [Fact]
    public async Task AProgramForRelease1ReadsTheTrainsAndAddsToTheScenariosPins()
    {
        using var studio = Start("network: net\noperating_rules: [{use: pin, train: U}]\nsteps: [ttap]");
        await studio.Settled();
        const string OnePlatform = """{"possessions":[{"points":[1],"open":1,"extraSeconds":0}],"maxDelaySeconds":null,"pins":[]}""";
        Assert.Equal(200, await studio.Send("/solve", OnePlatform));
        await studio.Settled();
        var run = (await studio.Get("/reports"))["current"];
        Assert.Equal("[[0,0,0,0],[1,600,720,0],[2,1200,1200,0]]", run?["planned"]?[0]?["calls"]?.ToJsonString());
        Assert.Equal("[[0,0,0,0],[1,780,900,180],[2,1380,1380,180]]", run?["trains"]?[0]?["calls"]?.ToJsonString());
        Assert.Equal("""[["T",780,120,null],["U",660,60,null]]""", run?["points"]?[1]?["uses"]?.ToJsonString());
    }

    [Fact]
    public async Task ATableThatIsAddedMeanwhileIsRead()
    {
        using var studio = Start(Undisturbed);
        await studio.Settled();
        _files.Write("net/demand.csv", "origin,destination,passengers\nA,Nowhere,5\n");
        await studio.Send("/solve", NoEdits);
        Assert.Contains("Nowhere", (string?)(await studio.Settled())["error"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task ProgressIsLiveAndStoppingKeepsTheBestSoFar()
    {
        using var studio = Start($"network: net\ntime_limit: 10min\n{ClaimSuccess.Plugin}steps: [{{use: work-until-stopped}}]");
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("best 5, bound 1");
        Assert.Equal(409, await studio.Send("/solve", NoEdits));
        await browser.Button("Stop").ClickAsync();
        await browser.Until("The search was stopped early.");
        Assert.Equal(2, await browser["#diagram .train"].CountAsync());
    }

    [Fact]
    public async Task APossessionThatAStepAddsIsNotAddedAgain()
    {
        using var studio = Start("""
            network: net
            steps:
              - script: 'Plan with { Possessions = Plan.Possessions.Add(new SectionPossession(new Way(["A", "B"]), null, Duration.Minutes(1))) }'
              - use: ttap
            """);
        await using var browser = await Browser.Open(studio.Address);
        await browser.Until("Run 1 is shown.");
        await browser.Solve(run: 2);
        Assert.Equal(["2 of 2 tracks open, 1 min slower"], await browser.Attributes("#diagram .possession", "data-tip"));
        Assert.Equal(1, await browser["#solve:focus"].CountAsync());
    }

    [Fact]
    public async Task OnlyItsOwnPageIsAnswered()
    {
        using var studio = Start(Undisturbed);
        var port = new Uri(studio.Address).Port;
        foreach (var header in new[] { ("Host", $"elsewhere.example:{port}"), ("Origin", "http://elsewhere.example"), ("Origin", $"http://127.0.0.1:{port + 1}"), ("Origin", "null"), ("Sec-Fetch-Site", "cross-site") })
        {
            Assert.Equal((403, 403), (await studio.Send("/reports", header: header), await studio.Send("/solve", NoEdits, header)));
        }

        Assert.Equal(415, await studio.Send("/solve", NoEdits, type: "text/plain"));
        Assert.Equal(200, await studio.Send("/", header: ("Host", $"localhost:{port}")));
        Assert.Equal(1, (int?)(await studio.Settled())["run"]);
    }

    [Fact]
    public async Task ThePageCanSendNothingButEdits()
    {
        using var studio = Start(Undisturbed);
        await studio.Settled();
        string[] refused =
        [
            "", "null", "{}", NoEdits.Replace("}", ""","plugins":["x.dll"]}""", StringComparison.Ordinal),
            """{"possessions":[],"maxDelaySeconds":{"script":"1"},"pins":[]}""",
            """{"possessions":[],"maxDelaySeconds":null,"pins":["T}, {script: x.csx"]}""",
            """{"possessions":[{"points":[9],"open":0,"extraSeconds":0}],"maxDelaySeconds":null,"pins":[]}""",
            """{"possessions":[null],"maxDelaySeconds":null,"pins":[null]}""",
            With("""
                "overrules":[{"train":"x.csx","decision":"cancel"}]
                """),
            With("""
                "overrules":[{"train":"T","decision":"{script: x}"}]
                """),
            With("""
                "overrules":[{"train":"T","decision":"turn","at":9}]
                """),
            With("\"overrules\":[null]"), With("\"day\":\"../days.csv\""), With("\"tracks\":\"map.osm\""),
        ];
        foreach (var body in refused)
        {
            foreach (var route in new[] { "/solve", "/solve-at-once", "/preview" })
            {
                Assert.Equal(400, await studio.Send(route, body));
            }
        }

        Assert.Equal((404, 404), (await studio.Send("/s.yaml"), await studio.Send("/gtfs.zip")));

        static string With(string member) => $"{NoEdits[..^1]},{member}}}";
    }

    [Fact]
    public async Task AnImpossibleEditIsExplainedAndTheLastRunStays()
    {
        using var studio = Start(Undisturbed);
        await studio.Settled();
        Assert.Equal(200, await studio.Send("/solve", """{"possessions":[{"points":[1],"open":7,"extraSeconds":0}],"maxDelaySeconds":null,"pins":[]}"""));
        var state = await studio.Settled();
        Assert.Contains("7", (string?)state["error"], StringComparison.Ordinal);
        Assert.Equal(1, (int?)state["run"]);
    }

    [Fact]
    public void AFaultyScenarioOrPortIsBadInput()
    {
        _files.Write("net", Meeting);
        Assert.Contains("s.yaml:2", _files.Railtakt("studio", _files.Write("s.yaml", "network: net\nsteps: [{use: tap}]")).Expect(2).Error, StringComparison.Ordinal);
        Assert.Contains("--port", _files.Railtakt("studio", _files.Write("s.yaml", Undisturbed), "--port", "70000").Expect(2).Error, StringComparison.Ordinal);
    }

    private RunningStudio Start(string scenario, Plan? network = null)
    {
        _files.Write("net", network ?? Meeting);
        return new(_files.Write("s.yaml", scenario));
    }
}
