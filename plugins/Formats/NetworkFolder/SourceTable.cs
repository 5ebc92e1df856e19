using Railtakt.Core.Dated;
using Railtakt.Formats.Gtfs.Amending;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Keeps a network's feed beside its tables, with the runs that it covers, so that the feed can still be amended.</summary>
internal static class SourceTable
{
    public const string FeedName = "source-feed.zip";

    public static void Write(SourceFeed source, string folder)
    {
        using (var files = AmendedFeed.Open(source))
        {
            FeedCopy.Write(files, [], Path.Combine(folder, FeedName));
        }

        var rows =
            from run in source.Runs
            select ImmutableArray.Create(run.Trip, $"{run.Date:O}", run.Start, run.Roles, run.Like?.Trip ?? "", run.Like?.Start ?? "");
        CsvWriting.Write(new Table(Layouts.SourceTrips.Name, Layouts.SourceTrips.Header, [.. rows]), folder);
    }

    /// <summary>Null if there is no such table, or the feed is not beside it.</summary>
    public static SourceFeed? Read(InputTable? table, string folder, List<string> notes)
    {
        var path = Path.Combine(folder, FeedName);
        if (table is null || !File.Exists(path))
        {
            notes.AddRange(table is null ? [] : [$"{table.Path} is not read, since it needs {FeedName} beside it in a folder. "
                + "The feed cannot be amended without them; a new one would have only these trains."]);
            return null;
        }

        var runs = table.Rows.Select(RunIn).OfType<FeedRun>().DistinctBy(run => (run.Trip, run.Date, run.Start));
        return new(Path.GetFullPath(path), [.. runs]);
    }

    private static FeedRun? RunIn(InputRow row)
    {
        var date = row.RequiredText(RunNames.ServiceDate) is null ? null : row.Moment(RunNames.ServiceDate)?.Date;
        var start = $"{row.Time(RunNames.StartTime)}";
        return row.RequiredText(RunNames.TripId) is not { } trip || date is not { } day ? null : new(trip, day, start)
        {
            Roles = row.Text("stop_times") ?? "",
            Like = row.Text("like_trip") is { } model ? (model, $"{row.Time("like_start")}") : null,
        };
    }
}
