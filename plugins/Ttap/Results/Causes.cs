using Railtakt.Core;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Results;

/// <summary>Says why a train changed: what would break if it ran as planned, and which possession is behind that.</summary>
internal sealed class Causes(Solution solution, Schedule schedule)
{
    public const string NoTurnaround = "no turnaround fits nearer the closure";

    private const int MostTrainsNamed = 4;
    private const string Needless = "no rule requires it; a longer search may undo it";

    private readonly Problem _problem = solution.Problem;
    private readonly ImmutableArray<Stretch> _stretches = solution.Layout.Stretches;
    private readonly PlannedLegs _legs = new(solution.Layout.Network.Services);
    private readonly Closures _closures = new(solution.Layout);
    private readonly VehicleCauses _vehicles = new(solution, schedule);
    private readonly ILookup<int, Turnarounds.TurningEnd> _ends = solution.Layout.Ends.ToLookup(end => end.Event.Service);

    // The schedule, but for the one service that is being tried as planned.
    private readonly Schedule _trial = schedule.Clone();
    private readonly Dictionary<int, List<Fault>> _obstacles = [];

    public string OfGap(Train planned, int first, int last) => string.Join("; ", _closures.Between(planned, first, last));

    /// <summary>Of its largest delay. What it has recovered from before that, or meets after, is not the cause.</summary>
    public string OfDelay(int service)
    {
        var events = _problem.EventsOf[service];
        var peak = events.MaxBy(number => schedule.Delays[number]);
        var onTime = events.LastOrDefault(number => number < peak && schedule.Delays[number] == 0);
        var onTheWay = ObstaclesOf(service).Where(fault => EventsIn(fault, service).Any(number => number > onTime && number <= peak));
        var worstFirst = onTheWay.OrderByDescending(fault => EventsIn(fault, service).Max(Growth)).ToList();
        var traced = worstFirst.Select(fault => TraceToRoot(service, [fault])).FirstOrDefault(cause => cause is not null);
        return traced ?? Trace(service, worstFirst.Count > 0 ? worstFirst : ObstaclesOf(service)) ?? Needless;

        int Growth(int number) => schedule.Delays[number] - (number > events[0] ? schedule.Delays[number - 1] : 0);
    }

    public string OfLoss(int service, int first, int last)
    {
        var stretch = _stretches[service];
        var lost = _problem.Network.Services[service].Legs.Where(leg => leg.Departure.Position >= first && leg.Arrival.Position <= last).ToList();

        // If nothing is in its way, it is its turnaround that would not fit.
        var closures = _closures.Cutting(stretch, first == stretch.First, last == stretch.Last).ToList();
        var works = string.Join(" and ", closures);
        return ObstacleTo(service, lost) ?? ObstacleToPortions(lost) ?? ObstacleToWayBack(service, lost)
            ?? (_vehicles.WithoutPartner(lost) is { } point ? $"it would have no partner at {point}; {works}"
            : closures.Count > 0 ? $"{NoTurnaround}; {works}"
            : _vehicles.Unbalancing(lost).ToList() is [var (place, _), ..] ? $"vehicles would not balance at {place}"
            : TurnsBeside(service, lost) || solution.Status == Status.Optimal ? "it forms a turnaround with a train that is cut short"
            : Needless);
    }

    private bool TurnsBeside(int service, List<Leg> lost) =>
        _ends[service].Where(end => schedule.Holds(end.Runs))
            .Any(end => !schedule.Holds(end.Unpaired) && lost.Exists(leg => leg.Runs == end.Continues));

    private string? ObstacleToWayBack(int service, List<Leg> lost)
    {
        var obstacles =
            from terminus in _vehicles.Unbalancing(lost)
            from other in terminus.Others
            let without = $"vehicles would not balance at {terminus.Place} without {_stretches[other].Id}"
            select ObstacleTo(other, LostOf(other)) is { } obstacle ? $"{without}; {obstacle}" : ObstacleWith(other, service, lost);
        return obstacles.FirstOrDefault(obstacle => obstacle is not null);
    }

    // Two that are given up together may only be in each other's way.
    private string? ObstacleWith(int other, int service, List<Leg> lost)
    {
        LostOf(other).ForEach(leg => _trial.Answers[leg.Runs.Index] = true);
        var obstacles = ObstaclesTo(service, lost);
        _problem.Copy(other, schedule, _trial);
        return Trace(service, obstacles);
    }

    private List<Leg> LostOf(int service) => [.. _problem.Network.Services[service].Legs.Where(leg => !schedule.Holds(leg.Runs))];

    private string? ObstacleToPortions(List<Leg> lost)
    {
        var links = VehicleLinks.Of(_problem.Network.Plan);
        var coupled = lost.SelectMany(leg => links.CoupledWith(leg.Departure.InPlan)).Select(_legs.With).OfType<Leg>();
        var obstacles =
            from service in coupled.Select(leg => leg.Departure.Service).Distinct()
            let obstacle = ObstacleTo(service, LostOf(service))
            where obstacle is not null
            select $"it runs coupled with {_stretches[service].Id}; {obstacle}";
        return obstacles.FirstOrDefault();
    }

    private string? ObstacleTo(int service, List<Leg> lost) => Trace(service, ObstaclesTo(service, lost));

    private List<Fault> ObstaclesTo(int service, List<Leg> lost)
    {
        var ends = _ends[service].Where(end => end.Continues is null && lost.Exists(leg => leg.Runs == end.Runs));
        foreach (var decision in lost.Select(leg => leg.Runs).Concat(ends.Select(end => end.Unpaired)))
        {
            _trial.Answers[decision.Index] = true;
        }

        _trial.Answers[_problem.Network.Services[service].Runs.Index] = true;
        var (from, to) = (lost[0].Departure.Id.Number - 1, lost[^1].Arrival.Id.Number + 1);
        var obstacles = FaultsAround(service).Where(fault => _problem.Requirements[fault.Requirement].Rule != NetworkBuilder.Dwell)
            .Where(fault => AddedStopIn(fault) is null)
            .Where(fault => Part(fault) is Quota || EventsIn(fault, service).Any(number => number >= from && number <= to));
        return [.. obstacles];
    }

    private string? Trace(int service, List<Fault> own) =>
        TraceToRoot(service, own) ?? (own is [var first, ..] ? Describe(first, service) : null);

    // Follows who is in whose way, nearest first, to an obstacle that a possession or the scenario's own rule has made. What held up
    // another train counts only if it came before the two met.
    private string? TraceToRoot(int service, List<Fault> own)
    {
        var (seen, queue) = (new HashSet<int> { service }, new Queue<(int Service, int UpTo, Fault? Via)>([(service, int.MaxValue, null)]));
        while (queue.TryDequeue(out var next))
        {
            foreach (var fault in next.Via is null ? own : ObstaclesOf(next.Service).Where(fault => EventsIn(fault, next.Service).Min() <= next.UpTo).Reverse())
            {
                // Such a rule holds with or without the works at its place. Between trains, it may still pass their delay on.
                var isRoot = IsOfOwnRule(fault) || AddedStopIn(fault) is not null;
                if (isRoot && fault.Services.Length == 1 && next.Via is { } via)
                {
                    return $"{Describe(via, service)}; knock-on from {Describe(fault, service)}";
                }

                if (isRoot && next.Via is null && (fault.Services.Length == 1 || Part(fault) is Quota))
                {
                    return Describe(fault, service);
                }

                if (!IsOfOwnRule(fault) && PossessionsBehind(fault) is [_, ..] possessions)
                {
                    return $"{Describe(next.Via ?? fault, service)}; {(next.Via is null ? "" : "knock-on from ")}{string.Join(" and ", possessions)}";
                }

                foreach (var other in fault.Services.Where(seen.Add))
                {
                    queue.Enqueue((other, EventsIn(fault, other).Max(), next.Via ?? fault));
                }
            }
        }

        return null;
    }

    private bool IsOfOwnRule(Fault fault) => solution.Layout.OwnRules.Contains(_problem.Requirements[fault.Requirement].Rule);

    private PointId? AddedStopIn(Fault fault) => !NetworkBuilder.IsRunOrDwell(_problem.Requirements[fault.Requirement]) ? null
        : Part(fault).Events().Select(id => _problem.Network[id].Call).FirstOrDefault(call => call.IsAdded)?.Point;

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
            _problem.EventsOf[service].ForEach(number => _trial.Delays[number] = 0);
            faults = _obstacles[service] = FaultsAround(service);
        }

        return faults;
    }

    // Those of its trial, which this ends. In running order, so that the first is where the trouble begins.
    private List<Fault> FaultsAround(int service)
    {
        var suspects = _problem.Involving[service]
            .Where(index => _problem.Requirements[index] is not Quota quota || solution.Layout.OwnRules.Contains(quota.Rule));
        var faults = Fault.Among(suspects, _problem, _trial).OrderBy(fault => EventsIn(fault, service).Min()).ToList();
        _problem.Copy(service, schedule, _trial);
        return faults;
    }

    // Those at the place, and those that have brought a train there: to turn, or on a detour.
    private List<Possession> PossessionsBehind(Fault fault)
    {
        var place = _problem.Requirements[fault.Requirement].Place;
        var numbers = fault.Services.SelectMany(service => EventsIn(fault, service)).Where(number => number > 0);
        var time = numbers.Select(number => _problem.Network.Events[number - 1].Planned).FirstOrDefault();
        var diverted = numbers.Select(number => _problem.Network.Events[number - 1]).Where(own => own.Call.IsOffPlan);
        var diverting = diverted.Select(own => own.Train).Distinct().SelectMany(_closures.Diverting);
        return [.. _closures.At(place, time).Concat(fault.Services.SelectMany(Bringing)).Concat(diverting).Distinct()];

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
        if (AddedStopIn(fault) is { } stop)
        {
            return $"added stop at {stop}";
        }

        var requirement = _problem.Requirements[fault.Requirement];
        if (requirement.Rule == OverruleRule.Name)
        {
            return fault.Services.Contains(service) ? "the planner's decision" : $"the planner's decision on {requirement.Place}";
        }

        var others = fault.Services.Where(other => other != service).Select(other => _stretches[other].Id)
            .Concat(fault.BystandersIn(requirement)).ToList();
        var names = Cells.FirstOf(others, MostTrainsNamed);
        var rule = IsOfOwnRule(fault) ? $"operating rule {requirement.Rule}" : requirement.Rule;
        return $"{rule} at {requirement.Place}{(others.Count == 0 ? "" : $" with {names}")}";
    }
}
