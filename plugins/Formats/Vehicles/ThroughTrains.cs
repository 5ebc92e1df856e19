using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Gtfs;

namespace Railtakt.Formats.Vehicles;

/// <summary>Turns the trips that one vehicle works in a row into continuations between a plan's trains.</summary>
internal sealed class ThroughTrains
{
    // The role of a stop time that is not in the plan.
    private const char Outside = 'o';

    // No delay is so long that it reaches over a longer pause.
    private static readonly Duration LongestPause = Duration.Hours(6);

    // A feed does not say where a vehicle waits. For a longer time it may well leave the platform.
    private static readonly Duration LongestAtPlatform = Duration.Minutes(20);

    // By so much may the trains of a pattern be further apart or closer than the trips that they stand for.
    private static readonly Duration Drift = Duration.Minutes(10);

    private readonly Plan _plan;
    private readonly VehicleRows _rows;
    private readonly ILookup<FeedTrip, FeedTrip> _alike;
    private readonly Dictionary<(string Trip, DateOnly Day), (FeedRun Run, Train Train)> _trains = [];

    public ThroughTrains(Plan plan, VehicleRows rows, IEnumerable<FeedTrip> trips)
    {
        _plan = plan;
        _rows = rows;
        _alike = trips.ToLookup(trip => trip.Likeness ?? trip);
        var byRun = plan.Trains.ToLookup(train => (train.Columns[RunNames.TripId], train.Columns.Filled(RunNames.ServiceDate)));
        foreach (var run in plan.Feed?.Runs ?? [])
        {
            if (byRun[run.Like is { } like ? (like.Trip, null) : (run.Trip, $"{run.Date:O}")].FirstOrDefault() is { } train)
            {
                _trains[(run.Trip, run.Date)] = (run, train);
            }
        }
    }

    /// <summary>The trips that the feed gives one vehicle, though that cannot be.</summary>
    public SortedSet<string> Misfits { get; } = new(StringComparer.Ordinal);

    private IEnumerable<DateOnly> Days => _trains.Keys.Select(run => run.Day).Distinct().Order();

    public IEnumerable<Continuation> Continuations()
    {
        var found = Days.SelectMany(day => _rows.On(day).Select(pair => Between(pair, day))).OfType<Found>().ToList();
        var links = _plan.Dates is null ? Usual(found) : found.Concat(OfOtherNights()).Select(each => each.Link);
        return links.DistinctBy(link => (link.Arriving, link.Departing));
    }

    // A train of a pattern may go on as different ones through the day. It keeps what at least half its linked runs do.
    private static IEnumerable<Continuation> Usual(List<Found> found)
    {
        var ending = found.DistinctBy(each => each.Trips.From).CountBy(each => each.Link.Arriving).ToDictionary();
        var starting = found.DistinctBy(each => each.Trips.To).CountBy(each => each.Link.Departing).ToDictionary();
        return
            from same in found.GroupBy(each => (each.Link.Arriving, each.Link.Departing))
            where 2 * same.Count() >= Math.Max(ending[same.Key.Arriving], starting[same.Key.Departing])
            select same.First().Link;
    }

    // Nights with the same trains share a plan whatever their blocks, so it must suit the vehicles of each.
    private IEnumerable<Found> OfOtherNights()
    {
        return
            from alike in _plan.Repeats.GroupBy(repeat => repeat.Model)
            let nights = alike.Select(repeat => (Window: repeat.Starts, Days: WholeDays(repeat.Since)))
                .Prepend((Window: alike.Key, Days: 0))
            from night in nights
            from day in _trains.Keys.Where(run => StartsIn(night.Window, run.Trip, run.Day)).Select(run => run.Day).Distinct()
            from other in nights.Where(other => other != night)
            from pair in _rows.On(day.AddDays(other.Days - night.Days))
            let moved = pair with { From = Counterpart(pair.From, day), To = Counterpart(pair.To, day.AddDays(pair.DaysLater)) }
            where StartsIn(night.Window, moved.From.Id, day) || StartsIn(night.Window, moved.To.Id, day.AddDays(pair.DaysLater))
            let link = Between(moved, day)
            where link is not null
            select link;

        static int WholeDays(Duration since) => (int)Math.Round(since.Seconds / (double)DayTimetable.Day);

        FeedTrip Counterpart(FeedTrip trip, DateOnly day) =>
            trip.RunsOn(day) ? trip : _alike[trip.Likeness ?? trip].FirstOrDefault(other => other.RunsOn(day), trip);

        bool StartsIn(TimeWindow window, string trip, DateOnly day) =>
            _trains.TryGetValue((trip, day), out var run) && window.Contains(run.Train.Calls[0].Departure);
    }

    private Found? Between(TripPair pair, DateOnly day)
    {
        if (!_trains.TryGetValue((pair.From.Id, day), out var from)
            || !_trains.TryGetValue((pair.To.Id, day.AddDays(pair.DaysLater)), out var to))
        {
            return null;
        }

        // The tracks may cover just a part of the feed.
        var meetBeyondTracks = from.Run.Roles.EndsWith(Outside) || to.Run.Roles.StartsWith(Outside);
        if (meetBeyondTracks || pair.Wait > LongestPause || pair.Wait >= _plan.Period)
        {
            return null;
        }

        var link = new Continuation(from.Train.Id, to.Train.Id) { AtPlatform = pair.IsInSeat || pair.Wait <= LongestAtPlatform };
        if (pair.Wait < Duration.Zero || Handover.Of(link, from.Train, to.Train, _plan) is not { Wait.Seconds: >= 0 } handover)
        {
            Misfits.Add($"{pair.From.Id} and {pair.To.Id}");
            return null;
        }

        return _plan.Dates is not null || Math.Abs((handover.Wait - pair.Wait).Seconds) <= Drift.Seconds ? new(pair, link) : null;
    }

    private sealed record Found(TripPair Trips, Continuation Link);
}
