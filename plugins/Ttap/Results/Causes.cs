using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Says why a train changed: what would break if it ran as planned, and which possession is behind that.</summary>
internal sealed class Causes(Solution solution, Schedule schedule)
{
    private const int MostTrainsNamed = 4;

    private readonly Problem _problem = solution.Problem;
    private readonly Plan _plan = solution.Network.Plan;
    private readonly Availability _open = new(solution.Network.Plan);
    private readonly Dictionary<int, List<Fault>> _obstacles = [];

    public string OfGap(Train planned, int first, int last) => string.Join("; ", Closures(planned, first, last));

    public string OfService(int service)
    {
        if (ObstaclesOf(service) is not [var first, ..])
        {
            return "no rule requires it; a longer search may undo it";
        }

        // Follow who is in whose way, nearest first, to an obstacle that a possession has made. What held up another train
        // counts only if it came before the two met.
        var (seen, queue) = (new HashSet<int> { service }, new Queue<(int Service, int UpTo, Fault? Via)>([(service, int.MaxValue, null)]));
        while (queue.TryDequeue(out var next))
        {
            var obstacles = ObstaclesOf(next.Service).Where(fault => EventsIn(fault, next.Service).Min() <= next.UpTo);
            foreach (var fault in next.Via is null ? obstacles : obstacles.Reverse())
            {
                if (PossessionsBehind(fault) is [_, ..] possessions)
                {
                    return $"{Describe(next.Via ?? fault, service)}; {(next.Via is null ? "" : "knock-on from ")}{string.Join(" and ", possessions)}";
                }

                foreach (var other in fault.Services.Where(seen.Add))
                {
                    queue.Enqueue((other, EventsIn(fault, other).Max(), next.Via ?? fault));
                }
            }
        }

        return Describe(first, service);
    }

    // A service's events are numbered in running order.
    private IEnumerable<int> EventsIn(Fault fault, int service) =>
        (_problem.Requirements[fault.Requirement] is var requirement && requirement is Capacity capacity ? capacity.Only(fault.Stays) : requirement)
            .Events().Where(id => _problem.Network[id].Service == service).Select(id => id.Number).DefaultIfEmpty();

    private IEnumerable<Possession> Closures(Train planned, int first, int last) => _plan.Possessions.Where(possession => possession switch
    {
        SectionPossession { OpenTracks: 0 } line => Enumerable.Range(first, last - first).Select(planned.SectionAfter).Intersect(line.Way.Sections).Any(),
        StationPossession { OpenPlatforms: 0 } station =>
            Enumerable.Range(first, last - first + 1).Any(position => planned.Calls[position].Point == station.Point && ShortTurning.IsBarredFrom(planned, position, _open)),
        _ => false,
    });

    // In running order, so that the first is where the delay begins.
    private List<Fault> ObstaclesOf(int service)
    {
        if (!_obstacles.TryGetValue(service, out var faults))
        {
            var onPlan = schedule.Clone();
            _problem.Copy(service, _problem.Preferred, onPlan);
            faults = _obstacles[service] = [.. Fault.Among(_problem.Involving[service], _problem, onPlan).OrderBy(fault => EventsIn(fault, service).Min())];
        }

        return faults;
    }

    private List<Possession> PossessionsBehind(Fault fault)
    {
        var place = _problem.Requirements[fault.Requirement].Place;
        var named = _plan.Possessions.Where(possession => possession switch
        {
            StationPossession station => station.Point.Value == place,
            SectionPossession line => line.Way.Sections.Any(section => section.ToString() == place) || (line.OpenTracks == 1 && line.Way.Points.Any(point => point.Value == place)),
            _ => false,
        });
        return [.. named.Concat(fault.Services.SelectMany(service => ClosuresTurning(solution.Stretches[service], place))).Distinct()];
    }

    // The closures that make a train end or start at this place: those up to its next part, or to the end of its run.
    private IEnumerable<Possession> ClosuresTurning(Stretch stretch, string place)
    {
        var (planned, parts) = (stretch.Planned, solution.Stretches.Where(other => other.Planned == stretch.Planned).ToList());
        var before = planned.Calls[stretch.First].Point.Value == place ? Closures(planned, parts.LastOrDefault(part => part.Last <= stretch.First)?.Last ?? 0, stretch.First) : [];
        var after = planned.Calls[stretch.Last].Point.Value == place ? Closures(planned, stretch.Last, parts.Find(part => part.First >= stretch.Last)?.First ?? planned.Calls.Length - 1) : [];
        return before.Concat(after);
    }

    private string Describe(Fault fault, int service)
    {
        var requirement = _problem.Requirements[fault.Requirement];
        var others = fault.Services.Where(other => other != service).Select(other => solution.Stretches[other].Id).ToList();
        var names = string.Join(", ", others.Take(MostTrainsNamed)) + (others.Count > MostTrainsNamed ? $" and {others.Count - MostTrainsNamed} more" : "");
        return $"{requirement.Rule} at {requirement.Place}{(others.Count == 0 ? "" : $" with {names}")}";
    }
}
