using Railtakt.Core.Checking;
using Railtakt.Core.Travel;

namespace Railtakt.Ttap.Duties;

/// <summary>Times an empty run over the lines that are open, as fast as the quickest trains. It does not look at other traffic.</summary>
internal sealed class EmptyPaths(Plan plan)
{
    private const int MostPostponements = 8;
    private const double SecondsPerKm = 60;
    private const double UnknownKm = 5;

    private readonly Availability _open = new(plan);
    private readonly Lazy<Dictionary<SectionId, int>> _quickest = new(() => Territory.QuickestRuns(plan));

    /// <summary>The one that arrives first, leaving no sooner than a time; null if no way opens.</summary>
    public Trip? Between(PointId from, PointId to, string type, Instant ready)
    {
        for (var (leaves, tries) = (ready, 0); Earliest(from, to, type, leaves) is var (arrives, waited); tries++)
        {
            // It waits where it stands, and not before the works.
            if (waited == Duration.Zero || tries == MostPostponements)
            {
                return new(type, from, leaves, to, arrives);
            }

            leaves += waited;
        }

        return null;
    }

    private (Instant Arrives, Duration Waited)? Earliest(PointId from, PointId to, string type, Instant leaves)
    {
        var queue = new PriorityQueue<(PointId Point, Duration Waited), Instant>([((from, Duration.Zero), leaves)]);
        HashSet<PointId> reached = [];
        while (queue.TryDequeue(out var at, out var time))
        {
            if (at.Point == to)
            {
                return (time, at.Waited);
            }

            foreach (var next in reached.Add(at.Point) ? plan.Infrastructure.Neighbours(at.Point) : [])
            {
                var section = plan.Infrastructure[new SectionId(at.Point, next)];
                var run = Running(section);
                if (!Barring.Bars(section, type) && Opens(section.Id, time, run) is { } enters)
                {
                    queue.Enqueue((next, at.Waited + (enters - time)), enters + run);
                }
            }
        }

        return null;
    }

    private Duration Running(Section section) =>
        new(_quickest.Value.TryGetValue(section.Id, out var seconds) ? seconds : (int)(SecondsPerKm * (section.LengthKm ?? UnknownKm)));

    private Instant? Opens(SectionId section, Instant time, Duration run)
    {
        var closures = _open.On(section).Where(entry => entry.Work.OpenTracks == 0)
            .SelectMany(entry => entry.Work.During ?? [TimeWindow.Always]);
        foreach (var closure in closures.OrderBy(window => window.From))
        {
            time = closure.Overlaps(time, time + run) ? closure.Until : time;
        }

        return time < TimeWindow.Always.Until ? time : null;
    }
}
