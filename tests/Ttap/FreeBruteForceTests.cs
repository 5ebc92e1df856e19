using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

public class FreeBruteForceTests
{
    private const int SeedsPerBatch = 40;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, 5)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void TurningPointsPairsShuntingAndLongerStopsAreChosenAsBruteForceWould(int batch)
    {
        var needingAChoice = 0;
        foreach (var seed in Enumerable.Range(5000 + (batch * SeedsPerBatch), SeedsPerBatch))
        {
            var random = new RandomNetwork(seed);
            var drawn = random.DrawLines();
            var plan = drawn with { Norms = drawn.Norms with { TerminalTime = Duration.Zero, ShuntTime = Duration.Minutes(1) } };
            var options = Adjusting.Free with
            {
                MaxDelay = Duration.Minutes(random.Pick(1, 1, 2)),
                CancelWeight = new(random.Pick(1e6, 900)),
                UnpairedWeight = new(random.Pick(0, 100, 2e5)),
                ShortTurning = random.Pick(TurningFreedom.Fixed, TurningFreedom.AtClosures, TurningFreedom.Flexible, TurningFreedom.Flexible),
                LongerStops = random.Pick(true, true, false),
                ExistingConflicts = random.Pick(ExistingConflicts.Keep, ExistingConflicts.Resolve),
            };
            StepResult[] results = [plan.Adjust(options), plan.Adjust(options with { Aggregation = [] }, "scip"), plan.Adjust(options with { Method = Method.Whole })];
            var least = new FreeBruteForce(plan, options).LeastCost(ceiling: (results[0].Objective ?? 0) + 1);
            Assert.All(results, result => Assert.True(result.Status == Status.Optimal && Math.Abs(least - result.Objective ?? 1) < 1e-3, $"Seed {seed}: {result.Status} {result.Objective}, not {least}."));
            var choices = results[0].Figure("turned_early") + results[0].Figure("turnarounds") + results[0].Figure("cancelled");
            needingAChoice += choices > 0 ? 1 : 0;
        }

        Assert.True(needingAChoice >= SeedsPerBatch / 5);
    }
}
