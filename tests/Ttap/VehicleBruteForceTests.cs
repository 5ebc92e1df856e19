using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

public class VehicleBruteForceTests
{
    private const int Seeds = 60;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LinkedTrainsAreAdjustedAsBruteForceWould(bool isDated)
    {
        var changedByLinks = 0;
        foreach (var seed in Enumerable.Range(31_000, Seeds))
        {
            var random = new RandomNetwork(seed);
            var drawn = new RandomVehicles(random).Linked(random.Draw(mostTrains: 2) with { Turnarounds = [] }, links: 2);
            drawn = drawn with { Norms = drawn.Norms with { TerminalTime = Duration.Zero, ShuntTime = Duration.Minutes(1) } };
            var plan = isDated ? random.OnADay(drawn, minutes: 24) : drawn;
            var options = Options(random);

            StepResult[] results = [plan.Adjust(options), plan.Adjust(options with { Method = Method.Whole }, "scip")];
            var least = new FreeBruteForce(plan, options).LeastCost(ceiling: (results[0].Objective ?? 0) + 1);
            Assert.All(results, result => AssertCosts(least, result, seed));
            changedByLinks += (plan with { Continuations = [], Couplings = [] }).Adjust(options).Objective == least ? 0 : 1;
        }

        Assert.True(changedByLinks >= Seeds / 6, $"{changedByLinks}");
    }

    [Fact]
    public void LeavingAVehiclesOtherTripsOutOfTheModelLosesNothing()
    {
        var smaller = 0;
        foreach (var seed in Enumerable.Range(32_000, Seeds))
        {
            var random = new RandomNetwork(seed);
            var plan = random.Repeated(new RandomVehicles(random).Linked(random.Draw(mostTrains: 2), links: 3), minutes: 36);
            var options = Options(random);

            var (grown, whole) = (plan.Adjust(options), plan.Adjust(options with { Method = Method.Whole }));
            AssertCosts(whole.Objective ?? -1, grown, seed);
            smaller += grown.Figure("model_events") < whole.Figure("model_events") ? 1 : 0;
        }

        Assert.True(smaller >= Seeds / 5);
    }

    [Fact]
    public void TheSettledTurnsOfThePaperKeepTheLinksToo()
    {
        foreach (var seed in Enumerable.Range(33_000, Seeds))
        {
            var random = new RandomNetwork(seed);
            var plan = new RandomVehicles(random).Linked(random.DrawLines(), links: 4);
            var options = Adjusting.Exact with { MaxDelay = Duration.Minutes(3) };
            AssertCosts(plan.Adjust(options with { Method = Method.Whole }).Objective ?? -1, plan.Adjust(options), seed);
        }
    }

    private static TtapOptions Options(RandomNetwork random) => Adjusting.Free with
    {
        MaxDelay = Duration.Minutes(random.Pick(1, 1, 2)),
        CancelWeight = new(random.Pick(1e6, 900)),
        UnpairedWeight = new(random.Pick(0, 100, 2e5)),
        ShortTurning = random.Pick(TurningFreedom.Fixed, TurningFreedom.AtClosures, TurningFreedom.Flexible),
        LongerStops = random.Pick(true, true, false),
        ExistingConflicts = random.Pick(ExistingConflicts.Keep, ExistingConflicts.Keep, ExistingConflicts.Resolve),
    };

    private static void AssertCosts(double least, StepResult result, int seed) => Assert.True(
        result.Status == Status.Optimal && Math.Abs(least - result.Objective ?? 1) < 1e-3,
        $"Seed {seed}: {result.Status} {result.Objective}, not {least}.");
}
