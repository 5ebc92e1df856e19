using Railtakt.Ttap;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Tests.Ttap;

public class TurnaroundTests
{
    // T arrives at B at 10 and U leaves at 40; V calls in between.
    private static readonly Plan LongWait = Tiny.Plan("T IC: A 0, B 10-11, C 20", "U IC: C 30, B 39-40, A 50", "V R: D 15, B 24-25, D 35").Possessing("B-C").LeavingPlatforms("B", 1);

    [Theory]
    [InlineData("10 20", "26 36", "a10 > d26, a20 > d36")]
    [InlineData("10 40", "14 44", "a10 > d44, a40 > d14")]
    [InlineData("50 58", "4 12", "a50 > d4, a58 > d12")]
    [InlineData("10 30", "36", "a30 > d36")]
    [InlineData("10", "12 20 50", "a10 > d20")]
    public void TheFirstToComeTakesTheFirstDepartureItCanMake(string arrivals, string departures, string pairs)
    {
        var plan = Tiny.Plan([.. arrivals.Split(' ').Select(time => $"a{time}: A 0, B {time}"), .. departures.Split(' ').Select(time => $"d{time}: B {time}, A 99")]);
        var trains = new TurningTrains(plan, new(new("B")), [.. plan.Trains.Where(train => train.Id.Value[0] == 'a')], [.. plan.Trains.Where(train => train.Id.Value[0] == 'd')]);
        Assert.Equal(pairs, string.Join(", ", new FirstComeFirstServed().Pair(trains).Select(Adjusting.Text).Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void TrainsTurnOnlyIntoTheirOwnType() =>
        Assert.Empty(Tiny.Plan("T IC: A 0, B 10-11, C 20", "U R: C 30, B 39-40, A 50").Possessing("B-C").Adjust().Turnarounds());

    [Fact]
    public void MixedShuntsOnlyWhereThereIsASiding()
    {
        Assert.Equal(1, LongWait.Adjust().Figure("cancelled"));
        Assert.Equal(["T > U shunted"], LongWait.WithSiding("B").Adjust().Turnarounds());
    }

    [Fact]
    public void FirstComeFirstServedNeverShunts() =>
        Assert.Equal(1, LongWait.WithSiding("B").Adjust(Adjusting.Exact with { Turnarounds = new FirstComeFirstServed() }).Figure("cancelled"));

    [Fact]
    public void MaxFirstComeFirstServedSaysWhereItAssumesASiding()
    {
        var result = LongWait.Adjust(Adjusting.Exact with { Turnarounds = new MaxFirstComeFirstServed(new()) });
        Assert.Equal(["T > U shunted"], result.Turnarounds());
        Assert.Contains(result.Notes, note => note.StartsWith("Assumes a siding at B", StringComparison.Ordinal));
    }

    [Fact]
    public void PairedBeforeALateArrivalDelaysItsDepartureAndPairedAfterItTakesTheNext()
    {
        var plan = Tiny.Plan("T IC: A 0, B 10-11, C 20", "U IC: C 5, B 14-15, D 25", "V IC: C 35, B 44-45, D 55").Possessing("B-C").Possessing("A-B", null, extraMinutes: 2);
        var (before, after) = (plan.Adjust(), plan.Adjust(Adjusting.Exact with { PairTurnarounds = PairingTime.After }));
        Assert.Equal(("T > U", 240), (before.Turnarounds().Single(), before.Objective));
        Assert.Equal(("T > V", 120), (after.Turnarounds().Single(), after.Objective));
    }

    [Fact]
    public void PairingAfterSolvesAgainWhereThePairsOverloadAStation()
    {
        var result = LongWait.Adjust(Adjusting.Exact with { PairTurnarounds = PairingTime.After });
        Assert.Equal((1, 2), (result.Figure("cancelled"), result.Figure("pairing_rounds")));
    }

    [Fact]
    public void APlannedTurnaroundFollowsThePartsThatKeepItsEnds() => Assert.Contains(
        "T.2 > U.1",
        Tiny.Plan("T: A 0, B 5-6, C 10-11, D 15", "U: D 25, C 30-31, B 35-36, A 40").Turning("T", "U").Possessing("B-C").Adjust().Turnarounds());

    [Fact]
    public void ATurnaroundPlannedTooShortGetsNoShorterAndIsPointedOut()
    {
        var result = Tiny.Plan("T: A 0, B 10", "U: B 14, C 24").Turning("T", "U").Possessing("A-B", null, extraMinutes: 8).Adjust();
        Assert.Equal(["T: A 0, B 18", "U: B 22, C 32"], result.Trains());
        Assert.StartsWith("T is planned to turn into U in 4min", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void ATrainLeftWithoutAPartnerIsNamed()
    {
        var result = LongWait.Adjust(Adjusting.Exact with { CancelWeight = new(item => item.Train.Id.Value == "T" ? 1e5 : 1e6, "") });
        Assert.Equal(1, result.Figure("unpaired_ends"));
        Assert.Contains("At B, no train arrives to form U.", result.Notes);
    }
}
