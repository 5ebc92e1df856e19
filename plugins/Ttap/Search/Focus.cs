using Railtakt.Events;

namespace Railtakt.Ttap.Search;

internal static class Focus
{
    // A cancellation costs some ten thousand times a usual delay; this makes it about six times as likely to be drawn.
    // It serves for half the draws, and for none over days, where the trains that are a little late would get most of the time.
    private const double FlatExponent = 0.2;

    /// <summary>Draws a service to improve, the costlier the likelier; null if none costs anything.</summary>
    public static int? Among(IEnumerable<int> candidates, Problem problem, Schedule schedule, Random random)
    {
        var exponent = problem.IsDated || random.Next(2) == 0 ? 1 : FlatExponent;
        return candidates
            .Select(service => (Service: (int?)service, Cost: problem.CostsIn(schedule)[service]))
            .Where(candidate => candidate.Cost > 0)
            .DefaultIfEmpty((Service: null, Cost: 1))
            .MaxBy(candidate => Math.Log(1 - random.NextDouble()) / Math.Pow(candidate.Cost, exponent))
            .Service;
    }

    /// <summary>Draws a decision that some service pays for and could spare, the dearer the likelier; null if there is none.</summary>
    public static Decision? DearDecision(IEnumerable<int> candidates, Problem problem, Schedule schedule, Random random) => candidates
        .Where(service => problem.CostsIn(schedule)[service] > 0)
        .SelectMany(service => problem.ChoicesOf[service]).Select(choice => new Decision(choice, schedule.Answers[choice]))
        .Select(decision => (Decision: (Decision?)decision, Saving: problem.Prices.Of(decision) - problem.Prices.Of(!decision)))
        .Where(candidate => candidate.Saving > 0)
        .DefaultIfEmpty((Decision: null, Saving: 1))
        .MaxBy(candidate => Math.Log(1 - random.NextDouble()) / candidate.Saving)
        .Decision;
}
