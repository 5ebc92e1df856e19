using Railtakt.ConflictResolver;
using Railtakt.ConflictResolver.Resolving;
using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Periodic;

namespace Railtakt.Tests.ConflictResolver;

public sealed class PlannerControlTests : IDisposable
{
    private static readonly LeewayOptions Rigid = new() { LessMinutes = new(0), MoreMinutes = new(0) };

    private readonly Workspace _files = new();

    private static Plan TooClose => Tiny.Plan("One: A 0, B 10", "Two: A 2, B 12").Wishing(ActivityKind.FixedTime, null, new("One", 0, false), 0, 0).Wishing(ActivityKind.FixedTime, null, new("Two", 0, false), 2, 2);

    public void Dispose() => _files.Dispose();

    [Fact]
    public void SafetyStaysUnlessItIsGivenLeeway()
    {
        var proof = new ResolveConflictsStep(new() { FixedTimes = Rigid }).On(TooClose);
        Assert.Equal(Status.Infeasible, proof.Status);
        Assert.Equal(
            [
                "No changes within the limits give a timetable. Even with every bound at its limit, 3 requirements on One and Two at A miss each other by 1 min:",
                "Fixed time: One leaves A at 0:00:00.", "Fixed time: Two leaves A at 0:02:00.", "Headway: One and Two leave A for B on one track: Two is 3 min to 57 min behind.",
                "Times and limits are rounded to steps of 1min; a finer time_step may leave more room.",
            ],
            proof.Notes);
        var closer = new ResolveConflictsStep(new() { FixedTimes = Rigid, Safety = new() { LessMinutes = new(1) } }).On(TooClose);
        Assert.Equal(["headway | -60 | 100", "running time | 60 | 2"], closer.Rows("relaxations", "kind", "change_s", "cost"));
        Assert.True(Checker.Check(closer.Timetable()).Single().IsKept);
    }

    [Fact]
    public void ALimitMayBeFinerThanAMinute() =>
        Assert.Equal(["One: A 59.5, B 69.5", "Two: A 2.5, B 12.5"], new ResolveConflictsStep(new() { FixedTimes = new() { LessMinutes = new(0.5), MoreMinutes = new(0.5) } }).On(TooClose).Trains());

    [Fact]
    public void APlatformConflictNamesTheStopThatSettlesIt()
    {
        var plan = Tiny.Plan("One: A 0, B 5-10, C 15", "Two: C 4, B 9-14, A 19").WithPlatforms("B", 1)
            .Wishing(ActivityKind.FixedTime, null, new("One", 1, true), 5, 5).Wishing(ActivityKind.FixedTime, null, new("Two", 1, true), 9, 9);
        var result = new ResolveConflictsStep(new() { FixedTimes = Rigid, Dwells = new() { LessMinutes = new(4) }, Enrichment = "00ff0f" }).On(plan);
        Assert.Equal(["stop | One | -120"], result.Rows("relaxations", "kind", "trains", "change_s"));
        Assert.Contains("1 | 2 min | stop", result.Rows("clashes", "conflict", "missed_by", "kind"));
    }

    [Fact]
    public void AStopNeverShrinksToNothing()
    {
        Assert.Equal(["T: A 0, B 5-6, C 11"], Arriving(11).Trains());
        Assert.Equal(Status.Infeasible, Arriving(10).Status);

        static StepResult Arriving(int minute) => new ResolveConflictsStep(new() { FixedTimes = Rigid, Runs = Rigid, Dwells = new() { LessMinutes = new(5) } })
            .On(Tiny.Plan("T: A 0, B 5-8, C 13").Wishing(ActivityKind.FixedTime, null, new("T", 0, false), 0, 0).Wishing(ActivityKind.FixedTime, null, new("T", 2, true), minute, minute));
    }

    [Fact]
    public void AChangeThatCostsNothingIsStillMadeOnlyWhereNeeded()
    {
        var free = new LeewayOptions { LessWeight = new(0), MoreWeight = new(0) };
        var result = new ResolveConflictsStep(new() { FixedTimes = free, Runs = free }).On(TooClose);
        Assert.Equal("fixed time | 60", Assert.Single(result.Rows("relaxations", "kind", "change_s")).Replace("-", "", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(8, null)]
    [InlineData(13, 13)]
    public void ATimetableKeepsWhatItsTrainsCanPhysicallyDo(int wished, int? planned)
    {
        var plan = Tiny.Plan("T: A 0, B 10").ChangeTrains(train => train with { Calls = train.Calls.SetItem(1, train.Calls[1] with { MinRun = Duration.Minutes(9), MaxRun = Duration.Minutes(12) }) })
            .Wishing(ActivityKind.FixedTime, null, new("T", 0, false), 0, 0).Wishing(ActivityKind.FixedTime, null, new("T", 1, true), wished, wished);
        var end = new ResolveConflictsStep(new() { FixedTimes = Rigid }).On(plan).Plan?.Trains[0].Calls[1];
        Assert.Equal((planned * 60, planned is null ? null : 540), (end?.Arrival.Seconds, end?.MinRun?.Seconds));
    }

    [Fact]
    public void AnOverloadedTrackIsNamedOutright() => Assert.StartsWith(
        "21 trains leave A for B on one track every 1h, and a headway of 3min leaves room for 20.",
        new ResolveConflictsStep(new()).On(Tiny.Plan([.. Enumerable.Range(0, 21).Select(number => $"T{number}: A 0, B 5")])).Notes[0], StringComparison.Ordinal);

    [Fact]
    public void AVetoMovesTheChangeElsewhereOrLeavesAProof()
    {
        Assert.Equal(["Two | 0:03:00"], Protecting("One").Rows("relaxations", "trains", "becomes"));
        var earlier = Protecting("Two");
        Assert.Equal(["One | 0:59:00"], earlier.Rows("relaxations", "trains", "becomes"));
        Assert.Equal((Duration.Minutes(59), Duration.Minutes(60)), (earlier.Timetable().Wishes[0].Least, earlier.Timetable().Wishes[0].Most));
        Assert.Equal(Status.Infeasible, Protecting("One", "Two").Status);

        static StepResult Protecting(params TrainId[] trains) => new ResolveConflictsStep(new() { Feedback = [new Protect(new() { Trains = trains })] }).On(TooClose);
    }

    [Fact]
    public void ScriptsSetLimitsReweightAndEnrich()
    {
        _files.Write("net", TooClose);
        _files.Write("dear.csx", "class Dear : IRelaxationFeedback { public IEnumerable<Objection> Review(Plan plan, ImmutableArray<BoundChange> proposal) => proposal.Select(change => change.Reweight(change.By.Seconds < 0 ? 90 : 70)); }");
        _files.Write("all.csx", "class All : IEnrichmentRule { public IEnumerable<int> Enrich(ConflictGraph graph) => [graph.Activities.Length]; }");

        // Two leaving later would cost 70, but its limit rules that out.
        Assert.Equal(90, Cost("""feedback: { file: dear.csx }, fixed_times: { more_minutes: { script: 'Train.Id == "Two" ? 0 : 5' } }"""));
        Assert.Contains("it names activity", _files.Run("network: net\nsteps: [{ use: resolve-conflicts, enrichment_rules: { file: all.csx } }]").Expect(2).Error, StringComparison.Ordinal);
        Assert.Contains("s.yaml:2: enrichment cannot be \"01x\"", _files.Run("network: net\nsteps: [{ use: resolve-conflicts, enrichment: 01x }]").Expect(2).Error, StringComparison.Ordinal);

        double? Cost(string options) => (double?)_files.Run($"network: net\nsteps: [{{ use: resolve-conflicts, {options} }}]", "--json").Expect(0).Json["objective"];
    }

    [Fact]
    public void RedistributionTakesFromOneRunWhatItAddsToAnother()
    {
        var plan = NeedingToItsEnd(9, Tiny.Plan("T: A 0, ~B 10, C 20"))
            .Wishing(ActivityKind.FixedTime, null, new("T", 0, false), 0, 0)
            .Wishing(ActivityKind.FixedTime, null, new("T", 1, true), 11, 11);
        Assert.Equal(["T: A 0, ~B 11, C 21"], new ResolveConflictsStep(new()).On(plan).Trains());
        var moved = new ResolveConflictsStep(new() { RedistributionWeight = 10 }).On(plan);
        Assert.Equal(["T: A 0, ~B 11, C 20"], moved.Trains());
        Assert.Equal(2 + 8, moved.Objective);
    }

    [Fact]
    public void NoRunGetsQuickerThanTheTrainCanGo()
    {
        var plan = Tiny.Plan("T: A 0, B 10").Wishing(ActivityKind.FixedTime, null, new("T", 0, false), 0, 0).Wishing(ActivityKind.FixedTime, null, new("T", 1, true), 9, 9);
        Assert.Equal(8, new ResolveConflictsStep(new()).On(NeedingToItsEnd(9, plan)).Objective);
        Assert.Equal(20, new ResolveConflictsStep(new()).On(NeedingToItsEnd(10, plan)).Objective);
        Assert.Equal(20, new ResolveConflictsStep(new()).On(plan).Objective);
    }

    [Fact]
    public void WithNoTimeForTheEnrichedConflictItClimbsFromTheMinimalOne()
    {
        var plan = new Railtakt.Formats.NetworkFolder.NetworkFolderFormat().Read(Repository.PathOf("scenarios/den-helder")).Plan;
        var (usual, hurried) = (new ResolveConflictsStep(new()).On(plan, work: 20), new ResolveConflictsStep(new() { EnrichedConflictTime = Duration.Zero }).On(plan, work: 20));
        Assert.Equal((0, true), (usual.Figure("fallbacks"), hurried.Figure("fallbacks") > 0));
        Assert.Equal((Status.Optimal, usual.Objective), (usual.Status, hurried.Objective));
    }

    private static Plan NeedingToItsEnd(int minutes, Plan plan) => plan.ChangeTrains(train => train with
    {
        Calls = [.. train.Calls.SkipLast(1), train.Calls[^1] with { MinRun = Duration.Minutes(minutes) }],
    });
}
