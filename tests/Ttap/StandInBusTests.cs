using Railtakt.Core.Travel;
using Railtakt.Ttap;
using Railtakt.Ttap.Harm;

namespace Railtakt.Tests.Ttap;

/// <summary>The bus that passengers can always have, on real days.</summary>
public sealed class StandInBusTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    [Theory]
    [InlineData(10, 20)]
    [InlineData(30, 20)]
    [InlineData(60, 40)]
    [InlineData(120, 80)]
    [InlineData(240, 80)]
    public void TheRarerTheTrainsTheMoreARideCounts(int interval, int boarding)
    {
        var plan = Tiny.Plan("U R: A 360, B 365", "V R: B 366, A 371").Every(interval, times: 4);
        Assert.Equal(boarding, Ride(plan.WithKm(10).OnADay(), "A", "B") - 15, 0.01);
        Assert.Empty(StandInBus.RarelyServedIn(plan));
    }

    // Each section takes 15 minutes by road.
    [Theory]
    [InlineData("A", "B", 20 + 15)]
    [InlineData("B", "A", 20 + 15)]
    [InlineData("B", "C", 40 + 15)]
    [InlineData("C", "D", 40 + 15)]
    [InlineData("A", "D", 40 + 45)]
    [InlineData("D", "A", 40 + 45)]
    public void ARideOntoAnHourlyBranchCountsAsOnTheBranch(string from, string to, int minutes)
    {
        var plan = Together(Tiny.Plan("U R: A 360, B 365-366, C 371-372, D 377").Every(60, 8), Tiny.Plan("S R: A 365, B 370").Every(15, 32));
        Assert.Equal(minutes, Ride(plan.WithKm(10), from, to), 0.01);
    }

    [Fact]
    public void FewTrainsOfAnotherTypeDoNotMakeABusyLineARareOne()
    {
        var rare = Tiny.Plan("N EN: A 362, B 367", "I ICE: A 382, B 387").Every(120, times: 4);
        Assert.Empty(StandInBus.RarelyServedIn(Together(rare, Tiny.Plan("S R: A 365, B 370").Every(30, times: 16))));
    }

    [Fact]
    public void TrainsInPairsAreAsRareAsThePairsAndANightIsNoInterval()
    {
        var pairs = Tiny.Plan("U R: A 360, B 365", "V R: A 365, B 370").Every(60, times: 6).OnADay();
        Assert.Equal([Duration.Minutes(40)], StandInBus.RarelyServedIn(pairs).Values);

        var days = Together(Tiny.Plan("U R: A 360, B 365").Every(30, times: 8), Tiny.Plan("V R: A 1800, B 1805").Every(30, times: 8));
        Assert.Empty(StandInBus.RarelyServedIn(days));
    }

    [Fact]
    public void AClosedHourlyBranchOfABusyRailwayCostsMoreUnlessTheBoardingIsStated()
    {
        var branch = Tiny.Plan("U R: A 600, B 610-611, C 620", "V R: C 630, B 639-640, A 650").Every(60, times: 6);
        var busy = Tiny.Plan("S S: D 590, A 620", "T S: A 595, D 625").Every(15, times: 24);
        var plan = Together(branch, busy).WithKm(20).Carrying("A C 100");
        var closed = plan.Possessing("B-C").During(700, 850);
        var usual = closed.Adjust(ForPassengers);
        var stated = closed.Adjust(ForPassengers with { Passengers = new() { BusBoarding = Duration.Minutes(20) } });
        Assert.True(usual.Figure("passenger_harm_min") > stated.Figure("passenger_harm_min"));
        Assert.Contains(usual.Notes, note => note.Contains("counts for up to 40min on top", StringComparison.Ordinal));

        var elsewhere = plan.Possessing("A-D").During(700, 850).Adjust(ForPassengers);
        Assert.DoesNotContain(stated.Notes.Concat(elsewhere.Notes), note => note.Contains("bus_boarding", StringComparison.Ordinal));
    }

    private static Plan Together(Plan one, Plan other) => (one with
    {
        Trains = [.. one.Trains, .. other.Trains],
        Infrastructure = new(
            one.Infrastructure.Points.UnionBy(other.Infrastructure.Points, point => point.Id),
            one.Infrastructure.Sections.UnionBy(other.Infrastructure.Sections, section => section.Id)),
    }).OnADay();

    // In minutes, when no train runs.
    private static double Ride(Plan plan, string from, string to)
    {
        var travellers = new Travellers(plan, ForPassengers.HabitsIn(plan));
        var journeys = new Journeys(new([], travellers), travellers);
        journeys.To([travellers.Territory.Numbers[new(to)]]);
        return journeys.Mean[0][travellers.Territory.Numbers[new(from)]][0] / 60;
    }
}
