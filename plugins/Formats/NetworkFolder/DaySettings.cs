using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>The settings that say when a network's trains run: every period, or once from a date on.</summary>
internal sealed class DaySettings
{
    public const string Period = "period";

    /// <summary>In a dated network, the period that its demand and rules by the clock refer to.</summary>
    public const string Takt = "takt";

    private const string Date = "date";
    private const string TimeZone = "timezone";
    private const string Service = "service";

    private readonly Dictionary<string, InputRow> _rows = [];

    public static ImmutableArray<string> Keys { get; } = [Period, Takt, Date, TimeZone, Service];

    public static IEnumerable<ImmutableArray<string>> Of(Plan plan)
    {
        (string Key, string? Value)[] settings =
        [
            (Date, plan.Dates is { } dates ? $"{dates.Date:O}" : null),
            (Period, plan.Dates is null ? $"{plan.Period}" : null),
            (TimeZone, plan.Dates?.TimeZone ?? plan.TimeZone),
            (Takt, plan.Dates is not null && plan.Takt != Plan.Empty.Takt ? $"{plan.Takt}" : null),
            (Service, plan is { Dates: null, Service: var (from, until) } ? $"{new Hours(from, until)}" : null),
        ];
        return settings.Where(setting => setting.Value is not null)
            .Select(setting => ImmutableArray.Create(setting.Key, setting.Value ?? ""));
    }

    public void Read(string key, InputRow row) => _rows[key] = row;

    public Plan Apply(Plan plan)
    {
        var zone = _rows.TryGetValue(TimeZone, out var zoneRow) ? ZoneIn(zoneRow) : null;
        var service = _rows.GetValueOrDefault(Service)?.Parse("value", TypedTimes.Hours, TypedTimes.HoursRemedy);
        plan = plan with { TimeZone = zone, Service = service is { } hours ? (hours.From, hours.Until) : null };
        if (!_rows.TryGetValue(Date, out var row))
        {
            return plan;
        }

        if (_rows.ContainsKey(Period))
        {
            row.Reject("the network has both a date and a period", "Delete the period if each train runs once, or else the date.");
        }
        else if (zoneRow is null)
        {
            row.Reject("the network has a date, but no timezone", "Add a row like timezone,Europe/Amsterdam.");
        }

        // Even with a fault, the times that follow are those of days.
        return plan with { Dates = new ZonedDates(row.Moment("value")?.Date ?? new(2000, 1, 1), zone ?? ZonedDates.Utc) };
    }

    private static string? ZoneIn(InputRow row)
    {
        try
        {
            return ZonedDates.Known(row.Text("value") ?? "", row.Location);
        }
        catch (BadInputException bad)
        {
            row.Reject(bad.Problems[0].Message, bad.Problems[0].Remedy);
            return null;
        }
    }
}
