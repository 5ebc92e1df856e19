using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Gives replacements their planned trips' transfers, where they still call there and can keep the connection.</summary>
internal sealed class TransferRows(Feed feed, FeedTrips trips, GtfsStations stations)
{
    private const string From = "from_trip_id";
    private const string To = "to_trip_id";

    public TableEdit Edit { get; } = new(feed, GtfsLayouts.Transfers);

    public void Add(IReadOnlyList<NewTrip> newTrips, ILookup<FeedTrip, DateOnly> lost)
    {
        var replacements = newTrips.Where(trip => trip.Planned is not null).ToLookup(trip => trip.Planned?.Trip.Id);
        foreach (var row in Edit.Rows.Where(row => replacements.Contains(row.Text(From)) || replacements.Contains(row.Text(To))))
        {
            // Null is the planned trip, which runs on its other days.
            var feeders = replacements[row.Text(From)].Where(trip => Arrives(trip, row)).Prepend(null);
            var takers = replacements[row.Text(To)].Where(trip => Departs(trip, row)).Prepend(null);
            foreach (var (feeder, taker) in feeders.SelectMany(_ => takers, (feeder, taker) => (feeder, taker)))
            {
                // The other trip may belong to the day before or after.
                int[] offsets = IsOvernight(feeder ?? taker) ? [-1, 0, 1] : [0];
                var days = (feeder ?? taker)?.Dates.SelectMany(day => offsets.Select(day.AddDays));
                if (days?.Any(day => feeder is null ? Runs(null, row.Text(From), day) : Runs(taker, row.Text(To), day)) == true)
                {
                    Edit.Add(row, (From, feeder?.Id), (To, taker?.Id));
                }
            }
        }

        bool Runs(NewTrip? replacement, string? id, DateOnly day) => replacement?.Dates.Contains(day)
            ?? (id is null || (trips.ById.GetValueOrDefault(id) is { } planned && planned.RunsOn(day) && !lost[planned].Contains(day)));
    }

    private static bool IsOvernight(NewTrip? trip) => trip?.Stops[^1].Arrival >= Duration.Hours(24).Seconds;

    // Types 1 and 4 promise a connection, which a late train might not keep. The others hold at any time.
    private bool Arrives(NewTrip trip, InputRow transfer)
    {
        var place = transfer.Text("from_stop_id");
        var calls = place is null ? trip.Stops.TakeLast(trip.HasPlannedEnd ? 1 : 0) : trip.Stops.Skip(1).Where(stop => IsAt(stop, place));
        var isPromise = transfer.Text("transfer_type") is "1" or "4";
        return calls.Any(stop => stop.Row is { } row && (!isPromise || stop.Arrival <= trip.Planned?.Rows[row].Arrival));
    }

    private bool Departs(NewTrip trip, InputRow transfer) => transfer.Text("to_stop_id") is { } place
        ? trip.Stops.SkipLast(1).Any(stop => IsAt(stop, place))
        : trip.HasPlannedStart;

    private bool IsAt(PublishedStop stop, string place) => stop.Stop == place || stations.ParentOf(stop.Stop) == place;
}
