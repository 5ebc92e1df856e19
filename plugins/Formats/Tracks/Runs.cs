using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>Sorts the legs of trips into runs.</summary>
internal sealed class Runs
{
    // Between distant stops, trains that need this much longer may be on another line.
    private const double PaceStep = 1.3;
    private const double DistantKm = 15;

    private readonly IReadOnlyList<Point> _stations;
    private readonly Statements _statements;
    private readonly ShapeCutter? _shapes;
    private readonly Dictionary<(int, int), int> _quickest = [];
    private readonly OrderedDictionary<Key, Run> _runs = [];

    /// <param name="stations">Those that the trips refer to.</param>
    /// <param name="trips">All that will be asked about.</param>
    /// <param name="statements">The ways that a planner has given.</param>
    /// <param name="shapes">Null if there are none.</param>
    /// <param name="isByPace">Whether slow and quick trains may be told apart.</param>
    public Runs(IReadOnlyList<Point> stations, List<Trip> trips, Statements statements, ShapeCutter? shapes, bool isByPace)
    {
        _stations = stations;
        _statements = statements;
        _shapes = shapes;
        foreach (var (from, to) in isByPace ? trips.SelectMany(trip => trip.Visits.Zip(trip.Visits.Skip(1))) : [])
        {
            var pair = Railway.Pair(from.Station, to.Station);
            if (Geography.Km(stations[from.Station], stations[to.Station]) > DistantKm)
            {
                _quickest[pair] = Math.Min(_quickest.GetValueOrDefault(pair, int.MaxValue), Math.Max(to.Arrival - from.Departure, 1));
            }
        }

        trips.ForEach(trip => Of(trip));
    }

    public List<Run> All => [.. _runs.Values];

    /// <summary>For each leg its run, or several where a planner has named points on the way.</summary>
    public Run[][] Of(Trip trip)
    {
        var shapes = _shapes?.Of(trip);
        var legs = new Run[trip.Visits.Length - 1][];
        for (var leg = 0; leg < legs.Length; leg++)
        {
            var (from, to) = (trip.Visits[leg].Station, trip.Visits[leg + 1].Station);
            var seconds = trip.Visits[leg + 1].Arrival - trip.Visits[leg].Departure;
            legs[leg] = _statements.For(trip, from, to) is { } stated
                ? Stated(stated.From(from), stated.Source, seconds, shapes?[leg])
                : [RunOf(new(Railway.Pair(from, to)) { Shape = shapes?[leg], Pace = Pace(from, to, seconds) }, seconds)];
        }

        return legs;
    }

    private Run[] Stated(List<int> points, StatedWay stated, int seconds, Polyline? shape)
    {
        var pairs = points.Zip(points.Skip(1), Railway.Pair).ToList();
        var lengths = pairs.ConvertAll(pair => Geography.Km(_stations[pair.Item1], _stations[pair.Item2]));
        List<int> times = [0, .. Geography.PassingTimes(0, seconds, lengths), seconds];
        var whole = pairs.Count == 1 ? shape : null;
        var keys = pairs
            .Select(pair => new Key(pair) { IsStated = true, HasOwnLine = stated.OwnLine, Doubt = stated.Doubt, Shape = whole });
        return [.. keys.Select((key, part) => RunOf(key, times[part + 1] - times[part]))];
    }

    private int Pace(int from, int to, int seconds) =>
        _quickest.TryGetValue(Railway.Pair(from, to), out var least) ? (int)Math.Log(Math.Max((double)seconds / least, 1), PaceStep) : 0;

    private Run RunOf(Key key, int seconds)
    {
        if (!_runs.TryGetValue(key, out var run))
        {
            _runs[key] = run = new(key.Ends.From, key.Ends.To)
            {
                Shape = key.Shape,
                HasOwnLine = key.HasOwnLine,
                IsStated = key.IsStated,
                StatedDoubt = key.Doubt,
            };
        }

        run.Seconds = Math.Min(run.Seconds, seconds);
        return run;
    }

    private readonly record struct Key((int From, int To) Ends)
    {
        public Polyline? Shape { get; init; }

        public int Pace { get; init; }

        public bool IsStated { get; init; }

        public bool HasOwnLine { get; init; }

        public string? Doubt { get; init; }
    }
}
