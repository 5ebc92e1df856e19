using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

public class PassingBruteForceTests
{
    private const int Seeds = 150;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LoopsAndJunctionsAreRespectedAsBruteForceWould(bool isDated)
    {
        var (changedByLoops, changedByJunctions) = (0, 0);
        foreach (var seed in Enumerable.Range(41_000, Seeds))
        {
            var random = new RandomNetwork(seed);
            var drawn = new RandomPassings(random).Draw();
            var plan = isDated ? random.OnADay(drawn, minutes: 12) : drawn;
            var options = Options(random) with { ExistingConflicts = random.Pick(ExistingConflicts.Keep, ExistingConflicts.Resolve) };

            StepResult[] results = [plan.Adjust(options), plan.Adjust(options with { Method = Method.Whole, Aggregation = [] }, "scip")];
            var least = new FreeBruteForce(plan, options).LeastCost(ceiling: (results[0].Objective ?? 0) + 1);
            Assert.All(results, result => AssertCosts(least, result, seed));
            changedByLoops += plan.WithLoop("B", true).WithLoop("C", true).Adjust(options).Objective < least - 1 ? 1 : 0;
            changedByJunctions += (plan with { Junctions = [] }).Adjust(options).Objective < least - 1 ? 1 : 0;
        }

        Assert.True(changedByLoops >= Seeds / 20 && changedByJunctions >= Seeds / 20, $"{changedByLoops}, {changedByJunctions}");
    }

    [Fact]
    public void TrainsOutsideTheModelCountAtLoopsAndJunctions()
    {
        var smaller = 0;
        foreach (var seed in Enumerable.Range(42_000, Seeds / 3))
        {
            var random = new RandomNetwork(seed);
            var plan = random.Repeated(new RandomPassings(random).Draw(), minutes: 30);
            var options = Options(random);

            var (grown, whole) = (plan.Adjust(options), plan.Adjust(options with { Method = Method.Whole }));
            AssertCosts(whole.Objective ?? -1, grown, seed);
            smaller += grown.Figure("model_events") < whole.Figure("model_events") ? 1 : 0;
        }

        Assert.True(smaller >= Seeds / 15);
    }

    private static TtapOptions Options(RandomNetwork random) => Adjusting.Free with
    {
        MaxDelay = Duration.Minutes(random.Pick(2, 3)),
        ShortTurning = random.Pick(TurningFreedom.Fixed, TurningFreedom.Flexible),
        UnpairedWeight = new(100),
    };

    private static void AssertCosts(double least, StepResult result, int seed) => Assert.True(
        result.Status == Status.Optimal && Math.Abs(least - result.Objective ?? 1) < 1e-3,
        $"Seed {seed}: {result.Status} {result.Objective}, not {least}.");
}
