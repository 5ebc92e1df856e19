using Railtakt.Ttap;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Tests.Ttap;

public class FlexibleTurningTests
{
    // Both lines would stand at C's one platform for half an hour. R loses less by turning at B.
    private static readonly Plan Crowded = Tiny
        .Plan("IC1 IC: A 0, B 5-6, C 15-16, D 20", "IC2 IC: D 40, C 44-45, B 54-55, A 60", "R1 R: A 4, B 20-21, C 30-31, D 40", "R2 R: D 50, C 59-60, B 69-70, A 86")
        .Possessing("C-D").LeavingPlatforms("C", 1);

    [Fact]
    public void ALineTooSlowToCrossInTimeIsLeftOut() => Assert.Equal(
        ["T.1: A 0, B 10", "T.2: C 21, D 30", "U.1: D 0, C 10", "U.2: B 21, A 30"],
        Tiny.Plan("T: A 0, B 10-11, C 20-21, D 30", "U: D 0, C 10-11, B 20-21, A 30").Possessing("B-C", null, extraMinutes: 20).Adjust(Adjusting.Free).Trains());

    [Fact]
    public void ALineTurnsEarlierInsteadOfBeingCancelledAndPaysForTheShareLost()
    {
        Assert.True(Crowded.Adjust().Figure("cancelled") > 0);
        var result = Crowded.Adjust(Adjusting.Free);
        Assert.Equal(["IC1: A 0, B 5-6, C 15", "IC2: C 45, B 54-55, A 60", "R1: A 4, B 20", "R2: B 70, A 86"], result.Trains());
        Assert.Equal(["IC1 > IC2", "R1 > R2"], result.Turnarounds());
        Assert.Equal(2 * 1e6 * 9 / 36, result.Objective);
        Assert.Contains("short-turn | R1 | B | C | platforms at C with IC1, IC2; C with 1 platform and C - D closed", result.Changes("change", "train", "from", "to", "cause"));
    }

    [Fact]
    public void APapersStrategyCanPairAtTheEarlierPointToo() =>
        Assert.Equal(["IC1 > IC2", "R1 > R2"], Crowded.Adjust(Adjusting.Free with { Turnarounds = new FirstComeFirstServed() }).Turnarounds());

    [Theory]
    [InlineData(2000)]
    [InlineData(1)]
    [InlineData(0.01)]
    public void ScalingAllWeightsScalesTheCostAndChangesNothingElse(double weight)
    {
        var (usual, scaled) = (Adjusted(2e6), Adjusted(weight));
        Assert.Equal(usual.Trains(), scaled.Trains());
        Assert.Equal(1, scaled.Figure("harm") / weight / (usual.Figure("harm") / 2e6), tolerance: 1e-3);

        static StepResult Adjusted(double weight) => Crowded.Adjust(Adjusting.Free with { CancelWeight = new(weight), DelayWeight = new(weight / 2000), UnpairedWeight = new(weight / 10) });
    }

    [Fact]
    public void ATrainThatCannotWaitLongEnoughIsToldWhatIsInItsWay() => Assert.Equal(
        ["short-turn | T | crossing at B - C with U; B - C on one track", "short-turn | U | crossing at B - C with T; B - C on one track"],
        Tiny.Plan("T: A 0, ~B 6, C 14-15, D 45", "U: D 5, C 11-12, ~B 20, A 26").Possessing("B-C", 1)
            .Adjust(Adjusting.Free with { MaxDelay = Duration.Minutes(2) })
            .Changes("change", "train", "cause").Where(change => change.StartsWith("short-turn", StringComparison.Ordinal)));

    [Fact]
    public void ItShuntsWhereThatSavesTheJourney() => Assert.Equal(["IC1 > IC2 shunted", "R1 > R2 shunted"], Crowded.WithSiding("C").Adjust(Adjusting.Free).Turnarounds());

    [Fact]
    public void AShortWaitStaysAtThePlatformThoughThereIsASiding() =>
        Assert.Equal(["T > U"], Tiny.Plan("T: A 0, B 10-11, C 20", "U: C 8, B 17-18, A 28").Possessing("B-C").WithSiding("B").Adjust(Adjusting.Free).Turnarounds());

    [Fact]
    public void ADepartureWaitsAMinuteSoThatTheTurnaroundIsNotAPeriodLong() => Assert.Equal(
        ["T: A 0, B 10", "U: B 15, A 25"],
        Tiny.Plan("T: A 0, B 10-11, C 20", "U: C 4, B 13-14, A 24").Possessing("B-C").LeavingPlatforms("B", 1).Adjust(Adjusting.Free).Trains());

    [Fact]
    public void StopsAreLengthenedSoThatTrainsCanCrossInALoop()
    {
        var plan = Tiny.Plan("T: A 0, B 10-10.5, C 20", "U: C 0, B 10-10.5, A 20").Possessing("A-B-C", openTracks: 1);
        Assert.Equal(["T: A 0, B 10-11, C 20.5", "U: C 0, B 10-11, A 20.5"], plan.Adjust(Adjusting.Free).Trains());
    }

    [Fact]
    public void TrainsTurnOnBothSidesOfASingleTrackThatCannotTakeThemAll()
    {
        var plan = Tiny.Plan("T: A 0, B 30-31, C 66-67, D 97", "U: D 0, C 30-31, B 66-67, A 97").Possessing("B-C", openTracks: 1);
        Assert.Equal(2, plan.Adjust(Adjusting.Free with { ShortTurning = TurningFreedom.AtClosures }).Figure("cancelled"));
        var result = plan.Adjust(Adjusting.Free);
        Assert.Equal(["T.1: A 0, B 30", "T.2: C 67, D 97", "U.1: D 0, C 30", "U.2: B 67, A 97"], result.Trains());
        Assert.Equal(["T.1 > U.2", "U.1 > T.2"], result.Turnarounds());
    }
}
