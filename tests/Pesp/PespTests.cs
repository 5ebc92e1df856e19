using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Core.Solving;
using Railtakt.Formats.NetworkFolder;
using Railtakt.Periodic;
using Railtakt.Pesp;

namespace Railtakt.Tests.Pesp;

public class PespTests
{
    private static readonly PespOptions Whole = new() { Method = SearchMethod.Whole };

    public static TheoryData<string, string> Ways => new()
    {
        { "search", "cp-sat" }, { "auto", "cp-sat" }, { "cycles", "cp-sat" }, { "events", "cp-sat" }, { "plain", "cp-sat" }, { "cycles", "scip" }, { "events", "highs" }, { "cycles", "cbc" },
    };

    [Theory]
    [MemberData(nameof(Ways))]
    public void SmallEventNetworksMatchBruteForce(string way, string solver)
    {
        var feasible = 0;
        foreach (var random in Enumerable.Range(0, 40).Select(seed => new Random(seed)))
        {
            var plan = Designing.Bare(8, 5, Designing.RandomActivities(random, 8, 5, random.Next(4, 9)));
            var best = Designing.AllTimes(8, 5).Select(times => Cost(plan, times)).Min();
            Expect(best, way, new PespStep(Options(way)).On(plan, solver, work: Work(way, search: 0.002)));
            feasible += best is null ? 0 : 1;
        }

        Assert.InRange(feasible, 10, 35);

        static double? Cost(Plan plan, int[] times) => plan.Activities?.Activities.Select(activity => (activity, Slack: (times[activity.To] - times[activity.From] - activity.Lower + 80) % 8)) is { } all
            && all.All(each => each.Slack <= each.activity.Span) ? all.Sum(each => each.Slack * each.activity.Weight) : null;
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void SmallLinePlansMatchBruteForce(string way, string solver)
    {
        foreach (var random in Enumerable.Range(0, 20).Select(seed => new Random(seed)))
        {
            // Wishes that pull two trains close together make the infrastructure bind.
            var plan = Designing.RandomLinePlan(random) with { Timing = Timing.Draft };
            plan = plan with { Wishes = [.. plan.Trains.Skip(1).Select(train => new Wish(ActivityKind.Sync, new("T1", 0, false), new(train.Id, 0, false), Duration.Zero, Duration.Minutes(11)) { Weight = 2 })] };
            var problem = new TimetableNetwork(plan, Options(way).Brief()).Problem;
            Expect(Designing.AllTimes(problem).Where(problem.Holds).Min(times => (double?)problem.Cost(times)), way, new PespStep(Options(way)).On(plan, solver, work: Work(way, search: 0.002)));
        }
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void TheExampleOfTheThesisHasItsSizeAndOneOptimum(string way, string solver)
    {
        var plan = new NetworkFolderFormat().Read(Repository.PathOf("scenarios/six-stations")).Plan;
        var options = Options(way) with { TurnaroundWeight = new(0.9) };
        Assert.Equal(
            [(ActivityKind.Run, 16), (ActivityKind.Dwell, 10), (ActivityKind.Turnaround, 6), (ActivityKind.Transfer, 4), (ActivityKind.Headway, 12)],
            new TimetableNetwork(plan, options.Brief()).Problem.Activities.CountBy(activity => activity.Kind).Select(kind => (kind.Key, kind.Value)));
        var result = new PespStep(options).On(plan, solver, work: way == "search" ? 0.03 : 20);
        Assert.Equal((32, 48), (result.Figure("events"), result.Figure("activities")));
        Assert.Equal(new PespStep(options with { Method = SearchMethod.Whole }).On(plan, "scip", work: 20).Objective ?? 0, result.Objective ?? -1, tolerance: 1e-6);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(60)]
    public void WithFinerStepsTheSearchComesWithinAThousandthOfTheOptimum(int factor)
    {
        var random = new Random(5);
        List<PeriodicActivity> activities =
        [
            .. Enumerable.Range(0, 12).Where(at => at % 3 < 2).Select(at => new PeriodicActivity(at, at + 1, 4 + at, 7 + at) { Weight = 3 }),
            .. Enumerable.Range(0, 14).Select(_ => new PeriodicActivity(random.Next(6), random.Next(6, 12), 3, 57) { Weight = random.Next(4) }),
        ];
        var coarse = new PespStep(Whole).On(Designing.Bare(60, 12, activities), work: 20);
        var fine = new PespStep(Options("search")).On(Designing.Bare(60 * factor, 12, activities.Select(activity => activity with { Lower = factor * activity.Lower, Upper = factor * activity.Upper })), work: 0.1);
        Assert.Equal(Status.Optimal, coarse.Status);
        Assert.InRange(fine.Objective / factor / coarse.Objective ?? 0, 1, 1.001);
    }

    [Theory]
    [InlineData("cycles")]
    [InlineData("events")]
    public void AStopWhileTheModelIsBuiltKeepsTheGivenTimes(string way)
    {
        var (plan, stop) = (Tiny.Plan("One: A 0, B 10-11, C 20", "Two: A 9, B 19-20, C 29"), new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => new PeriodicModel(new TimetableNetwork(plan, Whole.Brief()).Problem, stop: stop).Close(Options(way).Formulation));
        Assert.Equal(plan.Text(), new PespStep(Options(way) with { MinDwell = Duration.Zero }).Run(plan, new(Adjusting.Backend("cp-sat")) { Stop = stop }).Trains());
    }

    [Fact]
    public void AFastTrainOvertakesOnlyAtAStation()
    {
        var plan = Tiny.Plan("R: A 0, B 10-11, C 21", "IC: A 0, ~B 6, C 12").Wishing(ActivityKind.FixedTime, null, new("R", 0, false), 5, 5).Wishing(ActivityKind.FixedTime, null, new("IC", 0, false), 12, 12);
        Assert.Equal(["R: A 5, B 15-21, C 31", "IC: A 12, ~B 18, C 24"], new PespStep(new()).On(plan).Trains());
        Assert.Equal(Status.Infeasible, new PespStep(new() { DwellSlack = Duration.Minutes(4) }).On(plan).Status);
    }

    [Fact]
    public void ATimedNetworkKeepsItsIntervalsAndRemembersItsLeastStops()
    {
        var plan = Tiny.Plan("a1: A 0, B 5-6, C 12", "a2: A 20, B 25-26, C 32", "b: C 0, B 6-7, A 12").WithTracks(1).ChangeTrains(train => train with { Line = train.Id.Value[..1] })
            .Wishing(ActivityKind.Sync, new("a1", 0, false), new("b", 0, false), 0, 0);
        var timetable = new PespStep(new()).On(plan).Timetable();
        Assert.Equal(Duration.Minutes(20), (timetable.Trains[1].Calls[0].Departure - timetable.Trains[0].Calls[0].Departure).Modulo(plan.Period));
        Assert.Equal((Duration.Minutes(2), Duration.Minutes(1)), (timetable.Trains[1].Calls[1].Dwell, timetable.Trains[1].Calls[1].MinDwell));
    }

    [Fact]
    public void SpeedRestrictionsLengthenRunsAndClosuresAreNamed()
    {
        var plan = Tiny.Plan("T: A 0, B 5");
        Assert.Equal(Duration.Minutes(7), new PespStep(new()).On(plan.Possessing("A-B", null, extraMinutes: 2)).Timetable().Trains[0].RunAfter(0));
        Assert.StartsWith("T runs over A - B, which is closed.", new PespStep(new()).On(plan.Possessing("A-B")).Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheCheckerHoldsAResultToItsWishesAndRanges()
    {
        var plan = Tiny.Plan("T: A 0, B 5-7, C 9", "U: B 10, D 15");
        Assert.Empty(Checker.Check(plan.Wishing(ActivityKind.Transfer, new("T", 1, true), new("U", 0, false), 3, 5)));
        Assert.Equal("U leaves 5min after T arrives, and the wish is 2min to 4min", Checker.Check(plan.Wishing(ActivityKind.Transfer, new("T", 1, true), new("U", 0, false), 2, 4)).Single().Message);
        Assert.Equal("T stops for 2min, and may stop for 1min",
            Checker.Check(plan.ChangeTrains(train => train with { Calls = [.. train.Calls.Select(call => call with { MaxDwell = Duration.Minutes(1) })] })).Single().Message);
    }

    private static PespOptions Options(string way) => way switch
    {
        "search" => new() { Method = SearchMethod.Search },
        "auto" => new(),
        "cycles" => Whole,
        _ => Whole with { Formulation = Formulation.Events, Presolve = way != "plain" },
    };

    // Where there is no timetable, a search uses all that it is given.
    private static double Work(string way, double search) => way switch
    {
        "search" => search,
        "auto" => 0.01,
        _ => 5,
    };

    private static void Expect(double? best, string way, StepResult result)
    {
        Assert.Equal(best ?? -1, result.Objective ?? -1, tolerance: 1e-6);
        Assert.True(way == "search" || result.Status == (best is null ? Status.Infeasible : Status.Optimal), $"{result.Status}");
        Assert.False(result.Bound > best + 1e-6);
    }
}
