using Railtakt.Core.Editing;
using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Periodic;
using Railtakt.Spot;
using Railtakt.Spot.Linearised;
using Railtakt.Spot.Results;

namespace Railtakt.Tests.Spot;

public class SpotTests
{
    private static readonly SpotOptions Small = new() { DwellSlack = Duration.Minutes(1), TransferPenalty = Duration.Minutes(40), MinTransfer = Duration.Minutes(1), TransferWeight = 1.5 };

    // Figure 3.1. The table's 11 is 11.25, and in (c) it gives the 10 minutes of extra dwell, which half the passengers suffer, with the wrong adaption time.
    [Theory]
    [InlineData("a1: S1 0, S2 10, S3 20|a2: S1 40, S2 50, S3 60|b: S2 30, S3 40", 16.67, 10, 16.67)]
    [InlineData("a1: S1 0, S2 10, S3 20|a2: S1 30, S2 40, S3 50|b: S2 25, S3 35", 15, 11.25, 15)]
    [InlineData("a1: S1 0, S2 10, S3 20|a2: S1 30, S2 40-50, S3 60|b: S2 30, S3 40", 15, 10, 15 + 5)]
    public void AdaptionTimesAreThoseOfTable31(string trains, double s1ToS2, double s2ToS3, double s1ToS3)
    {
        var routing = Route(Tiny.Plan(trains.Split('|')).Carrying("S1-S2 1", "S2-S3 1", "S1-S3 1"), new() { AdaptionWeight = 1 });
        var beyondRunning = routing.Network.Pairs.Zip(routing.Means).ToDictionary(pair => $"{pair.First.Demand.Origin}-{pair.First.Demand.Destination}", pair => Math.Round(pair.Second, 2));
        Assert.Equal((s1ToS2 + 10, s2ToS3 + 10, s1ToS3 + 20), (beyondRunning["S1-S2"], beyondRunning["S2-S3"], beyondRunning["S1-S3"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void TheObjectiveIsThatOfEveryPassengerOnTheirOwn(double adaptionWeight)
    {
        foreach (var random in Enumerable.Range(0, 30).Select(seed => new Random(seed)))
        {
            var options = Small with { AdaptionWeight = adaptionWeight };
            var plan = Tiny.Plan("R1: A 0, B 4-5, C 9", "R2: A 0, B 4-7, C 11", "IC: A 0, ~B 2, C 5-6, D 9", "X1: B 0, E 3", "X2: B 0, E 4", "Y: E 0, F 3")
                .ChangeTrains(train => train.Shifted(Duration.Minutes(random.Next(30)))).Carrying("A-C 7", "A-E 3", "B-D 2", "A-F 1", "B-E 5", "F-A 4") with
            { Period = Duration.Minutes(30) };
            var routing = Route(plan, options);
            Assert.Equal(Reference.Total(plan, options.PerceptionIn(plan)), routing.Total, tolerance: 1e-6);
            Assert.True(LowerBound.Total(routing.Network) <= routing.Total + 1e-6);
        }
    }

    [Fact]
    public void NobodyRidesInACircleToAvoidWaiting()
    {
        var plan = Tiny.Plan("Direct: A 50, B 60", "Away: A 5, C 25", "Back: C 28, A 46").Carrying("A-B 1");
        Assert.Equal(10 + (3 * 30), Route(plan, new()).Total);
    }

    [Theory]
    [InlineData("search", "cp-sat")]
    [InlineData("whole", "cp-sat")]
    [InlineData("whole", "scip")]
    [InlineData("relax-and-fix", "highs")]
    public void SmallCasesMatchBruteForce(string way, string solver)
    {
        var options = way == "search" ? Small : Small with { Method = Method.Whole, Linearised = new() { RelaxAndFix = way == "relax-and-fix", BusiestTransferOnly = false } };
        foreach (var random in Enumerable.Range(0, way == "search" ? 8 : 2).Select(seed => new Random(seed)))
        {
            var plan = Tiny.Plan($"a1: A 0, B 2-3, C {random.Next(5, 8)}", "a2: A 0, B 2-3, C 5", $"b: B 0, C {random.Next(1, 4)}-4, D 6")
                .Carrying($"A-B {random.Next(1, 9)}", $"B-C {random.Next(1, 9)}", $"A-C {random.Next(1, 9)}", $"A-D {random.Next(1, 9)}") with
            { Period = Duration.Minutes(6), Timing = Timing.Draft };
            var design = new Design(plan, options.Brief(plan) with { RespectsInfrastructure = false });
            var best = Designing.AllTimes(design.Problem).Min(times => Reference.Total(design.PlanAt(times, Timing.Ideal), options.PerceptionIn(plan)));
            var result = new SpotStep(options).On(plan, solver, work: way == "search" ? 0.005 : 100);
            Assert.Equal(best, result.Objective ?? 0, tolerance: 1e-6);
            Assert.True(result.Bound <= best + 1e-6);
        }
    }

    [Fact]
    public void TheLinearisedModelProvesWhatTheSearchFinds()
    {
        var plan = Tiny.Plan("a1: A 0, B 2-3, C 5", "a2: A 0, B 2-3, C 5", "b: B 0, C 2").Carrying("A-B 3", "B-C 5", "A-C 2") with { Period = Duration.Minutes(12), Timing = Timing.Draft };
        var (searched, solved) = (new SpotStep(Small).On(plan, work: 0.02), new SpotStep(Small with { Method = Method.Whole }).On(plan, work: 100));
        Assert.Equal((Status.Feasible, Status.Optimal), (searched.Status, solved.Status));
        Assert.Equal(solved.Objective ?? 0, searched.Objective ?? -1, tolerance: 1e-6);
    }

    [Fact]
    public void AStopBeforeTheModelIsBuiltLeavesItsStartAndNoProof()
    {
        var plan = Tiny.Plan("a1: A 0, B 2-3, C 5", "a2: A 0, B 2-3, C 5", "b: B 0, C 2").Carrying("A-B 3", "B-C 5", "A-C 2");
        var result = new SpotStep(new() { Method = Method.Whole }).Run(plan, new(Adjusting.Backend("cp-sat")) { Stop = new(canceled: true) });
        Assert.Equal(Status.Feasible, result.Status);
        Assert.StartsWith("The step was stopped before the linearised model was built", result.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void WithoutAPenaltyNobodyChangesTrainsForNothing()
    {
        // From B, the stopping train would bring them to C just in time for the express that they can also wait for.
        var plan = Tiny.Plan("Feeder: A 0, B 5", "Stopping: B 8, C 18", "Express: B 15, C 20-21, D 30").Carrying("A-D 10");
        var report = new PassengerReport(Route(plan, new() { TransferPenalty = Duration.Zero }));
        Assert.Equal<string>(["B", "Feeder", "Express", "10", "10"], report.Tables().Single(table => table.Name == "transfers").Rows.Single());
    }

    [Fact]
    public void EachReductionLeavesOutWhatItSays()
    {
        var network = Route(Tiny.Plan("a1: A 0, B 2-3, C 5", "a2: A 9, B 11-12, C 14", "b: B 0, D 2").Carrying("A-B 60", "A-C 10", "A-D 30"), new()).Network;
        Assert.Equal(["B", "D", "C"], Destinations(new()));
        Assert.Equal(["B", "C"], Destinations(new() { DirectPairsOnly = true }));
        Assert.Equal(["B", "C"], Destinations(new() { MaxTransfers = 0 }));
        Assert.Equal(["B", "D"], Destinations(new() { PassengerShare = Share.Percent(61) }));
        Assert.True(Variables(firstTrain: true) < Variables(firstTrain: false));

        IEnumerable<string> Destinations(LinearisedOptions options) => new RouteGeneration(network, options, default).Pairs.Select(pair => pair.Pair.Demand.Destination.Value);

        int Variables(bool firstTrain) => new SpotModel(network, new RouteGeneration(network, new(), default).Pairs, firstTrain, new(false), null, default).Model.Domains.Count;
    }

    [Fact]
    public void ItSpacesTrainsEvenlyTimesTheTransferAndSaysSo()
    {
        var result = new SpotStep(new()).On(Tiny.Plan("a1: A 0, B 10", "a2: A 1, B 11", "b1: B 0, C 10", "b2: B 1, C 11").Carrying("A-C 100", "C-A 5"));
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal(["C | A |  | ", "A | C | 88 | 0"], result.Rows("pairs", "origin", "destination", "perceived_min", "excess_min"));
        Assert.Equal(["B | 50 | 3", "B | 50 | 3"], result.Rows("transfers", "point", "passengers", "transfer_min"));
        Assert.Equal(["30 + 30", "30 + 30"], result.Rows("regularity", "intervals_min"));
        Assert.Equal((20, 45, 3, 20), (result.Figure("in_train_min"), result.Figure("adaption_min"), result.Figure("transfer_min"), result.Figure("transfer_penalty_min")));
    }

    [Fact]
    public void ItKeepsWishesAndSaysWhatItLacks()
    {
        var plan = Tiny.Plan("a1: A 0, B 10", "a2: A 1, B 11");
        var timetable = new SpotStep(new()).On(plan.Carrying("A-B 1").Wishing(ActivityKind.FixedTime, null, new("a1", 0, false), 7, 7).Wishing(ActivityKind.Sync, new("a1", 0, false), new("a2", 0, false), 5, 20), work: 0.02);
        Assert.Equal(["a1: A 7, B 17", "a2: A 27, B 37"], timetable.Trains());
        Assert.Contains("spot needs passengers", Assert.Throws<BadInputException>(() => new SpotStep(new()).On(plan)).Message, StringComparison.Ordinal);
    }

    private static Routing Route(Plan plan, SpotOptions options)
    {
        var design = new Design(plan, options.Brief(plan) with { RespectsInfrastructure = false });
        return new Routing(options.PassengersIn(design)).Under(design.Trains?.TimesIn(plan) ?? []);
    }
}
