using Railtakt.Core.Travel;
using Railtakt.Ttap;
using Railtakt.Ttap.Harm;

namespace Railtakt.Tests.Ttap;

/// <summary>The bus that passengers can always have, on real days.</summary>
public sealed class StandInBusTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };
    private static readonly Plan Hourly = Tiny.Plan("U R: A 360, B 365-366, C 371-372, D 377").Every(60, times: 8);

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
        Assert.Empty(StandInBus.BoardingIn(plan));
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
        var plan = Together(Hourly, Tiny.Plan("S R: A 365, B 370").Every(15, times: 32));
        Assert.Equal(minutes, Ride(plan.WithKm(10), from, to), 0.01);
    }

    [Fact]
    public void OnlyAJunctionWithABusierLineMakesARideChangeBuses()
    {
        var spur = Together(Hourly, Tiny.Plan("F freight: B 400, X 405"));
        Assert.Equal(40 + 45, Ride(spur.WithKm(10), "A", "D"), 0.01);

        var crossed = Together(Hourly, Tiny.Plan("S R: B 365, X 370").Every(15, times: 32));
        Assert.Equal(40 + 20 + 45, Ride(crossed.WithKm(10), "A", "D"), 0.01);
    }

    [Fact]
    public void ThoseWhoComeByBusFromABranchGoOnByTrain()
    {
        var main = Tiny.Plan("S S: B 365, A 370").Every(15, times: 60);
        var plan = Together(Tiny.Plan("U R: C 360, B 365").Every(60, times: 15), main).WithKm(20).Carrying("C A 100")
            .Possessing("B-C").During(700, 760);
        var meter = new HarmMeter(plan, new(plan, ForPassengers.HabitsIn(plan)), threads: 1);
        var stakes = Flows.In(meter, meter.RidesOf(main.Trains.Select(Working.Of)), mostDelay: 0, without: null, CancellationToken.None);
        Assert.Equal(100 * meter.Travellers.Slots.Sum(slot => slot.Share), stakes.Load.Sum(), 0.1);
    }

    [Fact]
    public void ATrainThatRunsOnceIsAsRareAsCanBe() => Assert.Equal([80], Boardings(Tiny.Plan("U R: A 360, B 365").OnADay()));

    [Fact]
    public void TheDayBeforeTheWorksAndAnEarlierStepDoNotCount()
    {
        var friday = Serving("2025-10-03", Tiny.Plan("U R: A 360, B 365").Every(30, times: 30));
        var saturday = Serving("2025-10-04", Tiny.Plan("V R: A 1800, B 1805").Every(60, times: 8));
        var plan = Together(friday, saturday) with { NamedDays = (new(2025, 10, 4), new(2025, 10, 4)) };
        Assert.Equal([40], Boardings(plan));
        Assert.Equal([40], Boardings(plan with { Trains = [], Adjustment = new(plan, default, default) }));

        static Plan Serving(string day, Plan trains) => trains with
        {
            Trains = [.. trains.Trains.Select(train => train with { Columns = new([KeyValuePair.Create("service_date", day)]) })],
        };
    }

    [Fact]
    public void FewTrainsOfAnotherTypeDoNotMakeABusyLineARareOne()
    {
        var rare = Tiny.Plan("N EN: A 362, B 367", "I ICE: A 382, B 387").Every(120, times: 4);
        Assert.Equal([20], Boardings(Together(rare, Tiny.Plan("S R: A 365, B 370").Every(30, times: 16))));
    }

    [Fact]
    public void TrainsInPairsAreAsRareAsThePairsAndANightIsNoInterval()
    {
        var pairs = Tiny.Plan("U R: A 360, B 365", "V R: A 365, B 370").Every(60, times: 6).OnADay();
        Assert.Equal([40], Boardings(pairs));

        var days = Together(Tiny.Plan("U R: A 360, B 365").Every(30, times: 8), Tiny.Plan("V R: A 1800, B 1805").Every(30, times: 8));
        Assert.Equal([20], Boardings(days));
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
        Assert.All(
            [usual, plan.LeavingPlatforms("C", 0).During(700, 850).Adjust(ForPassengers)],
            result => Assert.Contains(result.Notes, note => note.Contains("counts for 40min on top", StringComparison.Ordinal)));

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

    private static IEnumerable<int> Boardings(Plan plan) => StandInBus.BoardingIn(plan).Values.Select(boarding => boarding.Seconds / 60);

    // In minutes, when no train runs.
    private static double Ride(Plan plan, string from, string to)
    {
        var travellers = new Travellers(plan, ForPassengers.HabitsIn(plan));
        var journeys = new Journeys(new([], travellers), travellers);
        journeys.To([travellers.Territory.Numbers[new(to)]]);
        return journeys.Mean[0][travellers.Territory.Numbers[new(from)]][0] / 60;
    }
}
