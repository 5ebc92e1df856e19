using System.Xml.Linq;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.RailMl;

/// <summary>A train part, as it runs in one train.</summary>
/// <param name="Element">Its element.</param>
/// <param name="Days">The days on which it runs.</param>
/// <param name="Type">The train type.</param>
/// <param name="IsEmpty">Whether it runs without passengers.</param>
/// <param name="Calls">Each with the days on which it is a stop, if those are not all.</param>
internal sealed record TrainPart(XElement Element, Calendar Days, string Type, bool IsEmpty, List<(Visit Visit, Calendar? Days)> Calls)
{
    /// <summary>How many days after its train's start its own calendar has it.</summary>
    public int DaysLater { get; init; }

    public IEnumerable<int> Times =>
        Calls.SelectMany(call => new[] { call.Visit.Arrival, call.Visit.Departure }).Where(time => time != Visit.Blank);

    public bool IsFreight => Type == Train.FreightType;

    public IEnumerable<int> PublicStops => Calls.Select(call => call.Visit)
        .Where(visit => visit.Stops && !BoardingRules.BarEverybody(visit.Columns ?? Columns.None)).Select(visit => visit.Station);

    public bool RunsIn(DateOnly? start) => Has(Days, start);

    /// <summary>For each stop that has days of its own, whether it is made.</summary>
    public IEnumerable<bool> Pattern(DateOnly? start) => Calls.Where(call => call.Days is not null).Select(call => Has(call.Days, start));

    public IEnumerable<Visit> VisitsIn(DateOnly? start) =>
        Calls.Select(call => Has(call.Days, start) ? call.Visit : RailMlCalls.AsPass(call.Visit));

    public TrainPart Shifted(int days) => days == 0 ? this : this with
    {
        Calls = Calls.ConvertAll(call => (call.Visit with
        {
            Arrival = Later(call.Visit.Arrival, days),
            Departure = Later(call.Visit.Departure, days),
        }, call.Days)),
    };

    private static int Later(int time, int days) => time == Visit.Blank ? time : time + (days * DayTimetable.Day);

    private bool Has(Calendar? days, DateOnly? start) =>
        start is not { } day || days?.Has(Calendar.DayAt(day.DayNumber + DaysLater)) != false;
}
