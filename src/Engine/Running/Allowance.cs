using Railtakt.Core.Solving;

namespace Railtakt.Engine.Running;

/// <summary>What a step gets of the run's time limit.</summary>
/// <param name="Time">Until it is told to stop.</param>
/// <param name="Work">Set in a repeatable run.</param>
internal readonly record struct Allowance(TimeSpan Time, double? Work)
{
    // Kept back from the limit for a solver to stop, and for checking and writing.
    private const double LongestReserveSeconds = 2;

    /// <summary>A step has its own limit, or an equal share of what the later steps' own limits leave.</summary>
    public static Allowance For(int step, IReadOnlyList<Duration?> ownLimits, Duration runLimit, TimeSpan elapsed, bool isRepeatable)
    {
        var left = Math.Max(runLimit.Seconds - elapsed.TotalSeconds - Math.Min(LongestReserveSeconds, runLimit.Seconds / 4.0), 0);
        var waiting = ownLimits.Skip(step).Select(limit => (double?)limit?.Seconds).ToList();
        var unclaimed = Math.Max(left - waiting.Sum(limit => limit ?? 0), left / waiting.Count);
        var seconds = Math.Min(left, waiting[0] ?? (unclaimed / waiting.Count(limit => limit is null)));
        if (!isRepeatable)
        {
            return new(TimeSpan.FromSeconds(seconds), null);
        }

        // The limits stand for work. So that a slow machine does the same, it may take all the time that later steps do not claim.
        var claims = waiting.ConvertAll(limit => limit ?? ((double)runLimit.Seconds / ownLimits.Count));
        return new(TimeSpan.FromSeconds(Math.Max(seconds, left - claims.Skip(1).Sum())), SolverWork.PerSecond * claims[0]);
    }
}
