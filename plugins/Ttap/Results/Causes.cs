using Railtakt.Core;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Says why a train changed: what would break if it ran as planned, and which possession is behind that.</summary>
internal sealed class Causes(Solution solution, Schedule schedule)
{
    private const int MostTrainsNamed = 4;
    private const string Needless = "no rule requires it; a longer search may undo it";

    private readonly Problem _problem = solution.Problem;
    private readonly ImmutableArray<Stretch> _stretches = solution.Layout.Stretches;
    private readonly Closures _closures = new(solution.Layout.Network.Plan, solution.Layout.Stretches);
    private readonly Dictionary<int, List<Fault>> _obstacles = [];

    public string OfGap(Train planned, int first, int last) => string.Join("; ", _closures.Between(planned, first, last));

    public string OfDelay(int service) => Trace(service, ObstaclesOf(service)) ?? Needless;

    public string OfLoss(int service, int first, int last)
    {
        var (restored, stretch) = (schedule.Clone(), _stretches[service]);
        var lost = _problem.Network.Services[service].Legs.Where(leg => leg.Departure.Position >= first && leg.Arrival.Position <= last).ToList();
        var ends = solution.Layout.Ends.Where(end => end.Event.Service == service && end.Continues is null && lost.Exists(leg => leg.Runs == end.Runs));
        foreach (var decision in lost.Select(leg => leg.Runs).Concat(ends.Select(end => end.Unpaired)))
        {
            restored.Answers[decision.Index] = true;
        }

        // If nothing is in its way, it is its turnaround that would not fit.
        var closures = _closures.Cutting(stretch, first == stretch.First, last == stretch.Last).ToList();
        return Trace(service, FaultsAround(service, restored).FindAll(fault => EventsIn(fault, service).Any(number => number >= lost[0].Departure.Id.Number - 1 && number <= lost[^1].Arrival.Id.Number + 1)))
            ?? (closures.Count > 0 ? $"no turnaround fits nearer the closure; {string.Join(" and ", closures)}" : "it forms a turnaround with a train that is cut short");
    }

    // Follows who is in whose way, nearest first, to an obstacle that a possession has made. What held up another train counts only
    // if it came before the two met.
    private string? Trace(int service, List<Fault> own)
    {
        var (seen, queue) = (new HashSet<int> { service }, new Queue<(int Service, int UpTo, Fault? Via)>([(service, int.MaxValue, null)]));
        while (queue.TryDequeue(out var next))
        {
            foreach (var fault in next.Via is null ? own : ObstaclesOf(next.Service).Where(fault => EventsIn(fault, next.Service).Min() <= next.UpTo).Reverse())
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

        return own is [var first, ..] ? Describe(first, service) : null;
    }

    private Requirement Part(Fault fault) => _problem.Requirements[fault.Requirement] is var requirement && requirement is Capacity capacity ? capacity.Only(fault.Stays) : requirement;

    // A service's events are numbered in running order.
    private IEnumerable<int> EventsIn(Fault fault, int service) =>
        (Part(fault) is Ordering { Orders.IsEmpty: true } exclusion ? Excluded(exclusion, service) : Part(fault).Events()).Where(id => _problem.Network[id].Service == service).Select(id => id.Number).DefaultIfEmpty();

    // Where no order is within max_delay, the requirement names no events: only legs that cannot all run.
    private IEnumerable<EventId> Excluded(Ordering exclusion, int service)
    {
        var legs = _problem.Network.Services[service].Legs.Where(leg => exclusion.When.Contains(leg.Runs)).ToList();
        return (legs.FindAll(leg => leg.Section.ToString() == exclusion.Place) is [_, ..] there ? there : legs).SelectMany(leg => new[] { leg.Departure.Id, leg.Arrival.Id });
    }

    private List<Fault> ObstaclesOf(int service)
    {
        if (!_obstacles.TryGetValue(service, out var faults))
        {
            var onTime = schedule.Clone();
            _problem.EventsOf[service].ForEach(number => onTime.Delays[number] = 0);
            faults = _obstacles[service] = FaultsAround(service, onTime);
        }

        return faults;
    }

    // In running order, so that the first is where the trouble begins.
    private List<Fault> FaultsAround(int service, Schedule trial) =>
        [.. Fault.Among(_problem.Involving[service].Where(index => _problem.Requirements[index] is not Quota), _problem, trial).OrderBy(fault => EventsIn(fault, service).Min())];

    // Those at the place, and those that have brought a train there: to turn, or on a detour.
    private List<Possession> PossessionsBehind(Fault fault)
    {
        var place = _problem.Requirements[fault.Requirement].Place;
        return [.. _closures.At(place).Concat(fault.Services.SelectMany(Bringing)).Distinct()];

        IEnumerable<Possession> Bringing(int service)
        {
            var (stretch, legs) = (_stretches[service], _problem.Network.Services[service].Legs);
            var running = legs.Where(leg => schedule.Holds(leg.Runs)).DefaultIfEmpty(legs[0]).ToList();
            return !stretch.Routes.IsEmpty ? _closures.Between(stretch.Planned, stretch.First, stretch.Last) : _closures.Cutting(
                stretch,
                atStart: legs[0].Departure.Call.Point.Value == place || running[0].Departure.Call.Point.Value == place,
                atEnd: legs[^1].Arrival.Call.Point.Value == place || running[^1].Arrival.Call.Point.Value == place);
        }
    }

    private string Describe(Fault fault, int service)
    {
        var requirement = _problem.Requirements[fault.Requirement];
        var others = fault.Services.Where(other => other != service).Select(other => _stretches[other].Id).ToList();
        var names = Cells.FirstOf(others, MostTrainsNamed);
        return $"{requirement.Rule} at {requirement.Place}{(others.Count == 0 ? "" : $" with {names}")}";
    }
}
