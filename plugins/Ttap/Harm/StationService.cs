using Railtakt.Core.Travel;

namespace Railtakt.Ttap.Harm;

/// <summary>How many of its trains each station keeps while works last.</summary>
internal sealed class StationService
{
    // On real days, a station is without trains if it misses so many calls in a row, and for so long.
    private const int LongestMiss = 4;
    private static readonly Duration LongestWait = Duration.Hours(1);

    private readonly Plan _planned;
    private readonly List<Working> _workings;
    private readonly Dictionary<PointId, TimeWindow> _thinned = [];

    public StationService(Plan planned, List<Working> workings)
    {
        _planned = planned;
        _workings = workings;
        var asPlanned = workings.Select(working => (working.Train, working.Calls)).ToHashSet();
        var changed = planned.Trains.Where(train => !train.IsFreight && !asPlanned.Contains((train.Id, train.Calls))).ToList();
        var ids = changed.Select(train => train.Id).ToHashSet();
        var byTrain = workings.Where(working => ids.Contains(working.Train)).ToLookup(working => working.Train);
        var kept = changed.SelectMany(train => byTrain[train.Id], (train, working) => (train, working))
            .SelectMany(entry => entry.working.Calls.Where(call => call.IsPublic), (entry, call) => (entry.train.Id, call.Point))
            .ToHashSet();
        var lost = changed.SelectMany(train => train.Calls.Where(call => call.IsPublic && !kept.Contains((train.Id, call.Point))))
            .ToLookup(call => call.Point, call => call.Departure);
        var running = DeparturesAt(lost.Select(station => station.Key), workings);
        var open = new Availability(planned);
        foreach (var station in lost)
        {
            var calls = running[station.Key];
            WithoutTrains += (planned.Dates is null ? calls.Count == 0 : LongestPause([.. station.Order()], calls) is not null) ? 1 : 0;
            var missed = station.Where(time => open.Platforms(station.Key, time, time + new Duration(1)) != 0).Order().ToList();
            if (missed.Count == 0)
            {
                continue;
            }

            var span = planned.Dates is null ? TimeWindow.Always : new(missed[0], missed[^1] + new Duration(1));
            var left = calls.FindAll(span.Contains);
            var pause = planned.Dates is null ? null : LongestPause(missed, left);
            var isLeftOut = planned.Dates is null ? left.Count == 0 : pause is not null;
            if (pause is { } during)
            {
                Pauses[station.Key] = during;
            }

            Unserved.AddRange(isLeftOut ? [station.Key] : []);
            if (isLeftOut || left.Count <= missed.Count)
            {
                _thinned[station.Key] = span;
            }
        }
    }

    /// <summary>The closed ones count too, or closing a station could lower the harm.</summary>
    public int WithoutTrains { get; }

    /// <summary>Those that are open.</summary>
    public List<PointId> Unserved { get; } = [];

    /// <summary>On real days, the first and last call that each of those misses in its longest time without trains.</summary>
    public Dictionary<PointId, (Instant First, Instant Last)> Pauses { get; } = [];

    /// <summary>Where trains pass a station that has lost at least half its calls, by the planned train.</summary>
    public IEnumerable<(Train Train, int Position)> Passes
    {
        get
        {
            var trains = _planned.Trains.ToDictionary(train => train.Id);
            return
                from working in _workings
                from call in working.Calls.Index()
                where !call.Item.Stops && _thinned.TryGetValue(call.Item.Point, out var span) && span.Contains(call.Item.Arrival)
                select (trains[working.Train], working.First + call.Index);
        }
    }

    private static Dictionary<PointId, List<Instant>> DeparturesAt(IEnumerable<PointId> stations, List<Working> workings)
    {
        var departures = stations.ToDictionary(station => station, _ => new List<Instant>());
        foreach (var working in workings)
        {
            foreach (var call in working.Calls)
            {
                if (call.IsPublic && departures.TryGetValue(call.Point, out var times))
                {
                    times.Add(call.Departure);
                }
            }
        }

        return departures;
    }

    private static (Instant First, Instant Last)? LongestPause(List<Instant> missed, List<Instant> left)
    {
        int[] seconds = [.. left.Select(time => time.Seconds).Order()];
        var pauses =
            from time in missed
            let place = Array.BinarySearch(seconds, time.Seconds)
            where place < 0
            group time by place into pause
            where pause.Count() >= LongestMiss && pause.Last() - pause.First() >= LongestWait
            orderby pause.Count() descending
            select ((Instant, Instant)?)(pause.First(), pause.Last());
        return pauses.FirstOrDefault();
    }
}
