using System.Globalization;
using System.IO.Compression;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>Writes the passenger trains as a feed: a zip file if the path ends so, else a folder. A pass is a call at which nobody gets on or off.</summary>
internal sealed class GtfsWriter(Plan plan, GtfsOptions options)
{
    private const string Service = "daily";

    private readonly List<Train> _trains = [.. plan.Trains.Where(train => !train.IsFreight)];

    public IReadOnlyList<string> Write(string path)
    {
        var used = _trains.SelectMany(train => train.Calls).Select(call => call.Point).ToHashSet();
        var stops = plan.Infrastructure.Points.Where(point => used.Contains(point.Id)).ToList();
        if (stops.Count == 0 || stops.Exists(point => (point.Latitude + point.Longitude) is null))
        {
            throw new BadInputException(new("gtfs"), stops.Count == 0 ? "there are no passenger trains" : $"{stops.Find(point => (point.Latitude + point.Longitude) is null)?.Id} has no coordinates, and GTFS requires them",
                "Give lat and lon to every point that passenger trains use, in points.csv or under the scenario's points.");
        }

        using var zip = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? ZipFile.Open(path, ZipArchiveMode.Create) : null;
        foreach (var (name, header, rows) in Files(stops))
        {
            using var file = zip?.CreateEntry(name + GtfsLayouts.Ending).Open() ?? File.Create(Path.Combine(Directory.CreateDirectory(path).FullName, name + GtfsLayouts.Ending));

            // The specification allows no tabs or line ends in a field.
            CsvWriting.Write(rows.Prepend(header).Select(row => row.Select(cell => cell.ReplaceLineEndings(" ").Replace('\t', ' '))), file);
        }

        return Losses.Of(plan, Part.Coordinates, ServiceDay.Note(options), $"The agency is \"{options.Agency}\" at {options.AgencyUrl}, in the time zone {options.Timezone}.");
    }

    private static string Text(IFormattable? value, string? format = null) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "";

    private static string Time(Instant time) => time.ToString().PadLeft(8, '0');

    // Where the plan came from a feed, its stops get their ids back.
    private Func<PointId, string> StopIds(List<Point> stops) => stops.Select(point => point.Columns.Find("stop_id")).Where(id => id?.Length > 0).Distinct().Count() == stops.Count
        ? point => plan.Infrastructure[point].Columns["stop_id"]
        : point => point.Value;

    private IEnumerable<(string Name, IEnumerable<string> Header, IEnumerable<IEnumerable<string>> Rows)> Files(List<Point> stops)
    {
        var (stopId, runs, (first, last)) = (StopIds(stops), ServiceDay.Runs(_trains, plan.Period, options).Index(), options.ServiceDates());
        var routes = _trains.Select(Route).Distinct().Index().ToDictionary(route => route.Item, route => $"R{route.Index + 1}");
        yield return ("agency", ["agency_id", "agency_name", "agency_url", "agency_timezone"], [["1", options.Agency, options.AgencyUrl, options.Timezone]]);
        yield return (GtfsLayouts.FeedInfo.Name, GtfsLayouts.FeedInfo.Header, [[options.Agency, options.AgencyUrl, "und", ServiceDay.Signature(plan.Period)]]);
        yield return (GtfsLayouts.Stops.Name, GtfsLayouts.Stops.Header[..^1], stops.Select(point => new[] { stopId(point.Id), point.Label, Text(point.Latitude, "0.0#######"), Text(point.Longitude, "0.0#######") }));
        yield return (GtfsLayouts.Routes.Name, ["route_id", "agency_id", "route_type", "route_short_name", "route_desc"],
            routes.Select(route => new[] { route.Value, "1", "2", route.Key.Line, route.Key.Type }));
        yield return (GtfsLayouts.Calendar.Name, GtfsLayouts.Calendar.Header, [[Service, .. GtfsLayouts.Weekdays.Select(_ => "1"), Text(first, GtfsLayouts.DateFormat), Text(last, GtfsLayouts.DateFormat)]]);
        yield return (GtfsLayouts.Trips.Name, [.. GtfsLayouts.Trips.Header, "trip_headsign"],
            runs.Select(run => new[] { routes[Route(run.Item.Train)], Service, $"T{run.Index + 1}", run.Item.Train.Id.Value, plan.Infrastructure[run.Item.Train.Calls[^1].Point].Label }));
        yield return (GtfsLayouts.StopTimes.Name, GtfsLayouts.StopTimes.Header,
            from run in runs
            from call in run.Item.Train.Calls.Index()
            let closed = call.Item.Stops ? "0" : "1"
            select new[] { $"T{run.Index + 1}", Time(call.Index == 0 ? call.Item.Departure : call.Item.Arrival), Time(call.Item.Departure), stopId(call.Item.Point), Text(call.Index + 1), closed, closed });

        static (string Line, string Type) Route(Train train) => (train.Line.Length > 0 ? train.Line : train.Id.Value, train.Type);
    }
}
