using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

public class DatedBruteForceTests
{
    private const int SeedsPerBatch = 40;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, 3)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void ADayIsAdjustedAsBruteForceWould(int batch)
    {
        var costly = 0;
        foreach (var seed in Enumerable.Range(9000 + (batch * SeedsPerBatch), SeedsPerBatch))
        {
            var random = new RandomNetwork(seed);
            var drawn = random.OnADay(random.DrawLines(), minutes: 24);
            var plan = drawn with { Norms = drawn.Norms with { TerminalTime = Duration.Zero, ShuntTime = Duration.Minutes(1) } };
            var options = Options(random) with { ExistingConflicts = random.Pick(ExistingConflicts.Keep, ExistingConflicts.Resolve) };

            StepResult[] results = [plan.Adjust(options), plan.Adjust(options with { Method = Method.Whole }, "scip")];
            var least = new FreeBruteForce(plan, options).LeastCost(ceiling: (results[0].Objective ?? 0) + 1);
            Assert.All(results, result => AssertCosts(least, result, seed));
            costly += least > 0 ? 1 : 0;
        }

        Assert.True(costly >= SeedsPerBatch / 4);
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void LeavingTrainsOutOfTheModelLosesNothing(int batch)
    {
        var smaller = 0;
        foreach (var seed in Enumerable.Range(20_000 + (batch * SeedsPerBatch), SeedsPerBatch / 2))
        {
            var random = new RandomNetwork(seed);
            var plan = random.Repeated(random.Pick(true, false) ? random.DrawLines() : random.Draw(mostTrains: 3), minutes: 44);
            var options = Options(random);

            var (grown, whole) = (plan.Adjust(options), plan.Adjust(options with { Method = Method.Whole }));
            AssertCosts(whole.Objective ?? -1, grown, seed);
            smaller += grown.Figure("model_events") < whole.Figure("model_events") ? 1 : 0;
        }

        Assert.True(smaller >= SeedsPerBatch / 5);
    }

    private static TtapOptions Options(RandomNetwork random) => Adjusting.Free with
    {
        MaxDelay = Duration.Minutes(random.Pick(1, 1, 2)),
        CancelWeight = new(random.Pick(1e6, 900)),
        UnpairedWeight = new(random.Pick(0, 100, 2e5)),
        ShortTurning = random.Pick(TurningFreedom.Fixed, TurningFreedom.AtClosures, TurningFreedom.Flexible, TurningFreedom.Flexible),
        LongerStops = random.Pick(true, true, false),
    };

    private static void AssertCosts(double least, StepResult result, int seed) => Assert.True(
        result.Status == Status.Optimal && Math.Abs(least - result.Objective ?? 1) < 1e-3,
        $"Seed {seed}: {result.Status} {result.Objective}, not {least}.");
}
