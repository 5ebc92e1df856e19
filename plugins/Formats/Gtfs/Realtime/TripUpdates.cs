using Railtakt.Formats.Gtfs.Amending;

namespace Railtakt.Formats.Gtfs.Realtime;

/// <summary>States the changed trains against the feed as it was.</summary>
internal sealed class TripUpdates(PlanDates dates)
{
    private const int Scheduled = 0;
    private const int Added = 1;
    private const int Canceled = 3;
    private const int Skipped = 1;

    public IEnumerable<(string Id, Message Content)> Of(FeedChanges changes, IReadOnlyDictionary<string, string> routes)
    {
        foreach (var (planned, stays, pieces) in changes.Replacements)
        {
            // Skipped stops in the middle would promise a through journey, so only one piece can be the planned trip.
            var kept = stays ? null : pieces.Where(IsOnRoute).MaxBy(piece => piece.Stops.Count);
            var run = planned.Run;
            if (!stays)
            {
                var start = run.Start.Length > 0 ? GtfsLayouts.Text(new Instant(planned.Rows[0].Departure)) : null;
                var trip = Trip(run.Trip, planned.Trip.Route, run.Date, start, kept is null ? Canceled : Scheduled);
                yield return (Id(run.Trip, run.Date, start), trip.Parts(2, kept is null ? [] : Updated(planned, kept)));
            }

            foreach (var piece in pieces.Where(piece => piece != kept))
            {
                yield return New(piece, planned.Trip.Route, run.Date);
            }
        }

        foreach (var trip in changes.NewTrips.Where(trip => trip.Added is not null))
        {
            foreach (var day in trip.Dates)
            {
                yield return New(trip, routes[trip.Id], day);
            }
        }
    }

    private static bool IsOnRoute(NewTrip piece) => piece.Stops.TrueForAll(stop => stop.Row is not null);

    private static string Id(string trip, DateOnly day, string? start) => $"{trip} {GtfsLayouts.Text(day)} {start}".TrimEnd();

    private static Message Trip(string id, string route, DateOnly day, string? start, int relationship) => new Message()
        .Part(1, new Message().Text(1, id).Text(2, start).Text(3, GtfsLayouts.Text(day)).Number(4, relationship).Text(5, route));

    private (string, Message) New(NewTrip trip, string route, DateOnly day)
    {
        var stops = trip.Stops.Select((stop, position) => new Message()
            .Number(1, position + 1)
            .Part(2, Event(day, stop.Arrival, planned: null))
            .Part(3, Event(day, stop.Departure, planned: null))
            .Text(4, stop.Stop));
        var start = GtfsLayouts.Text(new Instant(trip.Stops[0].Departure));
        return (Id(trip.Id, day, null), Trip(trip.Id, route, day, start, Added).Parts(2, stops));
    }

    private IEnumerable<Message> Updated(PlannedRun planned, NewTrip piece)
    {
        var made = piece.Stops.ToLookup(stop => stop.Row);
        foreach (var (number, row) in planned.Rows.Index())
        {
            var update = new Message().Number(1, row.Sequence);
            var isTimed = !planned.IsBlank(number);
            foreach (var stop in made[number].Take(1))
            {
                update.Part(2, Event(planned.Run.Date, stop.Arrival, isTimed ? row.Arrival : null));
                update.Part(3, Event(planned.Run.Date, stop.Departure, isTimed ? row.Departure : null));
            }

            yield return update.Text(4, row.Stop).Number(5, made.Contains(number) ? Scheduled : Skipped);
        }
    }

    private Message Event(DateOnly day, int time, int? planned) =>
        new Message().Number(1, time - planned).Number(2, dates.UnixTime(dates.ServiceDayStart(day) + new Duration(time)));
}
