using System.Text.RegularExpressions;
using System.Xml.Linq;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>Reads a train part's calls: their times, and whether each is a pass, an operational stop or a public one.</summary>
internal sealed partial class RailMlCalls(RailMlFile file, OrderedDictionary<XElement, Point> points, OperatingPeriods periods)
{
    private const int PlannedScopes = 3;

    private static readonly string[] Scopes = ["scheduled", "calculated", "published", "earliest", "latest", "actual"];
    private static readonly Columns Operational = Rules(BoardingRules.Nobody, BoardingRules.Nobody);

    private readonly Dictionary<(string?, string?), Columns> _rules = [];
    private readonly HashSet<string> _zones = [];
    private readonly HashSet<string> _otherScopes = [];
    private readonly HashSet<XElement> _withoutPassengers =
        [.. points.Keys.Where(ocp => Flag(file.First("propService", ocp), "passenger") == false)];

    public IEnumerable<string> Notes()
    {
        if (_otherScopes.Count > 0)
        {
            var scopes = string.Join(", ", _otherScopes.Order(StringComparer.Ordinal).Take(Scopes.Length));
            yield return $"Some calls have no scheduled, calculated or published time, so these count as planned: {scopes}.";
        }

        if (_zones.Count > 1)
        {
            yield return "The times name several time zones, and are all read as times of one clock.";
        }
    }

    /// <summary>A train that passes and yet has two times stands there, though not for passengers.</summary>
    public static Visit AsPass(Visit visit) =>
        visit with { Stops = false, Columns = visit.Arrival != Visit.Blank && visit.Departure > visit.Arrival ? Operational : null };

    /// <summary>
    /// The calls of a passenger train's parts in a row. Where it begins, ends or waits for its next part it stands, and one that is
    /// said to pass there does so for no passenger. Where two parts meet, a rule that one states holds against none.
    /// </summary>
    public static Visit[] InOneRun(List<(Visit Visit, bool IsEmpty)> calls)
    {
        var visits = calls.Select(call => call.Visit).ToArray();
        for (var index = 0; index < visits.Length; index++)
        {
            var visit = calls[index].Visit;
            var twins = calls.Skip(index - 1).Take(index == 0 ? 2 : 3).Where(call => call.Visit.Station == visit.Station).ToList();
            var stands = index == 0 || index == visits.Length - 1 || twins[^1].Visit.Departure > Earliest(twins[0].Visit);
            var stated = twins.Find(twin => twin is { IsEmpty: false, Visit: { Stops: true, Columns: not null } }).Visit.Columns;
            visits[index] = visit.Stops ? visit with { Columns = visit.Columns ?? stated }
                : stands ? visit with { Columns = Operational }
                : visit;
        }

        return visits;

        static int Earliest(Visit visit) => visit.Arrival != Visit.Blank ? visit.Arrival
            : visit.Departure != Visit.Blank ? visit.Departure
            : int.MaxValue;
    }

    public List<(Visit Visit, Calendar? Days)> Of(XElement part, bool isFreight, bool isEmpty)
    {
        var elements = file.All("ocpTT", part).OrderBy(call => file.Whole(call, "sequence")).ToList();
        var calls = new List<(Visit, Calendar?)>();
        foreach (var (position, call) in elements.Index())
        {
            if (file.Follow(call, "ocpRef", "ocp") is not { } ocp)
            {
                file.Reject(call, "this call names no known ocp", "Give it an ocpRef.");
                continue;
            }

            var stop = file.First("stopDescription", call);
            var visit = Timed(call, points.IndexOf(ocp), elements.ElementAtOrDefault(position - 1));
            var passes = Text(call, "ocpType") is { } type ? type == "pass" : Flag(stop, "guaranteedPass") == true;
            visit = passes ? AsPass(visit) : visit with { Columns = isEmpty ? Operational : RulesOf(stop, ocp) };
            calls.Add((isFreight ? visit with { Columns = null } : visit, periods.OfStop(stop)));
        }

        return calls;
    }

    private static Columns Rules(string? pickup, string? dropOff) =>
        CallColumns.Of((CallColumns.Pickup, pickup), (CallColumns.DropOff, dropOff));

    [GeneratedRegex(@"(Z|[+-]\d\d:\d\d)$")]
    private static partial Regex Zone();

    private Columns? RulesOf(XElement? stop, XElement ocp)
    {
        var isOrdered = Flag(stop, "operationalStopOrdered") is not null;
        if (!(Flag(stop, "commercial") ?? !(isOrdered || _withoutPassengers.Contains(ocp))))
        {
            return Operational;
        }

        if (stop is null)
        {
            return null;
        }

        var usual = Flag(stop, "stopOnRequest") == true ? BoardingRules.OnRequest : null;
        var onOff = Text(stop, "onOff");
        var (pickup, dropOff) = (onOff == "off" ? BoardingRules.Nobody : usual, onOff == "on" ? BoardingRules.Nobody : usual);
        return _rules.GetValueOrDefault((pickup, dropOff)) ?? (_rules[(pickup, dropOff)] = Rules(pickup, dropOff));
    }

    private Visit Timed(XElement call, int station, XElement? before)
    {
        var times = file.All("times", call).Where(scope => (Text(scope, "arrival") ?? Text(scope, "departure")) is not null).MinBy(Rank);
        if (times is not null && Rank(times) >= PlannedScopes && Text(times, "scope") is { } other)
        {
            _otherScopes.Add(other);
        }

        return new(station, Time(times, "arrival"), Time(times, "departure"), Stops: true)
        {
            MinRun = file.Seconds(file.First("runTimes", before), "minimalTime") ?? Visit.Blank,
            MinDwell = file.Seconds(file.First("stopTimes", call), "minimalTime") ?? Visit.Blank,
        };

        static uint Rank(XElement times) => (uint)Array.IndexOf(Scopes, Text(times, "scope"));
    }

    private int Time(XElement? times, string attribute)
    {
        var days = file.Whole(times, attribute + "Day", -9, 9) ?? 0;
        return file.Parse(times, attribute, ClockTime, "07:08:00")?.Seconds + (DayTimetable.Day * days) ?? Visit.Blank;
    }

    // Fractions of a second mean nothing here.
    private Instant? ClockTime(string text)
    {
        if (Zone().Match(text) is not { Success: true } zone)
        {
            return Scalars.Time(text);
        }

        _zones.Add(zone.Value);
        return Scalars.Time(text[..zone.Index]);
    }
}
