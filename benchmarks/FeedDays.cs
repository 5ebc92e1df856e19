using System.Globalization;
using System.IO.Compression;

namespace Railtakt.Benchmarks;

internal sealed record FeedCall(string Stop, int Minute);

/// <summary>The trips of a feed that lists its days in calendar_dates.txt, and has no commas in the cells before those needed.</summary>
internal sealed class FeedDays(ZipArchive feed)
{
    public List<List<FeedCall>> On(string day)
    {
        var services = Rows("calendar_dates").Where(row => row["date"] == day && row["exception_type"] == "1")
            .Select(row => row["service_id"]).ToHashSet();
        var trips = Rows("trips").Where(row => services.Contains(row["service_id"])).Select(row => row["trip_id"]).ToHashSet();
        return
        [
            .. from row in Rows("stop_times")
               where trips.Contains(row["trip_id"])
               let time = row["departure_time"].Split(':').Select(part => int.Parse(part, CultureInfo.InvariantCulture)).ToList()
               group new FeedCall(row["stop_id"], (60 * time[0]) + time[1]) by row["trip_id"] into calls
               select calls.OrderBy(call => call.Minute).ToList(),
        ];
    }

    private IEnumerable<Dictionary<string, string>> Rows(string name)
    {
        using var reader = new StreamReader(feed.Entries.Single(entry => entry.Name == $"{name}.txt").Open());
        var header = reader.ReadLine()?.Split(',') ?? [];
        while (reader.ReadLine() is { Length: > 0 } line)
        {
            yield return header.Zip(line.Split(',')).ToDictionary();
        }
    }
}
