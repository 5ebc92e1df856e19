using Railtakt.Core;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Daily;

/// <summary>Turns a file's trips into trains, on given tracks or on those that the trips imply.</summary>
internal sealed class TripNetwork
{
    private const int MostNamed = 5;

    private readonly IReadOnlyList<Point> _given;
    private readonly TripRepair _repair;
    private readonly TrackMatching? _matching;
    private readonly GivenTracks? _tracks;
    private readonly TrackSource _source;

    public TripNetwork(string path, IReadOnlyList<Point> stations, TrackSource tracks)
    {
        Path = path;
        _given = stations;
        _repair = new(stations);
        _source = tracks;
        _matching = tracks.Folder is null ? null : new(stations, tracks.Folder);
        _tracks = _matching is null ? null : new(path, _matching);
        Stations = _matching?.Tracks.Points ?? stations;
    }

    public string Path { get; }

    /// <summary>Those that completed trips refer to.</summary>
    public IReadOnlyList<Point> Stations { get; }

    /// <summary>Those that the file itself describes.</summary>
    public List<Section> Sections { get; init; } = [];

    public IShapes? Shapes { get; init; }

    public bool ListsPasses { get; init; }

    /// <summary>A text in the file that may be a <see cref="ServiceDay.Signature(Plan)"/>.</summary>
    public string? Signature { get; init; }

    public List<(string Name, string Line, string Reason)> Faulty => _repair.Faulty;

    /// <summary>Whether any trip could not be completed.</summary>
    public bool HasRefusedTrips { get; private set; }

    /// <summary>The point that one of the file's stations has in the plan, if any.</summary>
    public Point? PointOf(int station) =>
        _matching is null ? _given[station] : _matching.PointOf(station) is { } point ? Stations[point] : null;

    /// <summary>The trip with every time filled in, and on the tracks; null if that cannot be done.</summary>
    public Trip? Completed(Trip trip, bool isReported = true)
    {
        var complete = _repair.Completed(trip, isReported);
        var placed = complete is null || _tracks is null ? complete : _tracks.Placed(complete);
        HasRefusedTrips |= placed is null;
        return placed;
    }

    public Ways WaysOf(List<Trip> trips, DailyOptions options)
    {
        var isOwnFile = ServiceDay.PeriodIn(Signature) is not null || ServiceDay.ZoneIn(Signature) is not null;
        var finding = new WayFinding(Stations, trips, options);
        return _tracks is null
            ? finding.Derived(Sections, _source.Map, Shapes, ListsPasses || isOwnFile)
            : finding.On(_tracks, _source.Ways);
    }

    public static Train TrainOf(Trip trip, string name, Ways ways)
    {
        var visits = ways.WithPasses(trip);
        var calls = visits.Select((visit, position) => CallOf(visit, ways, position == 0, position == visits.Count - 1));
        return new(name, [.. calls]) { Line = trip.Line, Type = trip.Type, Lane = ways.LaneOf(trip), Columns = trip.Columns };
    }

    public IEnumerable<string> Notes(Ways ways)
    {
        var cut = $"Cut back to their first and last time, since the points beyond have none: {_repair.Shortened} of the trains.";
        return _repair.Shortened == 0 ? ways.Notes : ways.Notes.Prepend(cut);
    }

    /// <summary>Why there is nothing to plan.</summary>
    public BadInputException WithoutTrains()
    {
        if (_matching?.Unmatched is [_, ..] unmatched)
        {
            var message = $"no train has two stops on the tracks, which lack {Cells.FirstOf([.. unmatched], MostNamed)}";
            return new(new(Path), message, "Give the tracks' points the stops' ids or names, their coordinates, or a column stop_id.");
        }

        var example = Faulty is [var (name, _, reason), ..] ? $"; as for {name}, {reason}" : "";
        return new(new(Path), $"it has no train that can be used{example}", "Check the date, and the trains' times.");
    }

    // A least time above the planned one would make the timetable invalid as it is.
    private static Call CallOf(Visit visit, Ways ways, bool isFirst, bool isLast) =>
        new(ways.Points[visit.Station].Id, new(isFirst ? visit.Departure : visit.Arrival), new(isLast ? visit.Arrival : visit.Departure))
        {
            Stops = visit.Stops || isFirst || isLast || visit.Departure > visit.Arrival,
            MinRun = visit.MinRun == Visit.Blank ? null : new(visit.MinRun),
            MinDwell = visit.MinDwell == Visit.Blank || isFirst || isLast
                ? null
                : new(Math.Min(visit.MinDwell, visit.Departure - visit.Arrival)),
            Columns = visit.Columns ?? Columns.None,
        };
}
