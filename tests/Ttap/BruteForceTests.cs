using Railtakt.Ttap;
using Railtakt.Ttap.Aggregation;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Tests.Ttap;

public class BruteForceTests
{
    private const int SeedsPerBatch = 50;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void TheOptimumEqualsBruteForceOnBothBackendsWithAndWithoutAggregation(int batch)
    {
        var optima = new List<double>();
        foreach (var seed in Enumerable.Range(batch * SeedsPerBatch, SeedsPerBatch))
        {
            var (plan, options) = Instance(seed, mostTrains: 4, mostLegs: 3);
            if (new BruteForce(plan, options) is not { IsComparable: true } bruteForce)
            {
                continue;
            }

            var (one, other) = seed % 2 == 0 ? ("cp-sat", "scip") : ("scip", "cp-sat");
            (string Solver, Method Method, IReadOnlyList<IAggregationPass> Passes)[] ways =
            [
                (one, Method.Lazy, []), (other, Method.Lazy, options.Aggregation),
                (one, Method.Whole, seed % 4 < 2 ? [new MergeThroughEvents()] : [new DropHeadways()]),
            ];
            var results = Array.ConvertAll(ways, way => plan.Adjust(options with { Aggregation = way.Passes, Method = way.Method }, way.Solver));
            optima.Add(bruteForce.LeastCost(ceiling: (results[0].Objective ?? 0) + 1));
            foreach (var ((solver, method, aggregation), result) in ways.Zip(results))
            {
                Assert.True(
                    result.Status == Status.Optimal && Math.Abs(optima[^1] - result.Objective ?? 1) < 1e-3 && Math.Abs(optima[^1] - result.Bound ?? 1) < 1e-2,
                    $"Seed {seed}, {solver}, {method}, {aggregation.Count} passes: {result.Status} {result.Objective} ≥ {result.Bound}, not {optima[^1]}.");
            }
        }

        // The draw must keep producing instances that need a decision.
        Assert.True(optima.Count(cost => cost > 0) >= SeedsPerBatch / 4);
    }

    [Fact]
    public void EveryProcedureGivesAValidTimetableOnLargerNetworks()
    {
        foreach (var seed in Enumerable.Range(1000, 50))
        {
            var (plan, options) = Instance(seed, mostTrains: 7, mostLegs: 6);
            var exact = plan.Adjust(options);
            Assert.Equal(Status.Optimal, exact.Status);
            var free = options with { ShortTurning = TurningFreedom.Flexible, LongerStops = true, UnpairedWeight = new(0) };
            Assert.True(plan.Adjust(free).Objective <= exact.Objective + 1e-6, $"Seed {seed}: more freedom made it worse.");
            Assert.NotNull(plan.Adjust(free with { Turnarounds = new OptimalPairing(new()), Aggregation = [.. options.Aggregation, new RemovePoints(new())] }).Plan);
            Assert.NotNull(plan.Adjust(options with { PairTurnarounds = PairingTime.After, Turnarounds = new MaxFirstComeFirstServed(new() { MaxTurnaround = Duration.Minutes(4) }) }).Plan);
            Assert.True(plan.Adjust(options with { Aggregation = [.. options.Aggregation.Take(seed % 3), new RemovePoints(new())] }).Objective >= exact.Objective - 1e-6);
        }
    }

    [Fact]
    public void WithoutPossessionsNothingChangesHoweverFaultyThePlan()
    {
        foreach (var seed in Enumerable.Range(2000, 300))
        {
            var plan = new RandomNetwork(seed).Draw(mostTrains: 8, mostLegs: 5) with { Possessions = [] };
            var result = plan.Adjust((seed % 2 == 0 ? Adjusting.Exact : Adjusting.Free) with { MaxDelay = Duration.Minutes(3) });
            Assert.Equal(plan.Text(), result.Trains());
            Assert.Equal(plan.Turnarounds, result.Timetable().Turnarounds.AsEnumerable());
            Assert.Empty(result.Changes("change"));
        }
    }

    private static (Plan Plan, TtapOptions Options) Instance(int seed, int mostTrains, int mostLegs)
    {
        var random = new RandomNetwork(seed);
        return (random.Draw(mostTrains, mostLegs), Adjusting.Exact with
        {
            MaxDelay = Duration.Minutes(random.Pick(1, 2, 2, 3)),
            CancelWeight = random.Pick(new Weight(1e6), new(200), new(item => 500.5 * item.Train.Calls.Length, "by length")),
            DelayWeight = random.Pick(new Weight(1), new(item => item.Position / 3.0, "by position")),
            ExistingConflicts = random.Pick(ExistingConflicts.Keep, ExistingConflicts.Resolve),
            Turnarounds = random.Pick<ITurnaroundStrategy>(new FirstComeFirstServed(), new Mixed(new() { MaxTurnaround = Duration.Minutes(4) })),
        });
    }
}
