namespace Railtakt.Ttap.Search;

internal static class Focus
{
    // A cancellation costs some ten thousand times a usual delay; this makes it about six times as likely to be drawn.
    private const double Exponent = 0.2;

    // Over days the trains that are a little late are so many that they would get most of the time.
    private const double ExponentOnDays = 1;

    /// <summary>Draws a service to improve, the costlier the likelier; null if none costs anything.</summary>
    public static int? Among(IEnumerable<int> candidates, Problem problem, Schedule schedule, Random random) => candidates
        .Select(service => (Service: (int?)service, Cost: problem.CostsIn(schedule)[service]))
        .Where(candidate => candidate.Cost > 0)
        .DefaultIfEmpty((Service: null, Cost: 1))
        .MaxBy(candidate => Math.Log(1 - random.NextDouble()) / Math.Pow(candidate.Cost, problem.IsDated ? ExponentOnDays : Exponent))
        .Service;
}
