using System.Xml.Linq;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tracks;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>Reads a railML timetable as one period or as real days.</summary>
internal sealed class RailMlReader(RailMlFile file, DailyOptions options)
{
    private readonly OrderedDictionary<XElement, Point> _points = [];
    private readonly Dictionary<string, Trip?> _courses = [];
    private readonly List<string> _notes = [];
    private List<RailMlTrain> _trains = [];

    public ReadResult Read(DayRequest? days, TrackSource tracks)
    {
        if (file.Root.Name.LocalName != "railml" || Text(file.Root, "version") is not (null or ['2', ..]))
        {
            throw new BadInputException(new(file.Path), $"this is <{file.Root.Name.LocalName}> in version {Text(file.Root, "version") ?? "unknown"}, not railML 2", "Export it as railML 2.0 to 2.5.");
        }

        ReadPoints();
        var periods = new OperatingPeriods(file);
        var calls = new RailMlCalls(file, _points, periods);
        var trains = new RailMlTrains(file, calls, periods);
        _trains = trains.Read();
        var network = new TripNetwork(file.Path, _points.Values, tracks)
        {
            ListsPasses = file.All("ocpTT").Any(call => Text(call, "ocpType") == "pass"),
            Signature = Text(file.All("timetable").FirstOrDefault(), "description"),
            Sections = [.. Sections()],
        };
        file.Problems.ThrowIfAny();
        _notes.AddRange([.. periods.Notes, .. calls.Notes(), .. Unread.In(file, trains.UnusedParts)]);
        if (_trains.Count(train => train.HasUnlikeParts()) is > 0 and var unlike)
        {
            _notes.Add($"Some trains have coupled parts with different public stops ({unlike}). Those of the first part count.");
        }

        var inUse = Parts().CountBy(part => part.Days).ToList();
        var read = days is null
            ? ReadPeriod(network, inUse)
            : ReadDays(network, DatedTrips.WithDay(days, inUse, options, file.Path, _notes), inUse);
        return read with { Notes = [.. _notes, .. read.Notes] };
    }

    private IEnumerable<TrainPart> Parts() => _trains.SelectMany(train => train.Sequences).SelectMany(coupled => coupled);

    private ReadResult ReadPeriod(TripNetwork network, List<KeyValuePair<Calendar, int>> inUse)
    {
        var stated = Calendar.Choose(inUse, options.Date, file.Path);
        var date = stated ?? Calendar.AnyWeekday(inUse);
        var day = new DayTimetable(network, date) { IsAnyWeek = stated is null };

        // The days before count for trains that run past midnight, whether or not their times say so.
        var daysBack = Math.Max(Parts().SelectMany(part => part.Times).DefaultIfEmpty().Max() / DayTimetable.Day, 1);
        var starts = Enumerable.Range(0, daysBack + 1).Where(back => back == 0 || back <= date?.DayNumber)
            .Select(back => date?.AddDays(-back)).ToList();
        foreach (var train in Enumerable.Range(0, _trains.Count))
        {
            foreach (var start in starts)
            {
                foreach (var trip in TripsOn(network, train, start, isReported: start == date))
                {
                    day.Add(trip, new() { First = start, Last = start, Weekdays = Calendar.EveryDay });
                }
            }
        }

        return day.ToPlan(options);
    }

    private ReadResult ReadDays(TripNetwork network, DayRequest request, List<KeyValuePair<Calendar, int>> inUse)
    {
        var dated = new DatedTrips(network, request);
        foreach (var day in dated.Days)
        {
            dated.Add(day, Enumerable.Range(0, _trains.Count).SelectMany(train => TripsOn(network, train, day, isReported: true)));
        }

        var validity = Calendar.Validity([.. inUse.Select(calendar => calendar.Key)]);
        return dated.ToPlan(TimeZone(request, network.Signature), validity, countsByWallClock: true, options);
    }

    // A train that has the same parts and stops on another day is the same trip.
    private IEnumerable<Trip> TripsOn(TripNetwork network, int train, DateOnly? day, bool isReported)
    {
        foreach (var parts in _trains[train].Stretches(day))
        {
            var key = $"{train} {string.Join(' ', parts.Select(part => Text(part.Element, "id") + string.Concat(part.Pattern(day))))}";
            if (!_courses.TryGetValue(key, out var trip))
            {
                trip = _courses[key] = network.Completed(_trains[train].TripOf(parts, day), isReported);
            }

            if (trip is not null)
            {
                yield return trip;
            }
        }
    }

    private string TimeZone(DayRequest request, string? signature)
    {
        if ((request.TimeZone ?? ServiceDay.ZoneIn(signature)) is { } zone)
        {
            return ZonedDates.Known(zone, new(file.Path));
        }

        _notes.Add("The file names no time zone, so its clocks never change. The network's timezone sets one.");
        return ZonedDates.Utc;
    }

    private void ReadPoints()
    {
        var ids = new UniqueNames();
        foreach (var ocp in file.All("ocp"))
        {
            var id = Text(ocp, "code") ?? Text(ocp, "abbrevation") ?? Text(file.All("designator", ocp).FirstOrDefault(), "entry") ?? Text(ocp, "name") ?? Text(ocp, "id") ?? "ocp";
            var place = file.All("geoCoord", ocp).FirstOrDefault(coord => Text(coord, "epsgCode")?.EndsWith("4326", StringComparison.Ordinal) ?? true);
            var (latitude, longitude) = Text(place, "coord")?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Scalars.Number).ToList() is [>= -90 and <= 90 and var north, >= -180 and <= 180 and var east, ..]
                ? (north, east) : default((double?, double?));
            _points[ocp] = new(ids.For(id)) { Name = new[] { Text(ocp, "name"), Text(ocp, "description") }.FirstOrDefault(name => name is not null && name != id), Latitude = latitude, Longitude = longitude };
        }
    }

    // Only a macroscopic model has tracks that run from one point to the next.
    private IEnumerable<Section> Sections() =>
        from track in file.All("track")
        let ends = file.All("trackBegin", track).Concat(file.All("trackEnd", track)).ToList()
        let points = ends.Select(end => file.Follow(file.All("macroscopicNode", end).FirstOrDefault(), "ocpRef", "ocp")).OfType<XElement>().Select(ocp => _points[ocp].Id).Distinct().ToList()
        where ends.Count == 2 && points.Count == 2
        let metres = Scalars.Number(Text(ends[1], "pos") ?? "") - Scalars.Number(Text(ends[0], "pos") ?? "")
        group new Section(points[0], points[1]) { LengthKm = metres is > 0 and < 4e7 ? metres / 1000 : null } by new SectionId(points[0], points[1]) into tracks
        select tracks.First() with { Tracks = Math.Min(tracks.Count(), 1000) };
}
