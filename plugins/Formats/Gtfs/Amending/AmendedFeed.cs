using Railtakt.Core.Dated;
using Railtakt.Formats.Files;
using Railtakt.Formats.Gtfs.Realtime;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Writes the feed that a plan was read from, with the plan's changes.</summary>
internal static class AmendedFeed
{
    /// <param name="plan">The timetable.</param>
    /// <param name="source">Its feed.</param>
    /// <param name="path">Where to.</param>
    /// <param name="realtimeFolder">If set, the changes also go there as GTFS Realtime.</param>
    /// <exception cref="BadInputException">The feed is gone, or no longer has the plan's trips.</exception>
    public static IReadOnlyList<string> Write(Plan plan, SourceFeed source, string path, string? realtimeFolder = null)
    {
        using var files = Open(source);
        var feed = new Feed(files);
        var routes = FeedRoutes.Read(feed);
        var trips = new FeedTrips(feed, routes);
        var stations = new GtfsStations(feed);
        var comparison = new Comparison(plan, source, trips, stations);
        var changes = comparison.Changes;
        var buses = new BusRows(feed, stations, comparison.Places, plan);
        buses.AddTo(changes);
        if (changes.IsEmpty)
        {
            FeedCopy.Write(files, [], path);
            WriteRealtime([]);
            return [$"No trip changes, so {Path.GetFileName(path)} is the feed as it was.", .. comparison.Notes];
        }

        var services = new ServiceRows(feed, trips, changes);
        var tripRows = new TripRows(feed, trips, routes, stations, comparison.Places);
        var stopTimes = new StopTimeRows(feed, stations);
        var transfers = new TransferRows(feed, trips, stations);
        tripRows.Add(changes, services);
        stopTimes.Add(changes.NewTrips);
        buses.AddWalksTo(transfers.Edit);
        transfers.Add(changes.NewTrips, changes.LostDates);
        TableEdit[] edits = [.. services.Edits, .. tripRows.Edits, .. stopTimes.Edits, transfers.Edit, buses.Stops];
        FeedCopy.Write(files, [.. edits.Where(edit => !edit.IsEmpty)], path);
        WriteRealtime(tripRows.NewRoutes);
        return [Summary(changes, Path.GetFileName(path)), .. comparison.Notes];

        // Even without changes, so that a server can withdraw those of an earlier plan.
        void WriteRealtime(Dictionary<string, string> newRoutes)
        {
            if (realtimeFolder is not null && plan.Dates is { } dates)
            {
                new RealtimeFiles(plan, dates, trips, stations).Write(changes, newRoutes, realtimeFolder);
            }
        }
    }

    /// <exception cref="BadInputException">The feed is gone.</exception>
    public static FileSet Open(SourceFeed source) => Path.Exists(source.Path)
        ? new(source.Path, GtfsLayouts.Ending)
        : throw new BadInputException(new(source.Path), "the feed is no longer there", "Put it back, and run the scenario again.");

    private static string Summary(FeedChanges changes, string name)
    {
        var days = changes.LostDates.SelectMany(dates => dates).Concat(changes.NewTrips.SelectMany(trip => trip.Dates)).ToList();
        var when = new DateRange(days.Min(), days.Max());
        var added = changes.NewTrips.Where(trip => trip is { Starts: null, Bus: null }).Sum(trip => trip.Dates.Count);
        var buses = changes.NewTrips.Where(trip => trip.Bus is not null).Sum(trip => trip.Dates.Count);
        var byBus = buses == 0 ? "" : $"; bus trips: {buses}";
        return $"{name} is the whole feed, amended on {when}. Runs withdrawn: {changes.WithdrawnRuns}; new runs: {added}{byBus}.";
    }
}
