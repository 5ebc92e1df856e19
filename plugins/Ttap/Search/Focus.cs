namespace Railtakt.Ttap.Search;

internal static class Focus
{
    // A cancellation costs some ten thousand times a usual delay; this makes it about six times as likely to be drawn.
    private const double Exponent = 0.2;

    /// <summary>Draws a service to improve, the costlier the likelier; null if none costs anything.</summary>
    public static int? Among(IEnumerable<int> candidates, Problem problem, Schedule schedule, Random random) => candidates
        .Select(service => (Service: (int?)service, Cost: problem.Cost(schedule, service)))
        .Where(candidate => candidate.Cost > 0)
        .DefaultIfEmpty((Service: null, Cost: 1))
        .MaxBy(candidate => Math.Log(1 - random.NextDouble()) / Math.Pow(candidate.Cost, Exponent)).Service;
}
