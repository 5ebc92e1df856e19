using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Patterns;

/// <summary>Services that follow each other by whole half hours, with the same calls and the same works on their way.</summary>
/// <param name="Members">In order.</param>
/// <param name="Middle">The one that stands for all.</param>
internal sealed record Series(List<int> Members, int Middle)
{
    private const int Shortest = 3;
    private static readonly Duration HalfHour = Duration.Minutes(30);

    /// <summary>By service; null for one that has too few of its kind.</summary>
    public static Series?[] Of(Layout layout)
    {
        var (plan, stretches) = (layout.Network.Plan, layout.Stretches);
        var beat = plan.Takt.Modulo(HalfHour) == Duration.Zero ? HalfHour : plan.Takt;
        var longestGap = Duration.Max(plan.Takt, HalfHour * 2);
        var found = new Series?[stretches.Length];
        var kinds = Enumerable.Range(0, stretches.Length).Where(service => stretches[service].Routes.IsEmpty)
            .GroupBy(service => (Time(stretches[service]).Within(beat), Shape(stretches[service], plan)));
        foreach (var kind in kinds)
        {
            List<List<int>> runs = [];
            foreach (var service in kind.OrderBy(service => Time(stretches[service])))
            {
                if (runs is not [.., [.., var last]] || Time(stretches[service]) - Time(stretches[last]) > longestGap)
                {
                    runs.Add([]);
                }

                runs[^1].Add(service);
            }

            foreach (var series in runs.Where(run => run.Count >= Shortest).Select(run => new Series(run, MiddleOf(run, stretches))))
            {
                series.Members.ForEach(service => found[service] = series);
            }
        }

        return found;
    }

    /// <summary>
    /// When it is near its works, if it has any. Elsewhere a member's times may differ, since it is delays that they share.
    /// </summary>
    public static Instant Time(Stretch stretch) =>
        stretch.Planned.Calls[stretch.TurningPoints is [_, ..] points ? points[points.Length / 2] : stretch.First].Departure;

    // Turnarounds are most regular far from where the works begin and end. Other series may grow, and their first in the model stays.
    private static int MiddleOf(List<int> members, ImmutableArray<Stretch> stretches) =>
        stretches[members[0]] is { Works.IsEmpty: true, Closures.IsEmpty: true } ? members.Min() : members[members.Count / 2];

    private static string Shape(Stretch stretch, Plan plan)
    {
        var train = stretch.Planned;
        var calls = train.Calls[stretch.First..(stretch.Last + 1)].Select(call => $"{call.Point} {call.Stops}");
        var turningPoints = stretch.TurningPoints.Select(position => position - stretch.First);
        var works = stretch.Works.Select(work => plan.Possessions.IndexOf(work));
        return $"{train.Type} {train.Lane} {stretch.IsCutAtStart} {stretch.IsCutAtEnd} {stretch.First}"
            + $"|{string.Join(' ', turningPoints)}|{string.Join(' ', works)}|{string.Join('|', calls)}";
    }
}
