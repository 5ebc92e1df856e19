using System.Globalization;
using System.IO.Compression;
using Railtakt.Engine.Scenarios;
using Railtakt.Formats.Gtfs;

namespace Railtakt.Tests.Formats;

/// <summary>
/// A feed in a workspace, for March 2026 in Berlin, where clocks go forward on the 29th. Its stations A to E lie 11 km apart on one
/// line. Trips are text: <c>t1: A 8:00, B 8:07-8:08, C 8:15</c>, with route, service and number after the id where they matter.
/// </summary>
internal sealed class TinyFeed : IDisposable
{
    public TinyFeed()
    {
        Write("agency", "agency_id,agency_name,agency_url,agency_timezone", "x,Valley Rail,https://example.org,Europe/Berlin");
        Write("stops", "stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code",
            "A,Aton,50,8,,", "B,Beton,50.1,8,,", "C,Ceton,50.2,8,,", "C1,Ceton 1,50.2,8,C,1", "C2,Ceton 2,50.2,8,C,2",
            "D,Deton,50.3,8,,", "E,Eton,50.4,8,,");
        Write("routes", "route_id,agency_id,route_short_name,route_type", "r,x,R,2", "ic,x,IC,2", "bus,x,Bus,3");
        Write("calendar", "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
            "daily,1,1,1,1,1,1,1,20260301,20260331");
    }

    public Workspace Files { get; } = new();

    public void Dispose() => Files.Dispose();

    public void Write(string file, params IEnumerable<string> lines) => Files.Write($"feed/{file}.txt", string.Join('\n', lines) + "\n");

    public void Change(string file, string text, string replacement) =>
        Files.Write($"feed/{file}.txt", Files.Read($"feed/{file}.txt").Replace(text, replacement, StringComparison.Ordinal));

    /// <summary>A call may end in its pickup and drop-off types, as in <c>B 8:07 10</c>.</summary>
    public void Trips(params IEnumerable<string> trips)
    {
        List<string> rows = ["trip_id,route_id,service_id,trip_short_name,trip_headsign,block_id,bikes"];
        List<string> times = ["trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type,track"];
        foreach (var trip in trips.Select(text => text.Split(": ")))
        {
            var head = trip[0].Split(' ');
            var route = head.ElementAtOrDefault(1) ?? "r";
            var service = head.ElementAtOrDefault(2) ?? "daily";
            rows.Add($"{head[0]},{route},{service},{head.ElementAtOrDefault(3)},Far,b,y");
            foreach (var (position, call) in trip[1].Split(", ").Select(text => text.Split(' ')).Index())
            {
                var both = (call.ElementAtOrDefault(1) ?? "").Split('-')
                    .Select(time => time.Count(':'.Equals) == 1 ? $"{time}:00" : time)
                    .ToList();
                var rules = call.ElementAtOrDefault(2) ?? "00";
                times.Add($"{head[0]},{both[0]},{both[^1]},{call[0]},{10 * (position + 1)},{rules[0]},{rules[1]},t{call[0]}");
            }
        }

        Write("trips", rows);
        Write("stop_times", times);
    }

    /// <summary>Writes the two tables of a folder named tracks.</summary>
    public void Tracks(string points, string sections)
    {
        Files.Write("tracks/points.csv", points);
        Files.Write("tracks/sections.csv", sections);
    }

    public Scenario Load(string scenario) => ScenarioLoader.Load(new(Files.Write("s.yaml", scenario)), new());

    public Plan Day(string date = "2026-03-10", string more = "") => Load($"network: {{ path: feed, days: {date}{more} }}").Plan;

    public PublishedFeed Amend(Plan plan)
    {
        var folder = Directory.CreateDirectory(Files[Path.GetRandomFileName()]).FullName;
        new GtfsFormat(new()).Amend(plan, folder);
        return new(Path.Combine(folder, "gtfs.zip"));
    }
}

/// <summary>Reads a zipped feed without the product's code. No cell of it may have a comma.</summary>
internal sealed class PublishedFeed
{
    public PublishedFeed(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        foreach (var entry in zip.Entries)
        {
            using var bytes = new MemoryStream();
            entry.Open().CopyTo(bytes);
            Bytes[entry.FullName] = bytes.ToArray();
        }
    }

    public Dictionary<string, byte[]> Bytes { get; } = [];

    public string[] Lines(string file) => Bytes.TryGetValue($"{file}.txt", out var bytes)
        ? System.Text.Encoding.UTF8.GetString(bytes).Split('\n', StringSplitOptions.RemoveEmptyEntries)
        : [];

    public List<Dictionary<string, string>> Rows(string file) =>
        [.. Lines(file).Skip(1).Select(line => Lines(file)[0].Split(',').Zip(line.Split(',')).ToDictionary())];

    /// <summary>The trips of a day as <see cref="TinyFeed.Trips"/> takes them, by their ids.</summary>
    public List<string> On(string date) =>
    [
        .. from trip in Rows("trips")
           where Runs(trip["service_id"], DateOnly.Parse(date, CultureInfo.InvariantCulture))
           let calls = Rows("stop_times").Where(row => row["trip_id"] == trip["trip_id"])
           orderby trip["trip_id"]
           select $"{trip["trip_id"]}: {string.Join(", ", calls.OrderBy(Sequence).Select(Call))}",
    ];

    private static int Sequence(Dictionary<string, string> row) => int.Parse(row["stop_sequence"], CultureInfo.InvariantCulture);

    private static string Call(Dictionary<string, string> row)
    {
        var times = new[] { row["arrival_time"], row["departure_time"] }.Select(Time).Distinct();
        var rules = row.GetValueOrDefault("pickup_type") + row.GetValueOrDefault("drop_off_type");
        return $"{row["stop_id"]} {string.Join('-', times)} {(rules is "00" or "" ? "" : rules)}".TrimEnd();
    }

    private static string Time(string text) =>
        text.Length == 0 ? "" : text[(text is ['0', not ':', ..] ? 1 : 0)..(text.EndsWith(":00", StringComparison.Ordinal) ? ^3 : ^0)];

    private bool Runs(string service, DateOnly day)
    {
        var date = day.ToString("yyyyMMdd", CultureInfo.InvariantCulture);
        return Rows("calendar_dates").SingleOrDefault(row => row["service_id"] == service && row["date"] == date) is { } exception
            ? exception["exception_type"] == "1"
            : Rows("calendar").Exists(row => row["service_id"] == service
                && row[$"{day.DayOfWeek}".ToLowerInvariant()] == "1"
                && string.CompareOrdinal(row["start_date"], date) <= 0
                && string.CompareOrdinal(date, row["end_date"]) <= 0);
    }
}
