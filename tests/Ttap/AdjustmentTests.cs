using Railtakt.Events;
using Railtakt.Ttap;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Rules;

namespace Railtakt.Tests.Ttap;

public class AdjustmentTests
{
    private static readonly Plan Meeting = Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22").LeavingPlatforms("B", 1);

    [Theory]
    [InlineData("B-C", 526_316)]
    [InlineData("A-B-C", 1_000_000)]
    public void TheHarmCountsWhatAClosureTakesAwayWhateverIsDecided(string closed, double loss)
    {
        var result = Tiny.Plan("T: A 0, B 9-10, C 20").Possessing(closed).Adjust();
        Assert.Equal(loss, result.Figure("harm") - result.Objective);
    }

    [Fact]
    public void ATrainTurnsAtTheLastStationWhereItStopsAndMayTurn()
    {
        var plan = Tiny.Plan("T: A 0, B 5-6, ~C 8, D 10-11, E 15-16, F 20").WithPoint("D", point => point with { CanTurn = false }).Possessing("D-E");
        var result = plan.Adjust();
        Assert.Equal(["T.1: A 0, B 5", "T.2: E 16, F 20"], result.Trains());
        Assert.Equal(["short-turn | T | B | E | D - E closed"], result.Changes("change", "original", "from", "to", "cause"));
    }

    [Fact]
    public void ATrainMayCrossSeveralClosures() => Assert.Equal(
        ["T.1: A 0, B 5", "T.2: C 11, D 15", "T.3: E 21, F 25"],
        Tiny.Plan("T: A 0, B 5-6, C 10-11, D 15-16, E 20-21, F 25").Possessing("B-C").Possessing("D-E").Adjust().Trains());

    [Fact]
    public void APartNeverTakesTheNameOfAnotherTrain() => Assert.Equal(
        ["T.1.1: A 0, B 5", "T.2: C 11, D 15", "T.1: A 30, B 35"],
        Tiny.Plan("T: A 0, B 5-6, C 10-11, D 15", "T.1: A 30, B 35").Possessing("B-C").Adjust().Trains());

    [Fact]
    public void FreightThatMeetsAClosureIsCancelled()
    {
        var result = Tiny.Plan("F freight: A 0, B 5-6, C 10", "G freight: A 20, B 25").Possessing("B-C").Adjust();
        Assert.Equal(["G: A 20, B 25"], result.Trains());
        Assert.Equal(["cancellation | F | B - C closed"], result.Changes("change", "train", "cause"));
    }

    [Fact]
    public void AClosedStationTurnsStoppingTrainsAndLetsOthersPass() => Assert.Equal(
        ["T.1: A 0, B 5", "T.2: D 16, E 20", "U: A 30, ~B 33, ~C 36, ~D 39, E 42"],
        Tiny.Plan("T: A 0, B 5-6, C 10-11, D 15-16, E 20", "U: A 30, ~B 33, ~C 36, ~D 39, E 42").LeavingPlatforms("C", 0).Adjust().Trains());

    [Fact]
    public void TheTrainThatLosesLeastWaitsForThePlatform()
    {
        var result = Meeting.Adjust();
        Assert.Equal(["T: A 0, B 10-12, C 20", "U: C 3, B 13-14, A 24"], result.Trains());
        Assert.Equal((Status.Optimal, 240, 240), (result.Status, result.Objective, result.Bound));
        Assert.Equal(["retiming | U | 120 | platforms at B with T; B with 1 platform"], result.Changes("change", "train", "delay_s", "cause"));
    }

    [Fact]
    public void AnObjectiveTermCanReverseTheOrder() => Assert.Equal(
        ["T: A 0, B 13-15, C 23", "U: C 3, B 11-12, A 22"],
        Meeting.Adjust(Adjusting.Exact with { ObjectiveTerms = [new DelayTerm(new() { Type = "R", Weight = new(5) })] }).Trains());

    [Fact]
    public void TheCheaperTrainIsCancelledWhereNoDelayWillDo()
    {
        var result = Meeting.Adjust(Adjusting.Exact with { MaxDelay = Duration.Minutes(1), ObjectiveTerms = [new CancellationTerm(new() { Type = "R" })] });
        Assert.Equal(["U: C 3, B 11-12, A 22"], result.Trains());
        Assert.Equal(["cancellation | T | platforms at B with U; B with 1 platform"], result.Changes("change", "train", "cause"));
    }

    [Fact]
    public void AConflictAcrossThePeriodsEndIsSeenAndMayPushATrainOverIt() => Assert.Equal(
        ["T: A 48, B 58-60, C 68", "U: C 111, B 121-122, A 132"],
        Tiny.Plan("T: A 48, B 58-60, C 68", "U: C 111, B 119-120, A 130").LeavingPlatforms("B", 1).Adjust().Trains());

    [Fact]
    public void ATurnaroundAcrossThePeriodsEndHoldsItsPlatform()
    {
        var result = Tiny.Plan("T IC: A 45, B 55-56, C 60", "U IC: C 0, B 4-5, A 15", "V R: D 55, B 63-64, D 70").Possessing("B-C").LeavingPlatforms("B", 1).Adjust();
        Assert.Equal(["T > U"], result.Turnarounds());
        Assert.Contains("V: D 55, B 66-67, D 73", result.Trains());
    }

    [Fact]
    public void ADelayIsMadeUpWhereTheRunningTimeAllowsAndPassedOnToOtherTrains()
    {
        var plan = Tiny.Plan("T: A 0, B 10-11, C 21", "U: B 14, C 24").Possessing("A-B", null, extraMinutes: 3) with { Norms = new() { Recoverable = Share.Percent(10) } };
        var result = plan.Adjust();
        Assert.Equal(["T: A 0, B 12-13, C 22", "U: B 16, C 25"], result.Trains());
        Assert.Equal(["running at A - B; A - B slowed by 3min", "headway at B - C with T; knock-on from A - B slowed by 3min"], result.Changes("cause"));
    }

    [Fact]
    public void OpposingTrainsTakeTurnsWhereOneTrackIsLeft() => Assert.Equal(
        ["T: A 0, B 10", "U: B 11, A 21"], Tiny.Plan("T: A 0, B 10", "U: B 8, A 18").Possessing("A-B", openTracks: 1).Adjust().Trains());

    [Fact]
    public void ExistingConflictsAreKeptOrResolved()
    {
        var plan = Tiny.Plan("T: A 0, B 10", "U: A 2, B 12");
        Assert.Equal(plan.Text(), plan.Adjust().Trains());
        Assert.Equal(["T: A 0, B 10", "U: A 3, B 13"], plan.Adjust(Adjusting.Exact with { ExistingConflicts = ExistingConflicts.Resolve }).Trains());
    }

    [Fact]
    public void AKeptPairMovesTogether() => Assert.Equal(
        ["T: Z 50, A 61, B 71", "U: A 3, B 13"], Tiny.Plan("T: Z 50, A 60, B 70", "U: A 2, B 12").Possessing("Z-A", null, extraMinutes: 1).Adjust().Trains());

    [Fact]
    public void ABuiltInRuleCanBeMadeStricterInOnePlace()
    {
        var resolve = Adjusting.Exact with { ExistingConflicts = ExistingConflicts.Resolve };
        var following = Tiny.Plan("T: A 0, B 10-11, C 20", "U: A 4, B 14-15, C 24");
        Assert.Equal("U: A 4, B 15-16, C 25", following.Adjust(resolve, rules: new HeadwayRule(new() { Between = Tiny.Way("B-C"), Minimum = Duration.Minutes(5) })).Trains()[1]);
        Assert.Equal("U: A 4, B 16-17, C 26", following.WithPlatforms("B", 1).Adjust(resolve, rules: new PlatformRule(new() { At = new("B"), Clearance = Duration.Minutes(5) })).Trains()[1]);
        Assert.Equal("U: B 14, A 24", Tiny.Plan("T: A 0, B 10", "U: B 12, A 22").WithTracks(1).Adjust(resolve, rules: new CrossingRule(new() { Minimum = Duration.Minutes(4) })).Trains()[1]);
    }

    [Theory]
    [InlineData("cp-sat")]
    [InlineData("scip")]
    public void ARuleThatForbidsEveryWayOutMakesItInfeasible(string solver)
    {
        var result = Meeting.Adjust(Adjusting.Exact with { MaxDelay = Duration.Minutes(1) }, solver, new NeverCancel());
        Assert.Equal((Status.Infeasible, null), (result.Status, result.Plan));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStepStoppedAtOnceStillReturnsAValidTimetable(bool isLazy)
    {
        var result = new TtapStep(new() { Method = isLazy ? Method.Lazy : Method.Whole }).Run(Meeting, new(Adjusting.Backend("cp-sat")) { Stop = new(canceled: true) });
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Empty(Railtakt.Core.Checking.Checker.Check(result.Timetable()));
    }

    private sealed class NeverCancel : IOperatingRule
    {
        public IEnumerable<Requirement> Require(EventNetwork network) => network.Services.Select(service => new Quota("never-cancel", service.Train.Id.Value, [service.Runs], AtLeast: 1));

        public IEnumerable<Conflict> Check(Plan plan) => [];
    }
}
