using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

/// <summary>Choices that the search for passengers takes back.</summary>
public sealed class RevisionTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    // Most passengers would like the intercity to stop at C, as it does once it must turn there.
    private static readonly Plan Line = Tiny.Plan(
            "ic IC: A 0, B 8-9, ~C 17, D 25",
            "ci IC: D 30, ~C 38, B 46-47, A 55",
            "r R: B 40, C 49",
            "s R: C 0, B 9")
        .WithKm(15).Carrying("A C 500", "C A 500", "A D 1");

    [Fact]
    public void SmallerWorksCanHaveThePlanOfAClosure()
    {
        var slowed = Line.Possessing("C-D", null, extraMinutes: 5).Adjust(ForPassengers);
        var closed = Line.Possessing("C-D").Adjust(ForPassengers);
        Assert.Equal(closed.Trains(), slowed.Trains());
        Assert.Equal(closed.Figure("passenger_harm_min"), slowed.Figure("passenger_harm_min"));
        Assert.Contains(slowed.Notes, note => note.StartsWith("Passenger trains keep off", StringComparison.Ordinal));
    }

    [Fact]
    public void TrainsGoThroughOpenWorksIfTheyMayTurnOnlyAtClosures()
    {
        var result = Line.Possessing("C-D", null, extraMinutes: 5).Adjust(ForPassengers with { ShortTurning = TurningFreedom.Fixed });
        Assert.Equal(0, result.Figure("lost_train_km"));
    }

    [Fact]
    public void APlanThatPassengersGainByIsStillProven()
    {
        var result = Line.Possessing("C-D").Adjust(ForPassengers);
        Assert.True(result.Objective < 0);
        Assert.Equal((Status.Optimal, 0), (result.Status, result.Figure("harm")));
    }

    [Fact]
    public void WhereOnlySomeTrainsOfALineFitADiversionTheOthersAreTurned()
    {
        // Freight that may not be cancelled fills the way round in one half of the hour.
        var freight = Enumerable.Range(0, 10).Select(number => $"f{number} freight: X {36 + (3 * number)}, Y {44 + (3 * number)}");
        var plan = Tiny.Plan(
        [
            "a1 IC: A 0, B 8-9, ~C 17, ~D 25, E 33-34, F 42",
            "a2 IC: A 30, B 38-39, ~C 47, ~D 55, E 63-64, F 72",
            "b1 IC: F 0, E 8-9, ~D 17, ~C 25, B 33-34, A 42",
            "b2 IC: F 30, E 38-39, ~D 47, ~C 55, B 63-64, A 72",
            "t L: B 0, X 8-9, Y 17-18, E 26",
            "u L: E 0, Y 8-9, X 17-18, B 26",
            .. freight,
        ]);
        plan = plan with { Trains = [.. plan.Trains.Select(train => train with { Line = train.Type })] };
        var options = ForPassengers with { MaxDelay = Duration.Minutes(1), Passengers = new() { FreightPrice = 1e6 } };
        var result = plan.WithKm(15).Carrying("A F 600", "F A 600", "A B 5").Possessing("C-D").Adjust(options);
        Assert.Equal(2, result.Figure("diverted"));
        Assert.Equal(2, result.Figure("short_turned"));
        Assert.Equal(0, result.Figure("cancelled"));
    }
}
