using Railtakt.Core.Solving;

namespace Railtakt.Spot.Results;

/// <summary>Keeps the end of a step's time free for its tables, which on a national network take a noticeable time.</summary>
internal static class ReportingTime
{
    // Preparing and reporting both follow every pair's routes, so the one foretells the other.
    private const double PerPreparation = 0.5;
    private const double MostShare = 0.5;

    /// <summary>The phase before the report, given how long the step took to prepare.</summary>
    public static TimeShare Before(StepContext rest, TimeSpan preparation) =>
        new(rest, rest is { WorkLimit: null, TimeLimit: { Ticks: > 0 } left } ? 1 - Math.Min(PerPreparation * (preparation / left), MostShare) : 1);
}
