using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Solving;
using Railtakt.Periodic;
using Railtakt.Spot;
using Railtakt.Spot.Fitting;

namespace Railtakt.Tests.Spot;

public class PotTests
{
    private static readonly PotOptions Lagrangian = new() { Polish = false, FeedbackRounds = 0 };
    private static readonly ProfitStructure Usual = new(ShiftPenalty: 20, StretchPenalty: 10, Duration.Minutes(5), Duration.Minutes(5));

    [Fact]
    public void OpposingTrainsAreStretchedToCrossAtTheStation()
    {
        var result = new PotStep(Lagrangian with { Structures = [new() { ShiftPenalty = 100 }] }).On(Tiny.Plan("Up: A 0, B 10-11, C 21", "Down: C 3, B 13-14, A 24").WithTracks(1).Carrying("A-C 10", "C-A 10"));
        Assert.Equal(["Up: A 0, B 10-14, C 24", "Down: C 3, B 13-14, A 24"], result.Trains());
        Assert.Equal(["B - C | crossing | 1 | 30"], result.Rows("bottlenecks", "place", "rule", "conflicts", "passenger_min"));
        Assert.Equal(["retiming | Up | 0 | 180"], result.Rows("changes", "change", "train", "shift_s", "stretch_s"));
        Assert.Equal(["A | C | 111 | 114 | 30"], result.Rows("losses", "origin", "destination", "ideal_min", "perceived_min", "passenger_min"));
    }

    [Fact]
    public void PlatformsAreRespected()
    {
        var result = new PotStep(Lagrangian).On(Tiny.Plan("One: A 0, B 10-12, C 20", "Two: D 0, B 10-12, E 20").WithPlatforms("B", 1).Carrying("A-C 10"));
        Assert.Equal((0, 1), (result.Figure("cancelled"), result.Figure("ideal_conflicts")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BothDirectionsLoseEquallyMany(bool polish)
    {
        // The single track has room for three of the four trains.
        var plan = Tiny.Plan("a1: A 0, B 25", "a2: A 3, B 28", "b1: B 29, A 54", "b2: B 32, A 57").WithTracks(1).ChangeTrains(train => train with { Line = "L" }).Carrying("A-B 10", "B-A 10");
        var trains = new PotStep(new() { Polish = polish }).On(plan with { Period = Duration.Minutes(56) }, work: 0.03).Timetable().Trains;
        Assert.Equal(["A", "B"], trains.Select(train => train.Calls[0].Point.Value));
    }

    [Fact]
    public void ThePolishPutsBackWhatTheLimitsOnShiftCancelled()
    {
        var plan = Tiny.Plan("Up: A 0, B 25", "Down: B 0, A 25").WithTracks(1).Carrying("A-B 10", "B-A 10");
        var (rough, polished) = (new PotStep(Lagrangian).On(plan), new PotStep(new()).On(plan));
        Assert.Equal((1, 10, 1e6 + (10 * 115) + (10 * 24 * 60)), (rough.Figure("cancelled"), rough.Figure("passengers_without_route"), rough.Objective));
        Assert.Equal((0, 100, Status.Optimal), (polished.Figure("cancelled"), polished.Figure("percent_of_ideal"), polished.Status));
    }

    [Fact]
    public void AnIntermediatePenaltyMovesTheOtherTrain()
    {
        var plan = Tiny.Plan("One: A 0, B 10-11, C 20", "Two: D 0, B 10-11, C 20");
        Assert.Equal(["One: A 0, B 10-11, C 20", "Two: D 0, B 10-14, C 23"], Fit(plan, Usual with { ShiftPenalties = [new("One", 50)], PointPenalties = [], Profits = [new("One", 2000)] }).Text());
        var held = Fit(Tiny.Plan("One: A 0, B 10-11, C 20", "Two: A 0, ~B 10, D 19"), Usual with { PointPenalties = [new("B", 30)] });
        Assert.Equal("One: A 0, B 10-11, C 20", held.Text()[0]);
    }

    [Fact]
    public void TheHeuristicIsValidAndNearlyAlwaysOptimalOnSmallCases()
    {
        var (structure, optimal) = (Usual with { MaxShift = Duration.Minutes(2), MaxStretch = Duration.Minutes(1) }, 0);
        foreach (var random in Enumerable.Range(0, 40).Select(seed => new Random(seed)))
        {
            var plan = Designing.RandomLinePlan(random).ChangeTrains(train => train.Shifted(Duration.Minutes(random.Next(12)))).Carrying("A-B 1");
            Assert.NotNull(new PotStep(Lagrangian with { Structures = [new() { MaxShift = structure.MaxShift, MaxStretch = structure.MaxStretch }] }).On(plan).Plan);
            var space = new TimeSpace(plan, new(new()));
            IEnumerable<int[]> all = [[]];
            foreach (var (place, leg) in space.Legs.Index())
            {
                all = all.SelectMany(path => (place == space.FirstLegs[leg.Train] ? Enumerable.Range(-2, 5) : Enumerable.Range(path[^1], 2)).Select(int[] (deviation) => [.. path, deviation]));
            }

            var best = all.Where(path => space.Problem.Holds(space.Times(path))).Max(path => (double?)(3000 - Enumerable.Range(0, 3).Sum(train =>
                (20 * Math.Abs(path[space.FirstLegs[train]])) + (10 * (path[space.FirstLegs[train + 1] - 1] - path[space.FirstLegs[train]])))));
            var found = new LagrangianHeuristic(space, structure, [1000, 1000, 1000]).Run(250, Unlimited()).Profit;
            Assert.True(found <= (best ?? 2000), $"{found} against {best}");
            optimal += best is null || found == best ? 1 : 0;
        }

        Assert.InRange(optimal, 36, 40);
    }

    [Fact]
    public void TheBuiltInFeedbackPenalisesOriginsAloneAndInTwosUntilItHelps()
    {
        var ideal = Tiny.Plan("One: A 0, B 10-11, C 20");
        FittingTrial Trial(double cost, params string[] origins) => new(Usual, ideal, cost, [.. origins.Select(origin => new PairLoss(new(origin, "C", 1), 5, ["One"]))]);
        var rule = new OriginPenalties(new());
        var structures = rule.Revise(ideal, [Trial(100, "A", "B")]).ToList();
        Assert.Equal(15, structures.Count);
        Assert.Equal([20, 20, 30], structures.Take(3).Select(structure => structure.ShiftPenalties["One"]));
        Assert.Equal(12, rule.Revise(ideal, [Trial(100, "A"), Trial(101, "A", "B")]).Count());
        Assert.Empty(rule.Revise(ideal, [Trial(100, "A"), Trial(99, "B")]));
    }

    [Fact]
    public void AScriptCanReplaceTheFeedback()
    {
        using var files = new Workspace();
        files.Write("net", Tiny.Plan("Up: A 0, B 25", "Down: B 0, A 25").WithTracks(1).Carrying("A-B 10", "B-A 10"));
        var scenario = $"network: net\nsteps:\n  - {{ use: pot, polish: no, feedback: {{ file: '{Repository.PathOf("scenarios/scripts/wider-shifts.csx")}' }} }}";
        Assert.Equal(0, files.Run(scenario, "--json").Expect(0).Figure("cancelled"));
        Assert.Contains(",20min,", files.Read("out/trials.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void ItKeepsWishesAndWeighsJourneysAsSpotDid()
    {
        var plan = Tiny.Plan("One: A 0, B 10", "Two: A 0, B 10").Carrying("A-B 1").Wishing(ActivityKind.FixedTime, null, new("One", 0, false), 0, 0);
        var result = new PotStep(new()).On(new SpotStep(new() { AdaptionWeight = 1 }).On(plan).Timetable());
        Assert.Equal(["One: A 0, B 10", "Two: A 30, B 40"], result.Trains());
        Assert.Equal(25, result.Objective);
    }

    [Fact]
    public void ItLeavesItsPerceptionForLaterSteps() =>
        Assert.Equal(Perception.Usual with { TransferWeight = 2 }, new PotStep(new() { TransferWeight = 2 }).On(Tiny.Plan("T: A 0, B 10").Carrying("A-B 1")).Timetable().Perception);

    [Fact]
    public void TheWholeModelMatchesBruteForceOnTracksAndPlatforms()
    {
        var (options, solved) = (new PotOptions { Method = Method.Whole, AdaptionWeight = 1 }, 0);
        foreach (var random in Enumerable.Range(0, 6).Select(seed => new Random(seed)))
        {
            var plan = Designing.RandomLinePlan(random).Carrying("A-B 3", "B-C 2", "C-A 1");
            var design = new Design(plan, options.Brief(plan));
            var best = Designing.AllTimes(design.Problem).Where(design.Problem.Holds).Min(times => (double?)Reference.Total(design.PlanAt(times, Timing.Designed), options.PerceptionIn(plan)));
            var result = new PotStep(options).On(plan, work: 1);
            Assert.Equal(best ?? -1, result.Objective ?? -1, tolerance: 1e-6);
            Assert.Equal(best is null ? Status.NoSolution : Status.Optimal, result.Status);
            solved += best is null ? 0 : 1;
        }

        Assert.InRange(solved, 3, 6);
    }

    [Fact]
    public void TheBoundHoldsWhereACancellationHelps()
    {
        // Only without the quick train do passengers look beyond the two direct ones, to those with a change.
        var plan = Tiny.Plan(
            "Quick: A 0, C 20", "Slow: A 40, C 85",
            "a1: A 0, B 10", "b1: B 13, C 22", "a2: A 20, B 30", "b2: B 33, C 42").Carrying("A-C 1");
        var judge = new Judge(plan, new() { CancelWeight = new(0) }, new(Adjusting.Backend("cp-sat")));
        var withoutIt = judge.Evaluate(plan.RemoveTrains(train => train.Id.Value == "Quick")).Cost;
        Assert.True(withoutIt < judge.BoundWithAllTrains, $"{withoutIt} {judge.BoundWithAllTrains}");
        var result = new PotStep(Lagrangian with { CancelWeight = new(0) }).On(plan);
        Assert.Equal(Status.Feasible, result.Status);
        Assert.InRange(result.Bound ?? 0, 20, withoutIt);
    }

    [Fact]
    public void StoppedAtOnceItStillHasAValidTimetable()
    {
        var plan = Tiny.Plan("Up: A 0, B 10-11, C 21", "Down: C 3, B 13-14, A 24").WithTracks(1).Carrying("A-C 10");
        var timetable = new PotStep(new()).Run(plan, new(Adjusting.Backend("cp-sat")) { Stop = new(canceled: true) }).Timetable();
        Assert.Equal((2, 0), (timetable.Trains.Length, Checker.Check(timetable).Count));
    }

    [Fact]
    public void AClosureIsBadInputAndNoProof() => Assert.Contains("Put ttap before it",
        Assert.Throws<BadInputException>(() => new PotStep(new()).CheckInputs(Tiny.Plan("T: A 0, B 10").Carrying("A-B 1").Possessing("A-B"))).Message, StringComparison.Ordinal);

    [Fact]
    public void ACoarserStepOrASlowerLineDoesNotDistortTheIdeal()
    {
        var plan = Tiny.Plan("T: A 0.5, B 10-10.7, C 20").Carrying("A-C 1");
        Assert.Equal(90 + 21, new PotStep(new() { TimeStep = Duration.Minutes(1) }).On(plan).Figure("ideal_objective"));
        Assert.Equal(90 + 21.5, new PotStep(new()).On(plan.Possessing("A-B", null, extraMinutes: 2)).Figure("ideal_objective"), tolerance: 1e-6);
    }

    [Fact]
    public void DriftAndTradedPlacesAreNoChanges()
    {
        var network = new TimetableNetwork(Tiny.Plan("a1: A 0, B 10", "a2: A 30, B 40", "b: B 5, C 9", "c: B 7, D 9", "d: B 9, E 12").ChangeTrains(train => train with { Line = train.Id.Value[..1] }), new(new()));
        Assert.Equal([1, 11, 31, 41, 5, 9, 7, 9, 9, 12], new Alignment(network).NearestToIdeal([41, 51, 11, 21, 15, 19, 17, 19, 19, 22]));
    }

    private static Budget Unlimited() => new(new(Adjusting.Backend("cp-sat")) { WorkLimit = 100 });

    private static Plan Fit(Plan ideal, ProfitStructure structure)
    {
        var space = new TimeSpace(ideal, new(new()));
        return space.Network.PlanAt(space.Times(new LagrangianHeuristic(space, structure, [.. ideal.Trains.Select(_ => 1000.0)]).Run(250, Unlimited()).Deviations), Timing.Designed);
    }
}
