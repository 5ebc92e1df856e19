using Railtakt.Ttap;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Pins;

namespace Railtakt.Tests.Ttap;

/// <summary>Measures beside closed stations, bottlenecks, and the user's own rules and prices.</summary>
public sealed class MeasureLimitTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    // A main line from A to F, and a quicker way from B to E.
    private static readonly Plan Lines = Tiny.Plan(
            "ic IC: A 0, B 8-9, ~C 17, ~D 25, E 33-34, F 42",
            "ci IC: F 0, E 8-9, ~D 17, ~C 25, B 33-34, A 42",
            "r R: A 15, B 23-24, C 32-33, D 41-42, E 50-51, F 59",
            "s R: F 15, E 23-24, D 32-33, C 41-42, B 50-51, A 59",
            "t L: B 40, X 48-49, Y 57-58, E 66",
            "u L: E 40, Y 48-49, X 57-58, B 66")
        .WithKm(15).Carrying("A F 600", "F A 600", "A C 2", "F D 2");

    [Theory]
    [InlineData("B")]
    [InlineData("E")]
    [InlineData("Y")]
    public void ADiversionMayLeadThroughAClosedStation(string closed)
    {
        var result = Lines.Possessing("C-D").LeavingPlatforms(closed, 0).Adjust(ForPassengers);
        Assert.Contains(result.Trains(), train => train.StartsWith("ic: A 0", StringComparison.Ordinal) && train.Contains(" F "));
    }

    [Fact]
    public void ADiversionThatWouldEndOffItsRouteIsNotOffered()
    {
        var plan = Lines.WithPoint("E", point => point with { CanTurn = false }).Possessing("C-D").Possessing("E-F").Carrying("A Y 900");
        Assert.Equal(0, plan.Adjust(ForPassengers).Figure("diverted"));
    }

    [Fact]
    public void AStopToChangeDirectionIsNotLeftOut()
    {
        var plan = Tiny.Plan("r: A 0, H 5-10, B 15", "s: B 30, H 35-40, A 45").WithKm(8).LeavingPlatforms("H", 0).Carrying("A B 500");
        Assert.Empty((plan with { Passages = [new("A", "H", "B", Reverses: true)] }).Adjust(ForPassengers).Trains());
    }

    [Fact]
    public void ARuleForOneTrainLeavesTheOthersTheirMeasures()
    {
        var pin = new Pin(new() { Train = "r", At = "C", Arrival = new Instant(32 * 60) });
        var result = Lines.Possessing("C-D").Adjust(ForPassengers, rules: pin);
        Assert.Contains("diversion | ic", result.Changes("change", "original"));
        Assert.DoesNotContain("diversion | r", result.Changes("change", "original"));
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1e6, 0)]
    public void AStationsPriceCountsAgainstDivertingItsTrains(double price, int withoutTrains)
    {
        var result = Lines.Possessing("C-D").Adjust(ForPassengers with { Passengers = new() { StationPrice = price } });
        Assert.Equal(withoutTrains, result.Figure("stations_without_trains"));
    }

    [Fact]
    public void ATermPricesTheLatenessOfADiversion()
    {
        var plan = Lines.Possessing("C-D").Possessing("X-Y", null, extraMinutes: 3);
        var terms = ForPassengers with { ObjectiveTerms = [new DelayTerm(new() { Type = "IC", Weight = new(1000) })] };
        Assert.Contains("diversion | ic", plan.Adjust(ForPassengers).Changes("change", "original"));
        Assert.DoesNotContain("diversion | ic", plan.Adjust(terms).Changes("change", "original"));
    }

    [Fact]
    public void TrainsGoRoundALineThatIsTooSlow() => Assert.Contains(
        "diversion | ic",
        Lines.Possessing("C-D", null, extraMinutes: 15).Adjust(ForPassengers).Changes("change", "original"));

    [Fact]
    public void ATrainThatMakesWayForADivertedOneNamesTheWorks()
    {
        var plan = (Lines with { Trains = Lines.Trains.Add(Tiny.Train("v L: B 11, X 19")) }).Possessing("C-D");
        Assert.Contains("v | headway at B - X with ic; C - D closed", plan.Adjust(ForPassengers).Changes("train", "cause"));
    }

    [Fact]
    public void HarmGrowsWithTheWorks()
    {
        var closed = Lines.Possessing("C-D");
        Plan[] growing =
        [
            Lines.Possessing("C-D", null, extraMinutes: 2),
            Lines.Possessing("C-D", null, extraMinutes: 15),
            closed,
            closed.LeavingPlatforms("C", 0),
            closed.LeavingPlatforms("C", 0).Possessing("X-Y"),
        ];
        var harms = growing.Select(plan => plan.Adjust(ForPassengers).Figure("harm")).ToList();
        Assert.Equal(harms.Order(), harms);
    }

    [Theory]
    [InlineData("sections: { A - B: { barred: [ICE] } }\nsteps: [ttap]", "barred to ICE, but no train is of such a type")]
    [InlineData("steps: [{ use: ttap, objective: trains, measures: { max_detour: 5min } }]", "count only with objective: passengers")]
    public void WhatCanHaveNoEffectIsNamed(string scenario, string note)
    {
        using var files = new Workspace();
        files.Write("net", Lines);
        Assert.Contains(note, files.Run($"network: net\n{scenario}").Expect(0).Out, StringComparison.Ordinal);
    }
}
