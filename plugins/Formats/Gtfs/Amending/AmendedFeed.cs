using Railtakt.Core.Dated;
using Railtakt.Formats.Files;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Writes the feed that a plan was read from, with the plan's changes.</summary>
internal static class AmendedFeed
{
    /// <exception cref="BadInputException">The feed is gone, or no longer has the plan's trips.</exception>
    public static IReadOnlyList<string> Write(Plan plan, SourceFeed source, string path)
    {
        using var files = Open(source);
        var feed = new Feed(files);
        var routes = FeedRoutes.Read(feed);
        var trips = new FeedTrips(feed, routes);
        var stations = new GtfsStations(feed);
        var comparison = new Comparison(plan, source, trips, stations);
        var changes = comparison.Changes;
        if (changes.IsEmpty)
        {
            FeedCopy.Write(files, [], path);
            return [$"No trip changes, so {Path.GetFileName(path)} is the feed as it was.", .. comparison.Notes];
        }

        var services = new ServiceRows(feed, trips, changes);
        var tripRows = new TripRows(feed, trips, routes, stations);
        var stopTimes = new StopTimeRows(feed, stations);
        var transfers = new TransferRows(feed, trips, stations);
        tripRows.Add(changes, services);
        stopTimes.Add(changes.NewTrips);
        transfers.Add(changes.NewTrips, changes.LostDates);
        TableEdit[] edits = [.. services.Edits, .. tripRows.Edits, .. stopTimes.Edits, transfers.Edit];
        FeedCopy.Write(files, [.. edits.Where(edit => !edit.IsEmpty)], path);
        return [Summary(changes, Path.GetFileName(path)), .. comparison.Notes];
    }

    /// <exception cref="BadInputException">The feed is gone.</exception>
    public static FileSet Open(SourceFeed source) => Path.Exists(source.Path)
        ? new(source.Path, GtfsLayouts.Ending)
        : throw new BadInputException(new(source.Path), "the feed is no longer there", "Put it back, and run the scenario again.");

    private static string Summary(FeedChanges changes, string name)
    {
        var days = changes.LostDates.SelectMany(dates => dates).Concat(changes.NewTrips.SelectMany(trip => trip.Dates)).ToList();
        var when = new DateRange(days.Min(), days.Max());
        var added = changes.NewTrips.Where(trip => trip.Starts is null).Sum(trip => trip.Dates.Count);
        return $"{name} is the whole feed, amended on {when}. Runs withdrawn: {changes.WithdrawnRuns}; new runs: {added}.";
    }
}
