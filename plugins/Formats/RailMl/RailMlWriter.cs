using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.RailMl;

/// <summary>Writes railML 2.2: a macroscopic infrastructure, and a train with one part for each run of the day.</summary>
internal sealed class RailMlWriter(Plan plan, DailyOptions options)
{
    private static readonly XNamespace Space = "http://www.railml.org/schemas/2013";

    // XML ids allow few characters, so the plan's own go into code and trainNumber.
    private readonly Dictionary<PointId, string> _ocps = plan.Infrastructure.Points.Index().ToDictionary(point => point.Item.Id, point => $"ocp{point.Index + 1}");
    private readonly List<string> _types = [.. plan.Trains.Select(train => train.Type).Where(type => type.Length > 0).Distinct()];

    public IReadOnlyList<string> Write(string path)
    {
        var (runs, (first, last)) = (ServiceDay.Runs(plan.Trains, plan.Period, options).Index(), options.ServiceDates());
        var document = Element("railml", [("version", "2.2")],
            Element("infrastructure", [("id", "infrastructure")],
                Element("tracks", [], plan.Infrastructure.Sections.SelectMany((section, index) => Enumerable.Range(1, section.Tracks).Select(track => Track(section, $"track{index + 1}_{track}")))),
                Element("operationControlPoints", [], plan.Infrastructure.Points.Select(Ocp))),
            Element("timetable", [("id", "timetable"), ("description", ServiceDay.Signature(plan.Period))],
                Element("timetablePeriods", [], Element("timetablePeriod", [("id", "period"), ("startDate", $"{first:O}"), ("endDate", $"{last:O}")])),
                Element("operatingPeriods", [], Element("operatingPeriod", [("id", "daily"), ("timetablePeriodRef", "period"), ("bitMask", new string('1', last.DayNumber - first.DayNumber + 1))])),
                _types.Count == 0 ? null : Element("categories", [], _types.Select(Category)),
                Element("trainParts", [], runs.Select(run => Part(run.Item.Train, run.Index + 1))),
                Element("trains", [], runs.Select(run => Element("train", [("id", $"train{run.Index + 1}"), ("type", "operational"), ("trainNumber", run.Item.Train.Id.Value), ("additionalTrainNumber", run.Item.Run)],
                    Element("trainPartSequence", [("sequence", 1)], Element("trainPartRef", [("ref", $"part{run.Index + 1}"), ("position", 1)])))))));
        using var writer = XmlWriter.Create(path, new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        document.Save(writer);
        return Losses.Of(plan, Formats.Part.Tracks | Formats.Part.Lengths | Formats.Part.Coordinates | Formats.Part.LeastTimes | Formats.Part.Freight, ServiceDay.Note(options));
    }

    // Its content is made only as it is written.
    private static XStreamingElement Element(string name, (string Name, object? Value)[] attributes, params object?[] content) =>
        new(Space + name, attributes.Where(attribute => attribute.Value is not (null or "")).Select(attribute => new XAttribute(attribute.Name, Writable(attribute.Value))), content);

    private static string Writable(object? value) => string.Concat(Convert.ToString(value, CultureInfo.InvariantCulture)?.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)) ?? "");

    private static string? Span(Duration? duration) => duration is { Seconds: var seconds } ? $"PT{seconds}S" : null;

    private static (string Name, object? Value)[] Time(string name, Instant time) =>
        [(name, time.Within(Duration.Hours(24)).ToString().PadLeft(8, '0')), (name + "Day", time.Seconds / DayTimetable.Day is var days and > 0 ? days : null)];

    private XStreamingElement Track(Section section, string id) => Element("track", [("id", id), ("type", "mainTrack")], Element("trackTopology", [],
        Element("trackBegin", [("id", id + "_begin"), ("pos", 0)], Element("macroscopicNode", [("ocpRef", _ocps[section.From])])),
        Element("trackEnd", [("id", id + "_end"), ("pos", Math.Round(1000 * (section.LengthKm ?? 0), 3))], Element("macroscopicNode", [("ocpRef", _ocps[section.To])]))));

    private XStreamingElement Ocp(Point point) => Element("ocp", [("id", _ocps[point.Id]), ("code", point.Id.Value), ("name", point.Label)],
        (point.Latitude + point.Longitude) is null ? null : Element("geoCoord", [("coord", FormattableString.Invariant($"{point.Latitude} {point.Longitude}")), ("epsgCode", "urn:ogc:def:crs:EPSG::4326")]));

    private XStreamingElement Category(string type, int index) =>
        Element("category", [("id", $"category{index + 1}"), ("code", type), ("trainUsage", type.Equals(Train.FreightType, StringComparison.OrdinalIgnoreCase) ? "goods" : "passenger")]);

    private XStreamingElement Part(Train train, int number) => Element(
        "trainPart",
        [("id", $"part{number}"), ("line", train.Line), ("trainNumber", train.Id.Value), ("categoryRef", train.Type.Length > 0 ? $"category{_types.IndexOf(train.Type) + 1}" : null)],
        Element("operatingPeriodRef", [("ref", "daily")]),
        Element("ocpsTT", [], train.Calls.Select((call, position) => Element(
            "ocpTT",
            [("ocpRef", _ocps[call.Point]), ("sequence", position + 1), ("ocpType", call.Stops ? "stop" : "pass")],
            Element("times", [("scope", "scheduled"), .. position > 0 && (call.Stops || position == train.Calls.Length - 1) ? Time("arrival", call.Arrival) : [], .. position < train.Calls.Length - 1 ? Time("departure", call.Departure) : []]),
            Span(train.Calls.ElementAtOrDefault(position + 1)?.MinRun) is { } run ? Element("sectionTT", [], Element("runTimes", [("minimalTime", run)])) : null,
            call.Stops && Span(call.MinDwell) is { } dwell ? Element("stopDescription", [], Element("stopTimes", [("minimalTime", dwell)])) : null))));
}
