using Railtakt.Core.Replacement;

namespace Railtakt.Core.Notices;

/// <summary>What notices say of the replacement buses.</summary>
internal sealed class BusNotices(Plan plan, Wording words, Spells spells)
{
    private static readonly Duration Near = Duration.Hours(1);

    // Days that repeat another are told with that one.
    private readonly ILookup<PointId, BusTrip> _calling = (plan.Buses?.Runs ?? []).Select(run => run.Trip)
        .Where(trip => !plan.IsRepeat(trip.Calls[0].Time))
        .SelectMany(trip => trip.Calls.Select(call => call.Point).Distinct(), (trip, point) => (Point: point, Trip: trip))
        .ToLookup(call => call.Point, call => call.Trip);

    // Each station on a train's way asks about its gaps.
    private readonly Dictionary<Gap, bool> _isServed = new(ReferenceEqualityComparer.Instance);

    public bool StandsInFor(Gap gap) => _isServed.TryGetValue(gap, out var isServed) ? isServed : _isServed[gap] = Serving(gap).Any();

    public void AddTo(Notice notice, List<Gap> gaps)
    {
        var serving = notice.Station is { } station ? _calling[station] : gaps.SelectMany(Serving).Distinct();
        var lines = serving.GroupBy(trip => trip.Line).OrderBy(line => line.Key.Length).ThenBy(line => line.Key, StringComparer.Ordinal);
        foreach (var line in lines)
        {
            foreach (var (when, trips) in spells.Of(line, trip => (trip.Replaces, trip.Calls[0].Time), Course, notice.Windows))
            {
                var calls = trips.MaxBy(trip => trip.Calls.Length)?.Calls ?? [];
                var stops = string.Join(" - ", calls.Select(call => Label(call.Point)));
                var minutes = (calls[^1].Time - calls[0].Time).Seconds / 60;
                notice.Instead.Add(words.Say("bus", ("line", line.Key), ("stops", stops), ("minutes", minutes), ("when", when)));
            }
        }

        if (notice.Station is { } here && _calling.Contains(here))
        {
            AddStop(notice, here);
        }
        else if (notice.Station is { } passed && Nearest(passed, gaps) is { } nearest)
        {
            notice.Instead.Add(words.Say("no_bus_stop", ("stop", Label(nearest))));
        }
    }

    private static string Course(BusTrip trip) =>
        $"{string.Join(' ', trip.Calls.Select(call => call.Point))} {trip.Calls[^1].Time - trip.Calls[0].Time}";

    private string Label(PointId point) => plan.Infrastructure[point].Label;

    // Along the way of the first train that buses stand in for.
    private PointId? Nearest(PointId station, List<Gap> gaps)
    {
        var way = gaps.Find(StandsInFor)?.Planned.Calls.Select(call => call.Point).ToList() ?? [];
        var stops = way.Index().Where(point => _calling.Contains(point.Item));
        return stops.OrderBy(stop => Math.Abs(stop.Index - way.IndexOf(station))).Select(stop => (PointId?)stop.Item).FirstOrDefault();
    }

    private IEnumerable<BusTrip> Serving(Gap gap)
    {
        var points = gap.Points.ToHashSet();
        return points.SelectMany(point => _calling[point])
            .Where(trip => trip.Calls[0].Time < gap.Last.Arrival + Near && gap.First.Departure - Near < trip.Calls[^1].Time)
            .Where(trip => trip.Calls.Count(call => points.Contains(call.Point)) > 1);
    }

    private void AddStop(Notice notice, PointId station)
    {
        if (plan.Buses?.MovedStops.FirstOrDefault(stop => stop.Point == station) is { } moved)
        {
            var key = moved.Walk > Duration.Zero ? "bus_stop" : "bus_stop_near";
            notice.Instead.Add(words.Say(key, ("stop", moved.Name ?? Label(station)), ("minutes", (moved.Walk.Seconds + 59) / 60)));
        }

        var departures =
            from trip in _calling[station]
            from call in trip.Calls.SkipLast(1)
            where call.Point == station
            let to = Label(trip.Calls[^1].Point)
            group (trip.Replaces, call.Time) by (trip.Line, To: to);
        var ways = departures.OrderBy(way => way.Key.To, StringComparer.Ordinal).ThenBy(way => way.Key.Line, StringComparer.Ordinal);
        foreach (var way in ways)
        {
            foreach (var (when, calls) in spells.Of(way, call => call, _ => "", notice.Windows))
            {
                var heading = words.Say("bus_times", ("line", way.Key.Line), ("to", way.Key.To), ("when", when));
                notice.Departures.Add((heading, calls.ConvertAll(call => spells.Clock(call.Time))));
            }
        }
    }
}
