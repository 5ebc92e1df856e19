using System.Runtime.CompilerServices;
using Railtakt.Events;

namespace Railtakt.Ttap.Days;

/// <summary>Where and when the planned trains of a dated plan are. Each place is worked out when it is first asked for.</summary>
internal sealed class DayIndex
{
    private static readonly ConditionalWeakTable<Plan, DayIndex> Known = [];

    private readonly Plan _plan;
    private readonly Dictionary<PointId, List<(int Train, int Position)>> _calls = [];
    private readonly Dictionary<SectionId, Leg[]> _legs = [];
    private readonly Dictionary<PointId, Stay[]> _stays = [];
    private readonly Dictionary<TrainId, Turnaround> _turnsAtEnd = [];
    private readonly Dictionary<TrainId, Turnaround> _turnsAtStart = [];

    private DayIndex(Plan plan)
    {
        _plan = plan;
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

    /// <summary>The trains that a train turns from and into.</summary>
    public IEnumerable<TrainId> PartnersOf(TrainId train) =>
        new[] { _turnsAtStart.GetValueOrDefault(train)?.Arriving, _turnsAtEnd.GetValueOrDefault(train)?.Departing }.OfType<TrainId>();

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
        : _stays[point] = [.. CallsAt(point).Select(call => StayOf(_plan.Trains[call.Train], call.Position)).OfType<Stay>()];

    private static TrainEvent Fixed(Train train, int position, bool isArrival) =>
        new(EventId.Clock, -1, train, position, isArrival, Duration.Zero);

    private List<(int Train, int Position)> CallsAt(PointId point) => _calls.GetValueOrDefault(point) ?? [];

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
