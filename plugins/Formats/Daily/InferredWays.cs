namespace Railtakt.Formats.Daily;

/// <summary>
/// The sections behind a timetable that lists only stops. Runs between stops are taken from the shortest up. Each becomes a section,
/// unless the sections so far offer a way that is little longer, and not so much slower that the train cannot have taken it.
/// </summary>
internal sealed class InferredWays : Ways
{
    private const double MostDetour = 1.25;

    // Where some train stops at both ends and in between, the way may wind more.
    private const double MostWitnessedDetour = 1.7;
    private const double LeastTimeShare = 0.6;
    private const int SecondsLostPerStop = 90;

    private readonly IReadOnlyList<Point> _stations;
    private readonly Dictionary<(int, int), int> _quickest = [];
    private readonly Dictionary<int, List<int>> _neighbours = [];
    private readonly Dictionary<(int, int), List<int>> _ways = [];
    private readonly ILookup<int, (int Course, int Place)> _calls;
    private readonly bool _hasGivenSections;

    public InferredWays(IReadOnlyList<Point> stations, List<Trip> trips, List<Section> given, bool infers)
    {
        _stations = stations;
        _hasGivenSections = given.Count > 0;
        var courses = new HashSet<int[]>(EqualityComparer<int[]>.Create((one, other) => one.AsSpan().SequenceEqual(other), course => course.Aggregate(0, HashCode.Combine)));
        foreach (var visits in trips.Select(trip => trip.Visits))
        {
            courses.Add(Array.ConvertAll(visits, visit => visit.Station));
            for (var at = 1; at < visits.Length; at++)
            {
                var run = Pair(visits[at - 1].Station, visits[at].Station);
                _quickest[run] = Math.Min(_quickest.GetValueOrDefault(run, int.MaxValue), visits[at].Arrival - visits[at - 1].Departure);
            }
        }

        _calls = courses.SelectMany((course, number) => course.Select((station, place) => (station, Call: (number, place)))).ToLookup(call => call.station, call => call.Call);
        HasCoordinates = _calls.All(station => Geography.Km(stations[station.Key], stations[station.Key]) is not null);
        var known = given.Select(section => section.Id).ToHashSet();
        Sections = [.. given];
        foreach (var (one, other) in _quickest.Keys.OrderBy(run => Length(run)).ThenBy(run => run))
        {
            var section = new Section(stations[one].Id, stations[other].Id) { LengthKm = Geography.Km(stations[one], stations[other]) is { } km ? Math.Round(km, 2) : null };
            if (infers && !known.Contains(section.Id) && Find(one, other) is { } way)
            {
                _ways[(one, other)] = way;
                continue;
            }

            Sections.AddRange(known.Add(section.Id) ? [section] : []);
            Join(one, other);
            Join(other, one);
        }
    }

    public override Infrastructure Infrastructure
    {
        get
        {
            var used = Sections.SelectMany(section => new[] { section.From, section.To }).ToHashSet();
            return new(_stations.Where(station => used.Contains(station.Id)), Sections);
        }
    }

    public override IEnumerable<string> Notes
    {
        get
        {
            if (_ways.Count > 0)
            {
                yield return $"{_ways.Count} runs between distant stops are taken to pass other stations, at times in proportion to "
                    + "distance. A line without stops of its own may be mistaken for a neighbouring one.";
            }

            var lacking = _hasGivenSections ? "platform counts:" : "track or platform counts: sections count as double track and";
            yield return $"The file has no {lacking} platforms as unlimited, unless the scenario's sections or points say otherwise.";
        }
    }

    private List<Section> Sections { get; }

    private bool HasCoordinates { get; }

    protected override List<int> Between(int from, int to) =>
        !_ways.TryGetValue(Pair(from, to), out var way) ? [from, to] : way[0] == from ? way : [.. Enumerable.Reverse(way)];

    protected override double? Length(int from, int to) => Length(Pair(from, to));

    private static (int, int) Pair(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    // Without coordinates, the running time stands in for it.
    private double Length((int One, int Other) run) => Math.Max(HasCoordinates ? Geography.Km(_stations[run.One], _stations[run.Other]) ?? 0 : _quickest[run], 1e-3);

    private void Join(int from, int to)
    {
        _neighbours.TryAdd(from, []);
        _neighbours[from].Add(to);
    }

    private bool IsWitnessed(int one, int other)
    {
        var places = _calls[one].ToLookup(call => call.Course, call => call.Place);
        return _calls[other].Any(call => places[call.Course].Any(place => Math.Abs(place - call.Place) > 1));
    }

    private List<int>? Find(int from, int to)
    {
        var longest = Length((from, to)) * (IsWitnessed(from, to) ? MostWitnessedDetour : HasCoordinates ? MostDetour : 0);
        var (previous, open) = (new Dictionary<int, int>(), new PriorityQueue<(int At, int Before, double Covered), double>([((from, -1, 0), 0)]));
        while (!previous.ContainsKey(to) && open.TryDequeue(out var step, out _))
        {
            foreach (var next in previous.TryAdd(step.At, step.Before) ? _neighbours.GetValueOrDefault(step.At, []) : [])
            {
                var covered = step.Covered + Length(Pair(step.At, next));
                if (covered + (HasCoordinates ? Length((next, to)) : 0) is var least && least <= longest)
                {
                    open.Enqueue((next, step.At, covered), least);
                }
            }
        }

        List<int> way = [];
        for (var at = previous.ContainsKey(to) ? to : -1; at >= 0; at = previous[at])
        {
            way.Add(at);
        }

        var withoutStops = way.Zip(way.Skip(1), (one, next) => (long)_quickest[Pair(one, next)]).Sum() - (SecondsLostPerStop * (way.Count - 2L));
        return way.Count > 0 && _quickest[(from, to)] >= LeastTimeShare * withoutStops ? way : null;
    }
}
