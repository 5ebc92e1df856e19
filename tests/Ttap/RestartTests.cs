using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Search;

namespace Railtakt.Tests.Ttap;

/// <summary>Small cases are proven before their search can stall, so these restart directly.</summary>
public sealed class RestartTests
{
    private const double Tolerance = 1e-3;

    private static readonly StepContext Context = new(Adjusting.Backend("cp-sat")) { WorkLimit = 1e6 };

    [Fact]
    public void RestartsAloneLeadFromAPoorScheduleToTheOptimumAndNeverToAWorseOrFaultyOne()
    {
        var (poor, solved) = (0, 0);
        foreach (var seed in Enumerable.Range(130_000, 300))
        {
            var (plan, options) = DistrictTests.Lines(seed);
            var problem = DistrictTests.ProblemOf(plan, options);
            var least = problem.Cost(DistrictTests.Optimum(problem, seed));
            var incumbent = new Incumbent(problem, gap: 0, _ => { });
            if (Mending.Mend(problem, start: null, (_, _, _) => { }) is { } first && problem.Cost(first) > least + Tolerance)
            {
                incumbent.Offer(first);
                RestartSeveralTimes(incumbent, new(seed));
                Assert.InRange(incumbent.Cost, least - Tolerance, problem.Cost(first));
                poor++;
                solved += incumbent.Cost < least + Tolerance ? 1 : 0;
            }
        }

        Assert.True(poor >= 20 && solved >= 0.8 * poor, $"{solved} of {poor} poor schedules became optimal.");
    }

    private static void RestartSeveralTimes(Incumbent incumbent, Random random)
    {
        for (var count = 0; count < 5; count++)
        {
            var restart = Restart.Begin(incumbent, incumbent.Problem.AllServices, random, Context);
            while (restart is { HasEnded: false })
            {
                var before = incumbent.Cost;
                Assert.Equal(restart.Step(random).Improved, incumbent.Cost < before);
                Assert.True(incumbent.Best is { } best && incumbent.Problem.IsValid(best));
            }
        }
    }
}
