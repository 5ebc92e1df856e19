using Railtakt.Core.Editing;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Results;

/// <summary>Reads a schedule as a plan, with its turnarounds.</summary>
internal sealed class AdjustedPlan
{
    private readonly Plan _planned;
    private readonly Dictionary<TrainId, PointId> _endsAt;
    private readonly Dictionary<EventId, Piece> _byEnd;

    public AdjustedPlan(Layout layout, Schedule schedule, TtapOptions options, IReadOnlyList<IOperatingRule> rules)
    {
        _planned = layout.Network.Plan.BeforeMeasures ?? layout.Network.Plan;
        Pieces = Piece.All(layout, schedule);
        _byEnd = Pieces.SelectMany(piece => new[] { (piece.Start.Id, piece), (piece.End.Id, piece) }).ToDictionary();
        var viaSidings = Pair(layout.Ends.Where(end => end.Shunted is { } shunted && schedule.Holds(shunted)).Select(end => end.Event), options.Turnarounds);
        var modelled = layout.Trains.Select(train => train.Id).ToHashSet();
        var parts = Pieces.Select(piece => piece.Train).ToLookup(train => train.Original);
        _endsAt = Pieces.ToDictionary(piece => piece.Train.Id, piece => piece.End.Call.Point);
        Plan = _planned with
        {
            Trains = [.. _planned.Trains.SelectMany(train => modelled.Contains(train.Id)
                ? parts[train.Id]
                : [train with { Original = train.Id }])],
            Wishes = [],
            Timing = Timing.Given,
            Turnarounds = [.. Linked(layout), .. Chosen(layout, schedule), .. viaSidings.Select(turnaround => turnaround with { Shunted = true })],
            Adjustment = new(_planned, options.MaxDelay, options.ExistingConflicts)
            {
                Freight = options.Freight,
                Passengers = new(options.PerceptionIn(_planned), options.Passengers.PerTrain, Prices: 0) { Disturbed = options.Disturbed },
                Measures = options.IsInPassengerSeconds ? options.Measures.Rules : null,
            },
        };
        AssumedSidings = [.. Plan.Turnarounds.Where(turnaround => turnaround.Shunted).Select(turnaround => _endsAt[turnaround.Arriving])
            .Distinct().Where(point => !_planned.Infrastructure[point].HasSiding)];
        Plan = Plan with
        {
            Turnarounds = [.. Plan.Turnarounds, .. _planned.Turnarounds.Where(turnaround => !modelled.Contains(turnaround.Arriving))],
            Infrastructure = new(_planned.Infrastructure.Points.Select(point => AssumedSidings.Contains(point.Id) ? point with { HasSiding = true } : point), _planned.Infrastructure.Sections),
        };

        Plan = Plan.WithLinksOf(_planned);

        // Short waits need no siding, and trains whose partners are gone may have each other.
        var onDays = _planned.Dates is null ? null : options.Turnarounds as OptimalPairing;
        Plan = Tidying.TryAt(Plan, [.. viaSidings.Where(turnaround => !turnaround.Shunted), .. AtPlatforms(onDays?.ShortWait)], rules);
        Plan = Tidying.TryAt(Plan, Pair(LooseEnds(), options.Turnarounds), rules);

        // Longer ones come last, and take only the room that is left.
        Plan = Tidying.TryAt(Plan, [.. AtPlatforms(onDays?.LongWait)], rules, mayCrowd: false);
        Plan = _planned.Repeats.IsEmpty ? Plan : Repeats.Copied(_planned, Plan).WithLinksOf(_planned);
    }

    public Plan Plan { get; }

    public List<Piece> Pieces { get; }

    public List<PointId> AssumedSidings { get; }

    /// <summary>The ends that were cut or lost their planned partner, and have no turnaround.</summary>
    public IEnumerable<TrainEvent> LooseEnds()
    {
        var (ended, started) = (Plan.Turnarounds.Select(turn => turn.Arriving).ToHashSet(), Plan.Turnarounds.Select(turn => turn.Departing).ToHashSet());
        var (turnedAtEnd, turnedAtStart) = (_planned.Turnarounds.Select(turn => turn.Arriving).ToHashSet(), _planned.Turnarounds.Select(turn => turn.Departing).ToHashSet());
        ended.UnionWith(Plan.Continuations.Select(link => link.Arriving));
        started.UnionWith(Plan.Continuations.Select(link => link.Departing));
        turnedAtEnd.UnionWith(VehicleLinks.Of(_planned).Handovers.Select(link => link.Arriving.Id));
        turnedAtStart.UnionWith(VehicleLinks.Of(_planned).Handovers.Select(link => link.Departing.Id));
        var ends = Pieces.SelectMany(piece => new[] { piece.Start, piece.End }).Where(end => !end.IsRerouted);
        var following = Portions.Following(_planned, ends, end => (end.Train, end.InPlan)).Select(end => end.Id).ToHashSet();
        var arriving = Pieces.Where(piece => piece.IsCutAtEnd || turnedAtEnd.Contains(piece.End.Train.Id))
            .Where(piece => !ended.Contains(piece.Train.Id)).Select(piece => piece.End);
        var departing = Pieces.Where(piece => piece.IsCutAtStart || turnedAtStart.Contains(piece.Start.Train.Id))
            .Where(piece => !started.Contains(piece.Train.Id)).Select(piece => piece.Start);
        return arriving.Concat(departing).Where(end => !following.Contains(end.Id));
    }

    /// <summary>The arrivals whose delay counts: those at a planned stop, of a train that is not diverted.</summary>
    public IEnumerable<TrainEvent> ArrivalsAtStops() =>
        from piece in Pieces
        where !piece.End.Call.IsOffPlan
        from leg in piece.Legs
        where leg.Arrival is { Call: { Stops: true, IsAdded: false }, IsRerouted: false }
        select leg.Arrival;

    public Train TrainAt(TrainEvent end) => _byEnd[end.Id].Train;

    // The shunted turnarounds of cut trains that wait no longer than this, without the siding.
    private IEnumerable<Turnaround> AtPlatforms(Duration? longest)
    {
        var pieces = Pieces.ToDictionary(piece => piece.Train.Id);
        return
            from turnaround in Plan.Turnarounds
            where turnaround.Shunted && pieces.ContainsKey(turnaround.Arriving) && pieces.ContainsKey(turnaround.Departing)
            let arriving = pieces[turnaround.Arriving]
            let departing = pieces[turnaround.Departing]
            where arriving.IsCutAtEnd || departing.IsCutAtStart
            where departing.Train.Calls[0].Departure - arriving.Train.Calls[^1].Arrival <= longest
            select turnaround with { Shunted = false };
    }

    private IEnumerable<Turnaround> Linked(Layout layout) =>
        from link in layout.Links
        let arrival = layout.Network.Services[link.Arriving].Legs[^1].Arrival
        let departure = layout.Network.Services[link.Departing].Legs[0].Departure
        where _byEnd.ContainsKey(arrival.Id) && _byEnd.ContainsKey(departure.Id)
        select link.Turnaround with { Arriving = TrainAt(arrival).Id, Departing = TrainAt(departure).Id };

    private IEnumerable<Turnaround> Chosen(Layout layout, Schedule schedule) =>
        from end in layout.Ends
        from pair in end.Pairs
        where end.Event.IsArrival && schedule.Holds(pair.Chosen)
        select new Turnaround(TrainAt(end.Event).Id, TrainAt(pair.Partner).Id, pair.IsShunted);

    private List<Turnaround> Pair(IEnumerable<TrainEvent> ends, ITurnaroundStrategy strategy) =>
    [
        .. ends.GroupBy(end => (end.Call.Point, end.Train.Type)).SelectMany(station => Pairing.Checked(strategy, new(
            _planned, _planned.Infrastructure[station.Key.Point], [.. station.Where(end => end.IsArrival).Select(TrainAt)], [.. station.Where(end => !end.IsArrival).Select(TrainAt)]))),
    ];
}
