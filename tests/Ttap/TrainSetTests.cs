using Railtakt.Ttap.Pins;

namespace Railtakt.Tests.Ttap;

public class TrainSetTests
{
    // The single track has room for two of the four.
    private static readonly Plan Shuttle = Tiny.Plan("T1 R: A 0, B 17", "T2 R: A 30, B 47", "U1 R: B 1, A 18", "U2 R: B 31, A 48")
        .Possessing("A-B", openTracks: 1);

    // U leaves B four minutes after T has come, and needs five.
    private static readonly Plan NearMiss = Tiny.Plan("T R: A 0, B 10-11, C 20", "U R: C 4, B 13-14, A 24").Possessing("B-C");

    // T comes three minutes late, and U needs its set.
    private static readonly Plan LateOnADay = Tiny.Plan("T R: A 600, B 610, C 620", "U R: C 626, D 636").OnADay()
        .Possessing("A-B", null, extraMinutes: 3).During(590, 612);

    [Theory]
    [InlineData("T1", "U2")]
    [InlineData("U1", "T2")]
    public void OneTrainEachWayIsCancelledRatherThanBothOfOneWay(string kept, string back)
    {
        var result = Shuttle.Adjust(Adjusting.Free, rules: new MustRun(new() { Train = kept }));
        Assert.Equal(new[] { kept, back }.Order(), result.Timetable().Trains.Select(train => train.Id.Value));
        Assert.Equal(2e6, result.Objective);
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void ARuleMayForceAnImbalanceWhichIsPricedAndNamed()
    {
        var result = Shuttle.Adjust(Adjusting.Free, rules: [new MustRun(new() { Train = "T1" }), new MustRun(new() { Train = "T2" })]);
        Assert.Equal(2 * (1e6 + (2 * 2e5) + (100 * 2e4)), result.Objective);
        const string Why = "in every period: U1 does not run from B to A (crossing at A - B with T1; A - B on one track).";
        Assert.Equal(
            [$"A lacks 2 R train sets {Why}", $"B has 2 R train sets left over {Why}"],
            result.Notes.AsEnumerable());
    }

    [Fact]
    public void TheWayBackIsGivenUpTooAndSaysSoButNotInThePapersBasicModel()
    {
        var plan = Tiny.Plan("T R: A 0, B 10-14, C 24", "U R: C 30, B 40-41, A 51", "X IC: D 0, B 10-14, E 24").LeavingPlatforms("B", 1);
        const string Crowded = "platforms at B with X; B with 1 platform";
        var (pin, onTime) = (new Pin(new() { Train = "X" }), Duration.Zero);
        Assert.Equal(
            [$"T | {Crowded}", $"U | vehicles would not balance at A without T; {Crowded}"],
            plan.Adjust(Adjusting.Free with { MaxDelay = onTime }, rules: pin).Changes("train", "cause"));
        var basic = plan.Adjust(Adjusting.Exact with { MaxDelay = onTime }, rules: pin);
        Assert.Equal(["T"], basic.Changes("train"));
        Assert.Contains(basic.Notes, note => note.StartsWith("C lacks 1 R train set", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADepartureWaitsAMinuteRatherThanNeedAnotherSet(bool hasSiding)
    {
        var plan = hasSiding ? NearMiss.WithSiding("B") : NearMiss;
        var (waiting, onTime) = (plan.Adjust(Adjusting.Free), plan.Adjust(Adjusting.Free with { TrainSetWeight = new(59) }));
        Assert.Equal(["T: A 0, B 10", "U: B 15, A 25"], waiting.Trains());
        Assert.Equal(["T: A 0, B 10", "U: B 14, A 24"], onTime.Trains());
        Assert.Equal(59, onTime.Objective);
        Assert.Equal(1, onTime.Figure("extra_train_sets") - waiting.Figure("extra_train_sets"));
    }

    [Fact]
    public void TrainsThatMissTheirTurnsEveryHalfHourShareOneSet()
    {
        var plan = NearMiss.Every(30, times: 2);
        var onTime = plan.Adjust(Adjusting.Free with { TrainSetWeight = new(100) });
        Assert.Equal(100, onTime.Objective);
        Assert.Equal(1, onTime.Figure("extra_train_sets") - plan.Adjust(Adjusting.Free).Figure("extra_train_sets"));
    }

    [Fact]
    public void OnRealDaysTheTrainThatTakesTheLastSetWaitsForIt()
    {
        var result = LateOnADay.Adjust(Adjusting.Free);
        Assert.Equal("U: C 628, D 638", result.Trains()[1]);
        Assert.Equal(0, result.Figure("extra_train_sets"));
    }

    [Fact]
    public void WhereItMayNotWaitTheResultSaysWhereASetIsNeededAndWhy()
    {
        var result = LateOnADay.Adjust(Adjusting.ForTrains, rules: new Pin(new() { Train = "U" }));
        Assert.Equal(1, result.Figure("extra_train_sets"));
        Assert.Equal(
            "C needs 1 R train set more than planned, from 2026-03-07 10:26: "
                + "T is late from A to C (running at A - B; A - B slowed by 3min).",
            Assert.Single(result.Notes));
    }
}
