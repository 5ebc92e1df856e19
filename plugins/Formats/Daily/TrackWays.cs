using Railtakt.Core;

namespace Railtakt.Formats.Daily;

/// <summary>Puts trips on given tracks, over the shortest way from each stop to the next.</summary>
internal sealed class TrackWays : Ways
{
    private const double TopKmPerHour = 350;

    // Times in whole minutes may make a run look that much quicker.
    private const int RoundingSeconds = 60;

    // A kind of train that passes this share of the stations on its way takes the fast tracks.
    private const double FastShare = 0.25;
    private const int MostNamed = 5;

    private readonly string _path;
    private readonly TrackMatching _matching;
    private readonly ImmutableArray<Point> _points;
    private readonly List<(int To, double Km)>[] _neighbours;
    private readonly Dictionary<(int From, int To), List<int>?> _ways = [];
    private readonly SortedSet<string> _tooQuick = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _broken = new(StringComparer.Ordinal);
    private readonly HashSet<string> _fastKinds = [];
    private int _outside;

    public TrackWays(string path, TrackMatching matching)
    {
        _path = path;
        _matching = matching;
        _points = matching.Tracks.Points;
        _neighbours = [.. _points.Select(_ => new List<(int, double)>())];
        var numbers = _points.Index().ToDictionary(point => point.Item.Id, point => point.Index);
        foreach (var section in matching.Tracks.Sections)
        {
            var (from, to) = (numbers[section.From], numbers[section.To]);
            var km = Math.Max(section.LengthKm ?? Geography.Km(_points[from], _points[to]) ?? 1, 1e-3);
            _neighbours[from].Add((to, km));
            _neighbours[to].Add((from, km));
        }
    }

    public override Infrastructure Infrastructure => _matching.Tracks;

    public override IEnumerable<string> Notes
    {
        get
        {
            yield return "Trains take the shortest way over the tracks, and pass points at times in proportion to distance.";
            foreach (var note in _matching.Notes)
            {
                yield return note;
            }

            if (_outside > 0)
            {
                yield return $"Not planned, since they have fewer than two stops on the tracks: {_outside} of the trains.";
            }

            if (_broken.Count > 0)
            {
                yield return $"Trains that leave the tracks and come back are planned on their longest stretch only ({_broken.Count}): "
                    + $"{Cells.FirstOf([.. _broken], MostNamed)}. Add the points and sections between, if works are on another.";
            }

            if (_tooQuick.Count > 0)
            {
                yield return $"Too quick for the shortest way over the tracks ({_tooQuick.Count}): "
                    + $"{Cells.FirstOf([.. _tooQuick], MostNamed)}. A section may be missing there.";
            }
        }
    }

    /// <summary>The part of a trip that is on the tracks, with their points for its stations; null if there is none.</summary>
    /// <exception cref="BadInputException">The tracks have no way from one of its stops to the next.</exception>
    public Trip? Placed(Trip trip)
    {
        List<List<Visit>> stretches = [[]];
        var hasLeft = false;
        foreach (var given in trip.Visits)
        {
            if (_matching.PointOf(given.Station) is not { } point)
            {
                hasLeft = true;
                continue;
            }

            var visit = given with { Station = point };
            if (stretches[^1] is not [.., var before])
            {
                stretches[^1].Add(visit);
            }
            else if (before.Station == point && !hasLeft)
            {
                stretches[^1][^1] = before.JoinedWith(visit);
            }
            else if (hasLeft && (before.Station == point || !IsPlausible(before, visit)))
            {
                stretches.Add([visit]);
            }
            else
            {
                RequireWay(trip, before, visit);
                stretches[^1].Add(visit);
            }

            hasLeft = false;
        }

        var usable = stretches.FindAll(stretch => stretch.Count > 1);
        _outside += usable.Count == 0 ? 1 : 0;
        _broken.UnionWith(usable.Count > 1 ? [trip.Name] : []);
        return usable.MaxBy(stretch => stretch.Count) is { } longest ? trip with { Visits = [.. longest] } : null;
    }

    /// <summary>Works out from all placed trips which of them are the fast ones.</summary>
    public TrackWays WithLanes(List<Trip> trips)
    {
        var served = trips.SelectMany(trip => trip.Visits).Where(visit => visit.Stops).Select(visit => visit.Station).ToHashSet();
        foreach (var kind in trips.GroupBy(KindOf))
        {
            var stations = kind.Sum(trip => (long)Runs(trip.Visits).Count(run => served.Contains(run.To)));
            var stops = kind.Sum(trip => (long)trip.Visits.Skip(1).Count(visit => visit.Stops));
            _fastKinds.UnionWith(stations - stops > FastShare * stations ? [kind.Key] : []);
        }

        return this;
    }

    public override Lane LaneOf(Trip trip) => _fastKinds.Contains(KindOf(trip)) ? Lane.Fast : Lane.Slow;

    protected override List<int> Between(int from, int to) => Way(from, to) ?? [from, to];

    protected override double? Length(int from, int to) => _neighbours[from].Find(next => next.To == to).Km;

    private static string KindOf(Trip trip) => trip.Type.Length > 0 ? trip.Type : trip.Line;

    private void RequireWay(Trip trip, Visit from, Visit to)
    {
        if (IsPlausible(from, to))
        {
            return;
        }

        var (one, other) = (_points[from.Station].Label, _points[to.Station].Label);
        if (Way(from.Station, to.Station) is null)
        {
            var message = $"{trip.Name} runs from {one} to {other}, and the tracks have no way between them";
            throw new BadInputException(new(_path), message, "Add the missing sections to the tracks' sections.csv.");
        }

        _tooQuick.Add($"{one} - {other}");
    }

    private bool IsPlausible(Visit from, Visit to) => Way(from.Station, to.Station) is { } way
        && way.Zip(way.Skip(1), Length).Sum() <= TopKmPerHour * (to.Arrival - from.Departure + RoundingSeconds) / 3600;

    // Both directions take the same one of two equal ways.
    private List<int>? Way(int from, int to)
    {
        if (!_ways.TryGetValue((from, to), out var way))
        {
            way = _ways[(from, to)] = Shortest(from, to);
            _ways[(to, from)] = way is null ? null : [.. Enumerable.Reverse(way)];
        }

        return way;
    }

    // The search starts at the end, so that its trail is in running order.
    private List<int>? Shortest(int from, int to)
    {
        var onward = new Dictionary<int, int>();
        var open = new PriorityQueue<(int At, int Next), double>([((to, -1), 0)]);
        while (!onward.ContainsKey(from) && open.TryDequeue(out var step, out var covered))
        {
            foreach (var (neighbour, km) in onward.TryAdd(step.At, step.Next) ? _neighbours[step.At] : [])
            {
                open.Enqueue((neighbour, step.At), covered + km);
            }
        }

        List<int> way = [];
        for (var at = onward.ContainsKey(from) ? from : -1; at >= 0; at = onward[at])
        {
            way.Add(at);
        }

        return way.Count > 0 ? way : null;
    }
}
