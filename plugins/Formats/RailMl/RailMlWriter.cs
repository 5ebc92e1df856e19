using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.RailMl;

/// <summary>Writes railML 2.2 or 2.4: a macroscopic infrastructure, and a train with one part for each run of the day.</summary>
internal sealed class RailMlWriter(Plan plan, RailMlOptions options)
{
    public static readonly IReadOnlyDictionary<string, XNamespace> Namespaces = new Dictionary<string, XNamespace>
    {
        ["2.2"] = "http://www.railml.org/schemas/2013",
        ["2.4"] = "https://www.railml.org/schemas/2018",
    };

    private readonly XNamespace _space = Namespaces[options.Version];

    // XML ids allow few characters, so the plan's own go into code and trainNumber.
    private readonly Dictionary<PointId, string> _ocps = plan.Infrastructure.Points.Index().ToDictionary(point => point.Item.Id, point => $"ocp{point.Index + 1}");
    private readonly List<string> _types = [.. plan.Trains.Select(train => train.Type).Where(type => type.Length > 0).Distinct()];

    public IReadOnlyList<string> Write(string path)
    {
        var runs = Runs().Index();
        var days = plan.Dates is null ? [] : runs.Select(run => run.Item.Date).OfType<DateOnly>().Distinct().Order().ToList();
        var (first, last) = days.Count == 0 ? options.ServiceDates() : (days[0], days[^1]);
        var document = Element("railml", [("version", options.Version)],
            Element("infrastructure", [("id", "infrastructure")],
                ListOf("tracks", plan.Infrastructure.Sections.SelectMany(Tracks)),
                ListOf("operationControlPoints", plan.Infrastructure.Points.Select(Ocp))),
            Element("timetable", [("id", "timetable"), ("description", ServiceDay.Signature(plan))],
                Element("timetablePeriods", [], Element("timetablePeriod", [("id", "period"), ("startDate", $"{first:O}"), ("endDate", $"{last:O}")])),
                Element("operatingPeriods", [], OperatingPeriods(days, new(first, last))),
                ListOf("categories", _types.Select(Category)),
                ListOf("trainParts", runs.Select(run => Part(run.Item, run.Index + 1))),
                ListOf("trains", runs.Select(run => TrainOf(run.Item, run.Index + 1)))));
        using var writer = XmlWriter.Create(path, new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        document.Save(writer);
        var carried = Formats.Part.Tracks | Formats.Part.Lengths | Formats.Part.Coordinates
            | Formats.Part.LeastTimes | Formats.Part.Freight | Formats.Part.Boarding;
        return Losses.Of(plan, carried, plan.Dates is null ? ServiceDay.Note(options) : DayRuns.Note(plan, days));
    }

    private static string PeriodId(DateOnly? date) => date is { } day ? $"day{day:O}" : "daily";

    // One for each of a dated plan's days, or else one for every day.
    private IEnumerable<XStreamingElement> OperatingPeriods(List<DateOnly> days, DateRange all) =>
        from date in days.Cast<DateOnly?>().DefaultIfEmpty()
        let mask = string.Concat(all.Days.Select(day => date is null || day == date ? '1' : '0'))
        select Element("operatingPeriod", [("id", PeriodId(date)), ("timetablePeriodRef", "period"), ("bitMask", mask)]);

    private XStreamingElement TrainOf(Run run, int number) => Element(
        "train",
        [("id", $"train{number}"), ("type", "operational"), ("trainNumber", run.Number), ("additionalTrainNumber", run.Count)],
        Element("trainPartSequence", [("sequence", 1)], Element("trainPartRef", [("ref", $"part{number}"), ("position", 1)])));

    // The schema allows no empty list.
    private XStreamingElement? ListOf(string name, IEnumerable<XStreamingElement> entries) =>
        entries.Any() ? Element(name, [], entries) : null;

    // Its content is made only as it is written.
    private XStreamingElement Element(string name, (string Name, object? Value)[] attributes, params object?[] content) =>
        new(_space + name, AttributesOf(attributes), content);

    private static IEnumerable<XAttribute> AttributesOf((string Name, object? Value)[] attributes) =>
        from attribute in attributes
        where attribute.Value is not (null or "")
        select new XAttribute(attribute.Name, Writable(attribute.Value));

    private static string Writable(object? value) => string.Concat(Convert.ToString(value, CultureInfo.InvariantCulture)?.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)) ?? "");

    private static string? Span(Duration? duration) => duration is { Seconds: var seconds } ? $"PT{seconds}S" : null;

    private static (string Name, object? Value)[] Time(string name, Instant time) =>
        [(name, time.Within(Duration.Hours(24)).ToString().PadLeft(8, '0')), (name + "Day", time.Seconds / DayTimetable.Day is var days and > 0 ? days : null)];

    private IEnumerable<Run> Runs() => plan.Dates is { } dates
        ? from run in DayRuns.ByWallClock(plan.Trains, dates)
          group run by DayRuns.NumberOf(run.Train) into namesakes
          from run in namesakes.Index()
          select new Run(run.Item.Train, namesakes.Key, run.Index + 1, run.Item.Date)
        : ServiceDay.Runs(plan.Trains, plan.Period, options).Select(run => new Run(run.Train, run.Train.Id.Value, run.Run, null));

    private IEnumerable<XStreamingElement> Tracks(Section section, int index) =>
        Enumerable.Range(1, section.Tracks).Select(track => Track(section, $"track{index + 1}_{track}"));

    private XStreamingElement Track(Section section, string id) => Element("track", [("id", id), ("type", "mainTrack")], Element("trackTopology", [],
        Element("trackBegin", [("id", id + "_begin"), ("pos", 0)], Element("macroscopicNode", [("ocpRef", _ocps[section.From])])),
        Element("trackEnd", [("id", id + "_end"), ("pos", Math.Round(1000 * (section.LengthKm ?? 0), 3))], Element("macroscopicNode", [("ocpRef", _ocps[section.To])]))));

    private XStreamingElement Ocp(Point point) => Element("ocp", [("id", _ocps[point.Id]), ("code", point.Id.Value), ("name", point.Label)],
        (point.Latitude + point.Longitude) is null ? null : Element("geoCoord", [("coord", FormattableString.Invariant($"{point.Latitude} {point.Longitude}")), ("epsgCode", "urn:ogc:def:crs:EPSG::4326")]));

    private XStreamingElement Category(string type, int index) =>
        Element("category", [("id", $"category{index + 1}"), ("code", type), ("trainUsage", type.Equals(Train.FreightType, StringComparison.OrdinalIgnoreCase) ? "goods" : "passenger")]);

    private string? CategoryId(Train train) => train.Type.Length > 0 ? $"category{_types.IndexOf(train.Type) + 1}" : null;

    private XStreamingElement Part(Run run, int number) => Part(run.Train, run.Number, run.Date, number);

    private XStreamingElement Part(Train train, string name, DateOnly? date, int number) => Element(
        "trainPart",
        [("id", $"part{number}"), ("line", train.Line), ("trainNumber", name), ("categoryRef", CategoryId(train))],
        Element("operatingPeriodRef", [("ref", PeriodId(date))]),
        Element("ocpsTT", [], train.Calls.Select((call, position) => Element(
            "ocpTT",
            [("ocpRef", _ocps[call.Point]), ("sequence", position + 1), ("ocpType", call.Stops ? "stop" : "pass")],
            Element("times", [("scope", "scheduled"), .. position > 0 && (call.Stops || position == train.Calls.Length - 1) ? Time("arrival", call.Arrival) : [], .. position < train.Calls.Length - 1 ? Time("departure", call.Departure) : []]),
            Span(train.Calls.ElementAtOrDefault(position + 1)?.MinRun) is { } run ? Element("sectionTT", [], Element("runTimes", [("minimalTime", run)])) : null,
            call.Stops ? Stop(call) : null))));

    private XStreamingElement? Stop(Call call)
    {
        var (pickup, dropOff) = (call.Columns.Find(CallColumns.Pickup), call.Columns.Find(CallColumns.DropOff));
        var onOff = call.IsOperational ? null : pickup == BoardingRules.Nobody ? "off" : dropOff == BoardingRules.Nobody ? "on" : null;
        var isOnRequest = pickup == BoardingRules.OnRequest || dropOff == BoardingRules.OnRequest;
        (string, object? Value)[] rules =
            [("commercial", call.IsOperational ? "false" : null), ("stopOnRequest", isOnRequest ? "true" : null), ("onOff", onOff)];
        var least = Span(call.MinDwell) is { } dwell ? Element("stopTimes", [("minimalTime", dwell)]) : null;
        return least is null && Array.TrueForAll(rules, rule => rule.Value is null) ? null : Element("stopDescription", rules, least);
    }

    // Count tells the trains of one number apart.
    private sealed record Run(Train Train, string Number, int Count, DateOnly? Date);
}
