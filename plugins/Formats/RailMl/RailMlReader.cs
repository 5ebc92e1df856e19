using System.Text.RegularExpressions;
using System.Xml.Linq;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tracks;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>Reads operational trains. Parts in sequence make one train; of parts that run coupled on a day, the first counts.</summary>
internal sealed partial class RailMlReader(RailMlFile file, DailyOptions options)
{
    private static readonly string[] Scopes = ["scheduled", "calculated", "published", "earliest", "latest", "actual"];

    private readonly OrderedDictionary<XElement, Point> _points = [];

    public ReadResult Read(DayRequest? days, TrackSource tracks)
    {
        if (file.Root.Name.LocalName != "railml" || Text(file.Root, "version") is not (null or ['2', ..]))
        {
            throw new BadInputException(new(file.Path), $"this is <{file.Root.Name.LocalName}> in version {Text(file.Root, "version") ?? "unknown"}, not railML 2", "Export it as railML 2.0 to 2.5.");
        }

        ReadPoints();
        var (trains, calendars) = (Trains(), new OperatingPeriods(file));
        var inUse = trains.SelectMany(train => train.Sequences).SelectMany(parts => parts).CountBy(calendars.Of).ToList();
        file.Problems.ThrowIfAny();
        var network = new TripNetwork(file.Path, _points.Values, tracks)
        {
            ListsPasses = file.All("ocpTT").Any(call => Text(call, "ocpType") == "pass"),
            Signature = Text(file.All("timetable").FirstOrDefault(), "description"),
            Sections = [.. Sections()],
        };
        List<string> notes = file.All("operatingDayDeviance").Any()
            ? ["The operating periods' rules for holidays are not read, unless they have a bitMask."]
            : [];
        var courses = new Dictionary<string, Trip?>();
        var read = days is null ? ReadPeriod() : ReadDays(DatedTrips.WithDay(days, inUse, options, file.Path, notes));
        return read with { Files = [file.Path], Notes = [.. notes, .. read.Notes] };

        ReadResult ReadPeriod()
        {
            var date = Calendar.Choose(inUse, options.Date, file.Path);
            var day = new DayTimetable(network, date);
            foreach (var train in Enumerable.Range(0, trains.Count))
            {
                // The day before counts for trains that run past midnight.
                foreach (var start in date is null ? [null] : new[] { date, date?.AddDays(-1) })
                {
                    foreach (var trip in TripsOn(train, start, isReported: start == date))
                    {
                        day.Add(trip, new() { First = start, Last = start, Weekdays = Calendar.EveryDay });
                    }
                }
            }

            file.Problems.ThrowIfAny();
            return day.ToPlan(options);
        }

        ReadResult ReadDays(DayRequest request)
        {
            var dated = new DatedTrips(network, request);
            foreach (var day in dated.Days)
            {
                dated.Add(day, Enumerable.Range(0, trains.Count).SelectMany(train => TripsOn(train, day, isReported: true)));
            }

            file.Problems.ThrowIfAny();
            var validity = Calendar.Validity([.. inUse.Select(calendar => calendar.Key)]);
            return dated.ToPlan(TimeZone(request, network.Signature, notes), validity, countsByWallClock: true, options);
        }

        // A train that has the same parts on another day is the same trip.
        IEnumerable<Trip> TripsOn(int train, DateOnly? day, bool isReported)
        {
            var (element, sequences) = trains[train];
            var running = sequences.Select(coupled => coupled.Find(part => day is not { } chosen || calendars.Of(part).Has(chosen)));
            foreach (var parts in Unbroken(running))
            {
                var key = $"{train} {string.Join(' ', parts.Select(part => Text(part, "id")))}";
                if (!courses.TryGetValue(key, out var trip))
                {
                    trip = courses[key] = network.Completed(TripOf(element, parts), isReported);
                }

                if (trip is not null)
                {
                    yield return trip;
                }
            }
        }
    }

    private string TimeZone(DayRequest request, string? signature, List<string> notes)
    {
        if ((request.TimeZone ?? ServiceDay.ZoneIn(signature)) is { } zone)
        {
            return ZonedDates.Known(zone, new(file.Path));
        }

        notes.Add("The file names no time zone, so its clocks never change. The network's timezone sets one.");
        return ZonedDates.Utc;
    }

    // Where a part does not run that day, the train ends, and the next part is another.
    private static IEnumerable<List<XElement>> Unbroken(IEnumerable<XElement?> parts)
    {
        List<List<XElement>> trains = [[]];
        foreach (var part in parts)
        {
            trains.AddRange(part is null ? [[]] : []);
            trains[^1].AddRange(part is null ? [] : [part]);
        }

        return trains.Where(train => train.Count > 0);
    }

    private static bool Runs(XElement element) => Text(element, "cancellation") is not ("true" or "1");

    // A time zone is the same throughout a file, and fractions of a second mean nothing here.
    [GeneratedRegex(@"(Z|[+-]\d\d:\d\d)$")]
    private static partial Regex Zone();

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

    // Each train's sequences, with the parts that run coupled in each.
    private List<(XElement Element, List<List<XElement>> Sequences)> Trains()
    {
        var listed = file.All("train").ToList();
        var trains = listed.FindAll(train => Text(train, "type") != "commercial") is [_, ..] operational ? operational : listed;
        var found = trains.Count == 0 ? [.. file.All("trainPart").Select(part => (part, new List<List<XElement>> { new() { part } }))] : trains.ConvertAll(train => (train, Sequences(train)));
        return found.Count > 0 ? found.FindAll(train => Runs(train.Item1)) : throw new BadInputException(new(file.Path), "the file has no trains", "Export it with its timetable.");

        List<List<XElement>> Sequences(XElement train) =>
        [
            .. file.All("trainPartSequence", train).OrderBy(sequence => file.Whole(sequence, "sequence")).Select(sequence =>
                file.All("trainPartRef", sequence).OrderBy(part => file.Whole(part, "position")).Select(part => file.Follow(part, "ref", "trainPart")).OfType<XElement>().Where(Runs).ToList()),
        ];
    }

    private Trip TripOf(XElement train, List<XElement> parts)
    {
        var category = file.Follow(parts[0], "categoryRef", "category");
        var type = Text(category, "trainUsage") == "goods" ? Train.FreightType : Text(category, "code") ?? Text(category, "abbreviation") ?? Text(category, "name") ?? "";
        var calls = parts.SelectMany(part => file.All("ocpTT", part).OrderBy(call => file.Whole(call, "sequence"))).ToList();
        return new(
            Text(train, "trainNumber") ?? Text(parts[0], "trainNumber") ?? Text(train, "name") ?? Text(train, "id") ?? "train",
            Text(parts[0], "line") ?? Text(parts[0], "description") ?? "",
            type,
            [.. calls.Select((call, position) => VisitOf(call, calls.ElementAtOrDefault(position - 1))).OfType<Visit>()]);
    }

    private Visit? VisitOf(XElement call, XElement? before)
    {
        if (file.Follow(call, "ocpRef", "ocp") is not { } ocp)
        {
            file.Reject(call, "this call names no known ocp", "Give it an ocpRef.");
            return null;
        }

        var times = file.All("times", call).Where(scope => (Text(scope, "arrival") ?? Text(scope, "departure")) is not null).MinBy(scope => (uint)Array.IndexOf(Scopes, Text(scope, "scope")));
        return new(_points.IndexOf(ocp), Time(times, "arrival"), Time(times, "departure"), Text(call, "ocpType") != "pass")
        {
            MinRun = file.Seconds(before is null ? null : file.All("runTimes", before).FirstOrDefault(), "minimalTime") ?? Visit.Blank,
            MinDwell = file.Seconds(file.All("stopTimes", call).FirstOrDefault(), "minimalTime") ?? Visit.Blank,
        };
    }

    private int Time(XElement? times, string attribute) =>
        file.Parse(times, attribute, text => Scalars.Time(Zone().Replace(text, "")), "07:08:00")?.Seconds + (DayTimetable.Day * (file.Whole(times, attribute + "Day", -9, 9) ?? 0)) ?? Visit.Blank;
}
