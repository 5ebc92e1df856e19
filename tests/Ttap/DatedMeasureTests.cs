using Railtakt.Core.Travel;
using Railtakt.Ttap;
using Railtakt.Ttap.Harm;
using Railtakt.Ttap.Measures;

namespace Railtakt.Tests.Ttap;

/// <summary>What the search for passengers does differently on real days.</summary>
public sealed class DatedMeasureTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    [Theory]
    [InlineData(15, 20)]
    [InlineData(30, 20)]
    [InlineData(60, 40)]
    [InlineData(120, 80)]
    [InlineData(240, 80)]
    public void TheRarerTheTrainsTheMoreARideOnTheStandInBusCounts(int interval, int boarding)
    {
        var plan = Tiny.Plan("U R: A 360, B 400", "V R: B 365, A 405").Every(interval, times: 4);
        Assert.Equal(Duration.Minutes(boarding), StandInBus.BoardingIn(plan.OnADay()));
        Assert.Equal(Duration.Minutes(20), StandInBus.BoardingIn(plan));
    }

    [Fact]
    public void AShortShuttleDoesNotMakeAnHourlyRailwayAFrequentOne()
    {
        var main = Tiny.Plan("U R: A 360, B 400, C 480").Every(60, times: 4);
        var shuttle = Tiny.Plan("S R: A 365, B 370").Every(15, times: 16);
        Assert.Equal(Duration.Minutes(40), StandInBus.BoardingIn((main with { Trains = [.. main.Trains, .. shuttle.Trains] }).OnADay()));
    }

    [Fact]
    public void OnAnHourlyLineAClosureCostsMoreUnlessTheBoardingIsStated()
    {
        var plan = Tiny.Plan("U R: A 600, B 610-611, C 620", "V R: C 630, B 639-640, A 650").Every(60, times: 6)
            .WithKm(20).Carrying("A C 100").OnADay().Possessing("B-C").During(700, 850);
        var usual = plan.Adjust(ForPassengers);
        var stated = plan.Adjust(ForPassengers with { Passengers = new() { BusBoarding = Duration.Minutes(20) } });
        Assert.True(usual.Figure("passenger_harm_min") > stated.Figure("passenger_harm_min"));
        Assert.Contains(usual.Notes, note => note.Contains("counts for 40min on top", StringComparison.Ordinal));
        Assert.DoesNotContain(stated.Notes, note => note.Contains("bus_boarding", StringComparison.Ordinal));
    }

    [Fact]
    public void LinesAreOfferedADiversionOneAtATimeAndEachOnce()
    {
        var hour = Tiny.Plan(
            "p IC: A 600, B 608-609, ~C 617, E 625-626, F 634",
            "q IC: G 630, B 638-639, ~C 647, E 655-656, F 664",
            "t L: B 600, X 610-611, E 621");
        var plan = (hour with { Trains = [.. hour.Trains.Select(train => train with { Line = train.Id.Value })] }).Every(60, times: 3)
            .WithKm(15).Carrying("A F 600", "G F 300").OnADay().Possessing("C-E");
        var options = ForPassengers.InPassengerSeconds();
        var search = new MeasureSearch(new(new HarmMeter(plan, new(plan, options.HabitsIn(plan)), threads: 1), CancellationToken.None));
        var plain = new Repertoire(plan, options, _ => true).Plain;

        Assert.True(search.HasClearDiversion(plain));
        Assert.Equal(["p1", "p2", "p3"], DivertedNext());
        Assert.Equal(["q1", "q2", "q3"], DivertedNext());
        Assert.Null(search.WithOneLineDiverted(plain));

        IEnumerable<string> DivertedNext() => Assert.Single(search.WithOneLineDiverted(plain)?.Measures ?? []).Trains
            .Select(train => train.Value).Order(StringComparer.Ordinal);
    }
}
