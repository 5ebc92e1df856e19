using Railtakt.Buses;
using Railtakt.Ttap;

namespace Railtakt.Tests.Buses;

public sealed class BusTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    // Each section takes a bus 8 minutes, and passing a station saves it 2.
    private static readonly Plan Line = Tiny.Plan(
            "r R: A 0, B 5-6, C 11-12, D 17-18, E 23",
            "s R: E 30, D 35-36, C 41-42, B 47-48, A 53")
        .WithKm(5);

    private static readonly Plan Closed = Line.Carrying("A E 70", "E A 70", "C A 5").Possessing("B-C-D");

    [Fact]
    public void ABusWaitsForTheTurnedTrainAndHasSeatsForAll()
    {
        var result = Buses(Closed.Carrying("A D 60", "E B 20"));
        string[] columns = ["from", "departure", "via", "to", "arrival", "passengers", "buses", "from_train", "from_train_min"];
        Assert.Equal(
            ["B | 0:10:00 | C 0:18:00 | D | 0:26:00 | 60 | 2 | r.1 | 5", "D | 0:40:00 | C 0:48:00 | B | 0:56:00 | 20 | 1 | s.1 | 5"],
            result.Rows("bus-trips", columns));
    }

    [Fact]
    public void TheLossIsThatOfTheJourneyByBus()
    {
        // They are at D by 26 in place of 17, and it takes 2 minutes more to leave a bus. The change counts for 5.
        Assert.Equal(60 * (9 + 2 + 5), Buses(Closed.Carrying("A D 60")).Figure("passenger_harm_min"));
    }

    [Fact]
    public void AStationWithoutPassengersKeepsItsServiceAtAnyPrice()
    {
        var result = Buses(Closed.Carrying("A B 1"), new() { HourPrice = new(1e9) });
        Assert.Equal(["B, C, D"], result.Rows("bus-lines", "stops"));
        Assert.Equal((2, 0), (result.Figure("bus_trips"), result.Figure("stations_without_service")));
    }

    [Theory]
    [InlineData(400, "express stopping")]
    [InlineData(4, "stopping")]
    public void AnExpressRunsIfItSavesMoreThanItCosts(int through, string kinds)
    {
        var options = new BusOptions { RoadTimes = [new() { From = "B", To = "D", Time = Duration.Minutes(7) }] };
        var result = Buses(Closed.Carrying($"A D {through}", $"E B {through}", "C A 5"), options);
        Assert.Equal(kinds, string.Join(' ', result.Rows("bus-lines", "kind").Order()));
        Assert.Contains(result.Notes, note => note.StartsWith("The road times of B - C, C - D are estimated", StringComparison.Ordinal));
    }

    [Fact]
    public void DearerBusesRunLessOftenAndCostPassengersMore()
    {
        var plan = Line.Every(minutes: 10, times: 6).Carrying("A D 60", "E B 60", "C A 10").Possessing("B-C-D");
        var (cheap, dear) = (Buses(plan, new() { HourPrice = new(10) }), Buses(plan, new() { HourPrice = new(5000) }));
        Assert.True(dear.Figure("bus_hours") < cheap.Figure("bus_hours"));
        Assert.True(dear.Figure("passenger_harm_min") > cheap.Figure("passenger_harm_min"));
        Assert.Equal(0, dear.Figure("stations_without_service"));
    }

    [Fact]
    public void ABranchsBusLeavesEarlyEnoughForTheMainLine()
    {
        var plan = Tiny.Plan("b R: X 10, Y 14-15, B 20", "m IC: A 15, B 24-25, C 35").WithKm(5).Carrying("X C 30").Possessing("B-Y-X");
        var trips = Buses(plan).Rows("bus-trips", "from", "departure", "arrival", "to_train", "to_train_min");
        Assert.Equal(["X | 0:04:00 | 0:20:00 | m | 5"], trips);
    }

    [Fact]
    public void NeighboursThatBothKeepTrainsAreJoinedAtAnyPrice()
    {
        var result = Buses(Line.Carrying("A B 100", "C E 100", "E C 100").Possessing("B-C"), new() { HourPrice = new(1e9) });
        Assert.Equal(["B | C", "C | B"], result.Rows("bus-trips", "from", "to"));
    }

    [Fact]
    public void EachBusMoreLowersTheLoss()
    {
        var losses = Enumerable.Range(0, 4).Select(most => Buses(Closed, new() { MostBuses = most }).Figure("passenger_harm_min")).ToList();
        Assert.Equal(losses.OrderDescending(), losses);
    }

    [Fact]
    public void ABarredStationIsPassedAndNamed()
    {
        var result = Buses(Closed, new() { Stops = [new() { At = "C", Barred = true }] });
        Assert.Equal(["B, D"], result.Rows("bus-lines", "stops"));
        Assert.Contains("Neither trains nor buses for a time: C.", result.Notes);
    }

    [Fact]
    public void ATrainThatEndsAtAStationTakesNobodyFromIt()
    {
        var plan = Tiny.Plan("r R: A 0, B 5-6, C 11-12, D 17-18, E 23", "b R: X 5, C 14").WithKm(5).Carrying("C A 5").Possessing("B-C-D");
        var result = Buses(plan, new() { Stops = [new() { At = "C", Barred = true }] });
        Assert.Contains("Neither trains nor buses for a time: C.", result.Notes);
    }

    [Fact]
    public void WhereAnEndIsBarredBusesGoOnToTheNextStop()
    {
        var result = Buses(Closed, new() { Stops = [new() { At = "D", Barred = true }] });
        Assert.Contains("B, C, E", result.Rows("bus-lines", "stops"));
        Assert.Equal(0, result.Figure("stations_without_service"));
    }

    [Fact]
    public void AWalkToAMovedStopIsAllowedFor()
    {
        var result = Buses(Closed.Carrying("A D 70"), new() { Stops = [new() { At = "B", Walk = Duration.Minutes(4) }] });
        Assert.Contains("B | 0:14:00 | 9", result.Rows("bus-trips", "from", "departure", "from_train_min"));
    }

    [Theory]
    [InlineData(0, "C | 170")]
    [InlineData(1, "C | 120")]
    [InlineData(2, "C | 70")]
    public void ALimitSaysHowManyItStrandsAndWhere(int most, string stranded)
    {
        var result = Buses(Closed.Carrying("C D 170"), new() { MostBuses = most, Policy = [new EachTrain()] });
        Assert.Equal(most, result.Figure("buses"));
        Assert.Equal([stranded], result.Rows("stranded", "point", "passengers"));
        Assert.Contains(result.Notes, note => note.StartsWith($"It would take 4 buses. With {most}, passengers", StringComparison.Ordinal));
    }

    [Fact]
    public void OnRealDaysOnlyTheLostTrainsGetBusesAndOneVehicleWorksThemAll()
    {
        var plan = Line.Every(minutes: 60, times: 5).OnADay().Carrying("A D 20", "E B 20", "D E 500", "E D 500")
            .Possessing("B-C-D").During(60, 180);
        Assert.Equal(
            ["2026-03-07 01:10 | 1", "2026-03-07 01:40 | 1", "2026-03-07 02:10 | 1", "2026-03-07 02:40 | 1"],
            Buses(plan).Rows("bus-trips", "departure", "vehicles"));
    }

    [Fact]
    public void WorksThatTakeNoStopNeedNoBus()
    {
        var result = Buses(Line.Possessing("B-C", null, extraMinutes: 2));
        Assert.Equal((Status.Optimal, 0), (result.Status, result.Figure("buses")));
    }

    [Fact]
    public void EachTrainGivesEveryLostStretchItsBus()
    {
        var plan = Line.Every(minutes: 10, times: 6).Carrying("A B 1").Possessing("B-C-D");
        Assert.Equal(12, Buses(plan, new() { Policy = [new EachTrain()] }).Figure("bus_trips"));
    }

    [Fact]
    public void ScriptsSetThePriceAndThePolicy()
    {
        using var files = new Workspace();
        files.Write("net", Closed);
        files.Write("named.csx", """
            public class Named : IBusPolicy
            {
                public IEnumerable<BusTrip> Revise(Plan plan, IReadOnlyList<BusTrip> proposed) =>
                    proposed.Where(trip => trip.IsLikeTrain).Select(trip => trip with { Line = "Valley", IsRequired = true });
            }
            """);
        const string Buses = "{ use: buses, policy: { file: named.csx }, hour_price: { script: 'Train.Type == \"R\" ? 0 : 1e6' } }";
        var outcome = files.Run($"network: net\npossessions: [{{ between: [B, D] }}]\nsteps: [ttap, {Buses}]", "--json").Expect(0);
        Assert.Contains("Valley-2,Valley,D", files.Read("out/bus-trips.csv"), StringComparison.Ordinal);
        Assert.Equal(outcome.Figure("passenger_harm_min"), outcome.Figure("harm"));
    }

    [Theory]
    [InlineData("[buses]", "s.yaml:2: buses needs the timetable that an earlier step has adjusted")]
    [InlineData("[ttap, { use: buses, stops: [{ at: C, lat: 50 }] }]", "s.yaml:2: the stop has only one of lat and lon")]
    [InlineData("[ttap, { use: buses, road_times: roads.csv }]", "roads.csv:3: no point \"Q\"")]
    [InlineData("[ttap, { use: buses, road_times: [{ from: B, to: C, time: 0s }] }]", "s.yaml:2: time cannot be")]
    public void BadInputIsNamedWithItsPlace(string steps, string message)
    {
        using var files = new Workspace();
        files.Write("net", Closed);
        files.Write("roads.csv", "from,to,time\nB,C,9min\nC,Q,4min\n");
        Assert.Contains(message, files.Relative(files.Run($"network: net\nsteps: {steps}").Expect(2).Error), StringComparison.Ordinal);
    }

    private static StepResult Buses(Plan plan, BusOptions? options = null) =>
        new BusStep(options ?? new()).Run(plan.Adjust(ForPassengers).Timetable(), new(Adjusting.Backend("cp-sat")));
}
