using Railtakt.Core.Tracks;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>
/// The sections behind a timetable that lists only stops. Runs between stops are taken from the shortest up. Each becomes a section,
/// unless the sections so far offer a way that is little longer, and not so much slower that the train cannot have taken it.
/// </summary>
internal sealed class Inference
{
    private const double MostDetour = 1.25;

    // Where some train stops at both ends and in between, the way may wind more.
    private const double MostWitnessedDetour = 1.7;

    // Stops this close are one station under two ids.
    private const double TwinKm = 0.4;

    private readonly Railway _railway;
    private readonly List<Run> _runs;
    private readonly Dictionary<(int, int), int> _quickest = [];
    private readonly ILookup<int, (int Course, int Place)> _calls;
    private readonly bool _hasCoordinates;
    private readonly Lazy<Bridging> _bridging;
    private readonly Paces _paces;
    private readonly Lazy<ILookup<int, int>> _twins;

    public Inference(Railway railway, List<Run> runs, List<Trip> trips)
    {
        _railway = railway;
        _runs = runs;
        foreach (var run in runs)
        {
            _quickest[(run.From, run.To)] = Math.Min(_quickest.GetValueOrDefault((run.From, run.To), int.MaxValue), run.Seconds);
        }

        var courses = trips.Select(trip => Array.ConvertAll(trip.Visits, visit => visit.Station))
            .DistinctBy(course => string.Join(' ', course));
        _calls = courses.SelectMany((course, number) => course.Select((station, place) => (station, Call: (number, place))))
            .ToLookup(call => call.station, call => call.Call);
        _hasCoordinates = _calls.All(station => railway.StraightKm(station.Key, station.Key) is not null);
        _paces = new(Length, _hasCoordinates);
        _twins = new(Twins);
        _bridging = new(() => new(railway, runs));
    }

    /// <summary>Gives a way to each run that has none yet.</summary>
    public void Apply(bool seeksWays, string source)
    {
        foreach (var run in _runs)
        {
            _paces.Learn(run.Way ?? [], run.Seconds);
        }

        var open = _runs.Where(run => run.Way is null).GroupBy(run => (run.From, run.To));
        foreach (var same in open.OrderBy(same => Length(same.Key.From, same.Key.To)).ThenBy(same => same.Key))
        {
            var (from, to) = same.Key;
            var way = (seeksWays && _railway.Find(from, to) is null ? Find(from, to) : null) ?? [from, to];
            foreach (var (one, next) in way.Zip(way.Skip(1)).Where(pair => _railway.Find(pair.First, pair.Second) is null))
            {
                _railway.Join(one, next, source);
            }

            _paces.Learn(way, _quickest[same.Key]);
            foreach (var run in same)
            {
                run.Way = way;
                run.Doubt = TrackColumns.Guessed;
            }
        }
    }

    // Without coordinates, the running time stands in for it.
    private double Length(int one, int other) =>
        Math.Max(_hasCoordinates ? _railway.StraightKm(one, other) ?? 0 : _quickest.GetValueOrDefault(Railway.Pair(one, other)), 1e-3);

    private bool IsWitnessed(int one, int other)
    {
        var places = _calls[one].ToLookup(call => call.Course, call => call.Place);
        return _calls[other].Any(call => places[call.Course].Any(place => Math.Abs(place - call.Place) > 1));
    }

    private ILookup<int, int> Twins()
    {
        var northward = _calls.Select(station => station.Key).OrderBy(station => _railway.Points[station].Latitude).ToList();
        var pairs =
            from place in Enumerable.Range(0, _hasCoordinates ? northward.Count : 0)
            let one = northward[place]
            let limit = _railway.Points[one].Latitude + (TwinKm / Crow.KmPerDegree)
            from other in northward.Skip(place + 1).TakeWhile(other => _railway.Points[other].Latitude <= limit)
            where Length(one, other) <= TwinKm
            from pair in new[] { (From: one, To: other), (From: other, To: one) }
            select pair;
        return pairs.ToLookup(pair => pair.From, pair => pair.To);
    }

    private List<int>? Find(int from, int to)
    {
        var straight = Length(from, to);
        var longest = straight * (IsWitnessed(from, to) ? MostWitnessedDetour : _hasCoordinates ? MostDetour : 0);
        var seconds = _quickest[(from, to)];
        return Candidates().FirstOrDefault(way => way is not null && _paces.Allows(way, seconds));

        double LeastFromStart(int point) => _hasCoordinates ? Length(from, point) : 0;

        double KnownSeconds(int one, int next) => _paces.Seconds(one, next) ?? 0;

        IEnumerable<List<int>?> Candidates()
        {
            var shortest = ShortestPath.Find(from, to, point => Links(point, Length), longest, LeastFromStart);
            yield return shortest;

            // A train that is too quick for the old line may be on one that other quick trains have shown.
            if (shortest is not null)
            {
                var quickest = ShortestPath.Find(from, to, point => Links(point, KnownSeconds), 2 * seconds);
                yield return quickest?.Zip(quickest.Skip(1), Length).Sum() <= longest ? quickest : null;
            }
            else if (_hasCoordinates)
            {
                yield return _bridging.Value.Find(from, to);
            }
        }
    }

    private IEnumerable<(int, double)> Links(int point, Func<int, int, double> cost) =>
        _railway.Neighbours(point).Union(_twins.Value[point]).Select(next => (next, cost(point, next)));
}
