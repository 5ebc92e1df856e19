using System.Runtime.CompilerServices;
using Railtakt.Events;

namespace Railtakt.Ttap.Days;

/// <summary>Where and when the planned trains of a dated plan are. Each place is worked out when it is first asked for.</summary>
internal sealed class DayIndex
{
    private static readonly ConditionalWeakTable<Plan, DayIndex> Known = [];

    private readonly Plan _plan;
    private readonly VehicleLinks _links;
    private readonly ILookup<TrainId, TrainId> _coupled;
    private readonly Dictionary<PointId, List<(int Train, int Position)>> _calls = [];
    private readonly Dictionary<SectionId, Leg[]> _legs = [];
    private readonly Dictionary<PointId, Stay[]> _stays = [];
    private readonly Dictionary<TrainId, Turnaround> _turnsAtEnd = [];
    private readonly Dictionary<TrainId, Turnaround> _turnsAtStart = [];

    private DayIndex(Plan plan)
    {
        _plan = plan;
        _links = VehicleLinks.Of(plan);
        _coupled = _links.CoupledRuns.SelectMany(run => new[] { (run.Train, run.With), (Train: run.With, With: run.Train) })
            .ToLookup(pair => pair.Train.Id, pair => pair.With.Id);
        foreach (var (number, train) in plan.Trains.Index())
        {
            Numbers[train.Id] = number;
            for (var position = 0; position < train.Calls.Length; position++)
            {
                if (!_calls.TryGetValue(train.Calls[position].Point, out var calls))
                {
                    _calls[train.Calls[position].Point] = calls = [];
                }

                calls.Add((number, position));
            }
        }

        foreach (var turnaround in plan.Turnarounds)
        {
            _turnsAtEnd[turnaround.Arriving] = turnaround;
            _turnsAtStart[turnaround.Departing] = turnaround;
        }
    }

    /// <summary>Each train's place in the plan.</summary>
    public Dictionary<TrainId, int> Numbers { get; } = [];

    public Train this[TrainId id] => _plan.Trains[Numbers[id]];

    /// <summary>Rules are given only the network, and share their plan's index this way.</summary>
    public static DayIndex Of(Plan plan) => Known.GetValue(plan, key => new(key));

    /// <summary>The train of a planned stay, and any that it goes on as.</summary>
    public static IEnumerable<TrainId> TrainsIn(Stay stay) =>
        stay.Calls is var (first, last) ? [first.Train, last.Train] : [stay.Bystander.GetValueOrDefault()];

    /// <summary>The trains that a train turns from and into, or is coupled with.</summary>
    public IEnumerable<TrainId> PartnersOf(TrainId train) =>
        new[] { _turnsAtStart.GetValueOrDefault(train)?.Arriving, _turnsAtEnd.GetValueOrDefault(train)?.Departing }.OfType<TrainId>()
            .Concat(_coupled[train]);

    public IEnumerable<Train> TrainsAt(PointId point) => CallsAt(point).Select(call => _plan.Trains[call.Train]);

    /// <summary>The runs over a section, at times that do not move.</summary>
    public Leg[] LegsOn(SectionId section) => _legs.TryGetValue(section, out var legs) ? legs : _legs[section] =
    [
        .. from call in CallsAt(section.First).Concat(CallsAt(section.Second))
           let train = _plan.Trains[call.Train]
           where call.Position < train.Calls.Length - 1 && train.SectionAfter(call.Position) == section
           select new Leg(Fixed(train, call.Position, isArrival: false), Fixed(train, call.Position + 1, isArrival: true), default),
    ];

    /// <summary>The stays at a point if there were no works, clearance not included.</summary>
    public Stay[] StaysAt(PointId point) => _stays.TryGetValue(point, out var stays)
        ? stays
        : _stays[point] = [.. CallsAt(point).SelectMany(call => StaysOf(_plan.Trains[call.Train], call.Position))];

    private static TrainEvent Fixed(Train train, int position, bool isArrival) =>
        new(EventId.Clock, -1, train, position, isArrival, Duration.Zero);

    private List<(int Train, int Position)> CallsAt(PointId point) => _calls.GetValueOrDefault(point) ?? [];

    private IEnumerable<Stay> StaysOf(Train train, int position)
    {
        var isLast = position == train.Calls.Length - 1;
        var handovers = (isLast ? _links.AtEndOf(train.Id) : position == 0 ? _links.AtStartOf(train.Id) : [])
            .Where(handover => handover.Stated.AtPlatform);
        if (handovers.Any())
        {
            return isLast ? handovers.Select(StayOf) : [];
        }

        var stay = StayOf(train, position);
        return stay is null ? [] : [_links.IsEmpty ? stay : stay with { Calls = CallsOf(train, position) }];
    }

    private static Stay StayOf(Handover handover)
    {
        var arrives = Moment.At(handover.Arriving.Calls[^1].Arrival);
        return new([], arrives, arrives + Duration.Max(handover.Wait, Duration.Zero))
        {
            Bystander = handover.Arriving.Id,
            Calls = new(handover.Arrival, handover.Departure),
        };
    }

    private Tuple<CallEvent, CallEvent> CallsOf(Train train, int position)
    {
        var first = new CallEvent(train.Id, position, IsArrival: position > 0);
        var last = position < train.Calls.Length - 1 ? first with { IsArrival = false }
            : _turnsAtEnd.GetValueOrDefault(train.Id) is { Shunted: false } turn ? new(turn.Departing, 0, IsArrival: false)
            : first;
        return new(first, last);
    }

    private Stay? StayOf(Train train, int position)
    {
        var (call, norms) = (train.Calls[position], _plan.Norms);
        if (position == 0)
        {
            var turn = _turnsAtStart.GetValueOrDefault(train.Id);
            return turn is { Shunted: false }
                ? null
                : Between(call.Departure - (turn is null ? norms.TerminalTime : norms.ShuntTime), call.Departure);
        }

        if (position == train.Calls.Length - 1)
        {
            return Between(call.Arrival, _turnsAtEnd.GetValueOrDefault(train.Id) switch
            {
                null => call.Arrival + norms.TerminalTime,
                { Shunted: true } => call.Arrival + norms.ShuntTime,
                var turn => this[turn.Departing].Calls[0].Departure,
            });
        }

        return call.Stops ? Between(call.Arrival, call.Departure)
            : IsSingle(position - 1) && IsSingle(position) ? Between(call.Arrival, call.Departure) with { IsPass = true }
            : null;

        bool IsSingle(int after) => _plan.Infrastructure[train.SectionAfter(after)].Tracks == 1;

        Stay Between(Instant from, Instant until) => new([], Moment.At(from), Moment.At(until)) { Bystander = train.Id };
    }
}
