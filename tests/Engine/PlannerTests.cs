using System.Globalization;
using System.Text.Json.Nodes;
using Railtakt.Engine;

namespace Railtakt.Tests.Engine;

public sealed class PlannerTests : IDisposable
{
    private const string Scenario = "network: net\npossessions: [{ at: B, open_platforms: 1 }]\nsteps: [ttap]\n";

    private static readonly Plan Meeting = Tiny.Plan("T: A 0, B 10-12, C 20", "U: C 3, B 11-12, A 22");

    private readonly Workspace _files = new();

    public PlannerTests() => _files.Write("net", Meeting);

    public static TheoryData<string, string> FaultyPlans => new()
    {
        { "default calls", "the plan has null for a train, a call, a list or a text" },
        { "unknown point", "T calls at X, which does not exist" },
        { "backwards", "the times of T go back where it leaves A" },
        { "possession", "a possession names the section A - C, which does not exist" },
        { "station", "a possession names the point X, which does not exist" },
        { "platforms", "possession 0 has a negative figure" },
        { "period", "the period cannot be 0s" },
    };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task AFileGivesTheSameBytesAsTheCommandLineWhateverTheCallersCulture()
    {
        const string Weight = "steps.0.delay_weight=0.123";
        const string Edit = "steps.1.script=Plan with { Trains = [.. Plan.Trains.Select(train => train with { Line = $\"{0.5}\" })] }";
        _files.Run($"{Scenario}repeatable: yes\ntime_limit: 1h", "--set", Weight, "--set", Edit).Expect(0);
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;

        List<string> heard = [];
        var request = PlanningRequest.FromFile(_files["s.yaml"]) with { Overrides = [Weight, Edit] };
        var result = await Planner.RunAsync(request, progress => heard.Add($"{progress.Step} {progress.Best:0.00}"), Token);
        Assert.Equal(["net", "out", "s.yaml"], Directory.GetFileSystemEntries(_files.Root).Select(Path.GetFileName).Order());
        Assert.Empty(result.WriteTo(_files["embedded"]));

        Assert.Equal(("ttap (1 of 2) ", "ttap (1 of 2) 29,52", "script (2 of 2) "), (heard[0], heard[^2], heard[^1]));
        Assert.Contains("T,0.5,", _files.Read("embedded/trains.csv"), StringComparison.Ordinal);
        Assert.Same(comma, CultureInfo.CurrentCulture);
        Assert.Equal(Contents("out"), Contents("embedded"));
    }

    [Fact]
    public async Task WorksThatThePlanHasAlreadyDoNotSlowItTwice()
    {
        var request = PlanningRequest.FromText("possessions: [{ between: [A, B], extra_time: 1min }]\nsteps: [ttap]");
        var once = await Planner.RunAsync(request with { Network = Meeting }, stop: Token);
        var again = await Planner.RunAsync(request with { Network = Meeting.Possessing("A-B", null, extraMinutes: 1) }, stop: Token);
        Assert.Equal(once.Objective, again.Objective);
    }

    [Fact]
    public async Task APlanInMemoryKeepsItsPossessionsBesideTheScenarios()
    {
        var plan = Meeting with { Possessions = [new StationPossession("B", 1)] };
        var request = PlanningRequest.FromText("possessions: [{ at: A, open_platforms: 3 }]\nsteps: [ttap]") with { Network = plan };
        var result = await Planner.RunAsync(request, stop: Token);
        Assert.Equal((Status.Optimal, 240, 240), (result.Status, result.Objective, result.Bound));
        Assert.Equal(["T: A 0, B 10-12, C 20", "U: C 3, B 13-14, A 24"], result.Timetable?.Text() ?? []);
        Assert.Equal(2, result.Report.Input.Possessions.Length);
        Assert.Equal(240, (double?)JsonNode.Parse(result.SummaryJson)?["objective"]);
        result.WriteTo(_files["out"]);
        _files.Railtakt("check", _files["out"]).Expect(0);
    }

    [Fact]
    public async Task APlanCanBeLoadedEditedAndRun()
    {
        var loaded = Planner.Load(Request(Scenario));
        var edited = loaded with { Trains = loaded.Trains.RemoveAt(0) };
        Assert.Equal(240, (await Run(loaded, "steps: [ttap]")).Objective);
        Assert.Equal(0, (await Run(edited, "steps: [ttap]")).Objective);
    }

    [Fact]
    public async Task APlanInMemoryRunsOnRealDays()
    {
        const string Works = "possessions: [{ at: B, open_platforms: 1, from: 2027-03-13 09:00, until: 2027-03-13 11:00 }]\n";
        const string Steps = "steps: [{ use: ttap, objective: trains }]";
        var dated = Planner.Load(PlanningRequest.FromText(Works) with { Network = Meeting });
        Assert.Equal(new DateOnly(2027, 3, 13), dated.Dates?.Date);
        Assert.Equal(480, (await Run(Meeting, Works + Steps)).Objective);
        Assert.Equal(480, (await Run(dated, Steps)).Objective);
    }

    [Fact]
    public async Task RunsAtTheSameTimeGiveWhatEachGivesAlone()
    {
        string[] solvers = OperatingSystem.IsWindows() ? ["cp-sat", "scip", "highs"] : ["cp-sat", "scip", "highs", "cbc"];
        var shared = Meeting with { Possessions = [new StationPossession("B", 1)] };
        var runs = solvers.Concat(solvers).Select((solver, index) =>
            Run(shared, $"solver: {solver}\nsteps: [{{ use: ttap, method: whole, delay_weight: {{ script: '{(index % 3) + 1}' }} }}]"));
        var results = await Task.WhenAll(runs);
        Assert.Equal(results.Select((_, index) => (double?)240 * ((index % 3) + 1)), results.Select(result => result.Objective));

        await Task.WhenAll(results.Select(result => Task.Run(() => result.WriteTo(_files["out"]), Token)));
        Assert.Equal(["net", "out"], Directory.GetFileSystemEntries(_files.Root).Select(Path.GetFileName).Order());
        _files.Railtakt("check", _files["out"]).Expect(0);
    }

    [Fact]
    public async Task StoppingOneRunGivesItsBestAndLeavesAnotherGoing()
    {
        var request = Request($"network: net\n{ClaimSuccess.Plugin}steps: [work-until-stopped]");
        using CancellationTokenSource first = new(), second = new();
        var other = Planner.RunAsync(request, stop: second.Token);
        var stopped = await Planner.RunAsync(request, progress => StopOnResult(progress, first), first.Token);
        Assert.Equal((Status.Feasible, true, 5), (stopped.Status, stopped.Report.WasInterrupted, stopped.Objective));
        Assert.False(other.IsCompleted);
        await second.CancelAsync();
        await other;

        static void StopOnResult(PlanningProgress progress, CancellationTokenSource source) =>
            source.CancelAfter(progress.Best is null ? Timeout.Infinite : 0);
    }

    [Fact]
    public async Task AScriptThatHangsFailsItsOwnRunOnly()
    {
        const string Hanging = "network: net\nsteps: [{ script: 'System.Threading.Thread.Sleep(-1); return Plan;' }]";
        var hanging = Planner.RunAsync(Request(Hanging) with { TimeLimit = new(1) }, stop: Token);
        var sound = Planner.RunAsync(Request(Scenario), stop: Token);
        var error = await Assert.ThrowsAnyAsync<TimeoutException>(() => hanging);
        Assert.StartsWith("scenario:2: the script did not return", error.Message, StringComparison.Ordinal);
        Assert.Equal(240, (await sound).Objective);
    }

    [Fact]
    public async Task StoppingWhileAScriptHangsGivesTheTimetableBeforeIt()
    {
        var begun = _files["begun"];
        _files.Write("hangs.csx", $"""System.IO.File.WriteAllText(@"{begun}", ""); System.Threading.Thread.Sleep(-1); return Plan;""");
        using var stop = new CancellationTokenSource();
        var run = Planner.RunAsync(Request(Scenario) with { Overrides = ["steps.+.file=hangs.csx"] }, stop: stop.Token);
        SpinWait.SpinUntil(() => File.Exists(begun) || run.IsCompleted);
        await stop.CancelAsync();
        Assert.Equal((Status.Feasible, 240), ((await run).Status, (await run).Objective));
    }

    [Fact]
    public async Task AListenerThatThrowsStopsTheRunAndFailsIt()
    {
        var request = Request($"network: net\n{ClaimSuccess.Plugin}steps: [work-until-stopped]");
        await Assert.ThrowsAsync<FormatException>(() => Planner.RunAsync(request, _ => throw new FormatException(), Token));
    }

    [Fact]
    public async Task AFailedRunLeavesAnEarlierResultAndSaysSo()
    {
        _files.Run(Scenario).Expect(0);
        var failed = await Run(Meeting, $"{ClaimSuccess.Plugin}possessions: [between: [A, B]]\nsteps: [claim-success]");
        Assert.Equal((Status.NoSolution, null), (failed.Status, failed.Timetable));
        Assert.Contains("untouched", Assert.Single(failed.WriteTo(_files["out"])), StringComparison.Ordinal);
        var refusal = Assert.Throws<BadInputException>(() => failed.WriteTo(_files["net"]));
        Assert.Matches("^WriteTo: .* is not a Railtakt result", refusal.Message);
    }

    [Theory]
    [InlineData("steps: [tap]", "scenario:1: no step \"tap\". Did you mean \"ttap\"?")]
    [InlineData("network: { dayz: 2027-03-13 }\nsteps: [ttap]", "scenario:1: a network in memory has no key \"dayz\"")]
    [InlineData("steps: [{ script: Plan }]", "scenario:1: --no-scripts refuses this script")]
    [InlineData("period: 1h", "scenario: the scenario has no steps")]
    public async Task BadInputIsThrownWithItsLine(string yaml, string problem)
    {
        var request = PlanningRequest.FromText(yaml) with { Network = Meeting, AllowsScripts = false };
        var bad = await Assert.ThrowsAsync<BadInputException>(() => Planner.RunAsync(request, stop: Token));
        Assert.StartsWith(problem, $"{Assert.Single(bad.Problems)}", StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(FaultyPlans))]
    public async Task WhatAReaderWouldRefuseIsRefusedInMemory(string fault, string problem)
    {
        var plan = fault switch
        {
            "default calls" => Meeting with { Trains = [new("T", default)] },
            "unknown point" => Meeting with { Trains = [Tiny.Train("T: A 0, X 5")] },
            "backwards" => Tiny.Plan("T: A 50, B 5"),
            "possession" => Meeting.Possessing("A-C"),
            "station" => Meeting with { Possessions = [new StationPossession("X", 1)] },
            "platforms" => Meeting with { Possessions = [new StationPossession("B", -1)] },
            _ => Meeting with { Period = Duration.Zero },
        };
        var bad = await Assert.ThrowsAsync<BadInputException>(() => Run(plan, "steps: [ttap]"));
        Assert.StartsWith($"Network: {problem}", bad.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ARequestRefusesFiguresOutOfRange()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Threads", () => Request("") with { Threads = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("Seed", () => Request("") with { Seed = -1 });
        Assert.Throws<ArgumentOutOfRangeException>("TimeLimit", () => Request("") with { TimeLimit = Duration.Zero });
    }

    [Fact]
    public void TheGuideShowsTheSamplesCode()
    {
        var sample = Directory.GetFiles(Repository.PathOf("samples/Embedding"), "*.cs").SelectMany(File.ReadLines);
        var shown = File.ReadAllText(Repository.PathOf("docs/guides/embedding.md")).Split("```")
            .Where(block => block.StartsWith("csharp\n", StringComparison.Ordinal)).SelectMany(block => block.Split('\n').Skip(1)).ToList();
        Assert.NotEmpty(shown);
        Assert.Empty(shown.Select(line => line.Trim()).Except(sample.Select(line => line.Trim())));
    }

    private static Task<PlanningResult> Run(Plan plan, string yaml) =>
        Planner.RunAsync(PlanningRequest.FromText(yaml) with { Network = plan, TimeLimit = Duration.Hours(1) }, stop: Token);

    private PlanningRequest Request(string yaml) => PlanningRequest.FromText(yaml, _files.Root) with { TimeLimit = Duration.Hours(1) };

    private Dictionary<string, string> Contents(string folder) =>
        Directory.GetFiles(_files[folder]).ToDictionary(file => Path.GetFileName(file), File.ReadAllText);
}
