using System.Diagnostics;

namespace Railtakt.DelayManagement;

/// <summary>Keeps time back from a search for finishing and reporting, which grow with the day as setting it up does.</summary>
/// <param name="step">The step, which begins now.</param>
internal sealed class SearchTime(StepContext step)
{
    private const double FinishingPerSetUp = 0.6;
    private const double MostKeptBack = 0.25;

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>The context for a search that is set up and begins now.</summary>
    public StepContext Left()
    {
        if (step.TimeLimit is not { TotalSeconds: var limit })
        {
            return step;
        }

        var setUp = _clock.Elapsed.TotalSeconds;
        var keptBack = Math.Min(FinishingPerSetUp * setUp, MostKeptBack * limit);
        return step with { TimeLimit = TimeSpan.FromSeconds(Math.Max(limit - setUp - keptBack, 0)) };
    }
}
