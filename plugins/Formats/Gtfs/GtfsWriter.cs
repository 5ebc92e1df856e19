using System.Globalization;
using System.IO.Compression;
using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>Writes the passenger trains as a feed: a zip file if the path ends so, else a folder. A pass is a call at which nobody gets on or off.</summary>
internal sealed class GtfsWriter(Plan plan, GtfsOptions options)
{
    private const string Service = "daily";

    private readonly List<Train> _trains = [.. plan.Trains.Where(train => train.CarriesPassengers)];

    private string Zone => plan.Dates?.TimeZone ?? (options.Timezone == ZonedDates.Utc ? plan.TimeZone : null)
        ?? ZonedDates.Known(options.Timezone, options.Location);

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

        var service = plan.Dates is { } dates
            ? DayRuns.Note(plan, _trains.Select(train => DayRuns.ServiceDate(train, dates)))
            : ServiceDay.Note(options);
        var agency = $"The agency is \"{options.Agency}\" at {options.AgencyUrl}, in the time zone {Zone}.";
        var empty = plan.Trains.Count(train => !train.IsFreight && !train.CarriesPassengers);
        string[] notes = empty == 0 ? [service, agency] : [service, agency, $"Empty runs are left out ({empty})."];
        return Losses.Of(plan, Part.Coordinates | Part.Boarding, notes);
    }

    private static string Text(IFormattable? value, string? format = null) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "";

    private static string Rule(Call call, string column) =>
        !call.Stops ? $"{StopTime.None}" : call.Columns.Filled(column) ?? $"{StopTime.Regular}";

    private static string[] StopTimeOf(Run run, Call call, int position, string stop) =>
    [
        run.Id,
        GtfsLayouts.Text(position == 0 ? call.Departure : call.Arrival),
        GtfsLayouts.Text(call.Departure),
        stop,
        Text(position + 1),
        Rule(call, CallColumns.Pickup),
        Rule(call, CallColumns.DropOff),
    ];

    private IEnumerable<Run> Runs() => plan.Dates is { } dates
        ? from run in DayRuns.FromNoon(_trains, dates)
          group run.Train by run.Date into day
          from run in TripNumbers.OfOneDay([.. day])
          select new Run(run.Train, run.Train.Id.Value, run.Number, GtfsLayouts.Text(day.Key))
        : ServiceDay.Runs(_trains, plan.Period, options)
            .Select((run, index) => new Run(run.Train, $"T{index + 1}", TripNumbers.WithStart(run.Train), Service));

    // On real days, each date is a service.
    private (string Name, IEnumerable<string> Header, IEnumerable<IEnumerable<string>> Rows) Services(IEnumerable<Run> runs)
    {
        if (plan.Dates is not null)
        {
            var days = runs.Select(run => run.Service).Distinct().Order(StringComparer.Ordinal);
            return (GtfsLayouts.CalendarDates.Name, GtfsLayouts.CalendarDates.Header, days.Select(day => new[] { day, day, "1" }));
        }

        var (first, last) = options.ServiceDates();
        string[] row = [Service, .. GtfsLayouts.Weekdays.Select(_ => "1"), GtfsLayouts.Text(first), GtfsLayouts.Text(last)];
        return (GtfsLayouts.Calendar.Name, GtfsLayouts.Calendar.Header, [row]);
    }

    // Where the plan came from a feed, its stops get their ids back.
    private Func<PointId, string> StopIds(List<Point> stops) => stops.Select(point => point.Columns.Find("stop_id")).Where(id => id?.Length > 0).Distinct().Count() == stops.Count
        ? point => plan.Infrastructure[point].Columns["stop_id"]
        : point => point.Value;

    private IEnumerable<(string Name, IEnumerable<string> Header, IEnumerable<IEnumerable<string>> Rows)> Files(List<Point> stops)
    {
        var stopId = StopIds(stops);
        var runs = Runs();
        var routes = _trains.Select(Route).Distinct().Index().ToDictionary(route => route.Item, route => $"R{route.Index + 1}");
        yield return ("agency", GtfsLayouts.Agency.Header, [["1", options.Agency, options.AgencyUrl, Zone]]);
        yield return (GtfsLayouts.FeedInfo.Name, GtfsLayouts.FeedInfo.Header,
            [[options.Agency, options.AgencyUrl, "und", ServiceDay.Signature(plan)]]);
        yield return (GtfsLayouts.Stops.Name, GtfsLayouts.Stops.Header[..4],
            from point in stops
            select new[] { stopId(point.Id), point.Label, Text(point.Latitude, "0.0#######"), Text(point.Longitude, "0.0#######") });
        yield return (GtfsLayouts.Routes.Name, ["route_id", "agency_id", "route_type", "route_short_name", "route_desc"],
            routes.Select(route => new[] { route.Value, "1", "2", route.Key.Line, route.Key.Type }));
        yield return Services(runs);
        yield return (GtfsLayouts.Trips.Name, [.. GtfsLayouts.Trips.Header, "trip_headsign"],
            from run in runs
            let end = plan.Infrastructure[run.Train.Calls[^1].Point]
            select new[] { routes[Route(run.Train)], run.Service, run.Id, run.Number, end.Label });
        yield return (GtfsLayouts.StopTimes.Name, GtfsLayouts.StopTimes.Header,
            from run in runs
            from call in run.Train.Calls.Index()
            select StopTimeOf(run, call.Item, call.Index, stopId(call.Item.Point)));

        (string Line, string Type) Route(Train train) =>
            (train.Line.Length > 0 ? train.Line : plan.Dates is null ? train.Id.Value : DayRuns.NumberOf(train), train.Type);
    }

    private sealed record Run(Train Train, string Id, string Number, string Service);
}
