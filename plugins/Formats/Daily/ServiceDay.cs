using Railtakt.Core.Editing;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Daily;

/// <summary>A periodic timetable, repeated over the hours of service.</summary>
internal static class ServiceDay
{
    private const int MostCalls = 20_000_000;
    private const string SignatureStart = "Railtakt, every ";
    private const string DatedSignatureStart = "Railtakt, in ";

    /// <summary>Written into a file, it tells the reader the period, and that every point passed is listed.</summary>
    public static string Signature(Duration period) => SignatureStart + period;

    /// <summary>Of a dated plan, it tells the time zone in place of the period.</summary>
    public static string Signature(Plan plan) => plan.Dates is { } dates ? DatedSignatureStart + dates.TimeZone : Signature(plan.Period);

    public static string? ZoneIn(string? signature) =>
        signature?.StartsWith(DatedSignatureStart, StringComparison.Ordinal) == true ? signature[DatedSignatureStart.Length..] : null;

    public static Duration? PeriodIn(string? signature) =>
        signature?.StartsWith(SignatureStart, StringComparison.Ordinal) == true && Duration.TryParse(signature[SignatureStart.Length..], out var period) && Scalars.IsUsablePeriod(period) ? period : null;

    public static IEnumerable<(Train Train, int Run)> Runs(IEnumerable<Train> trains, Duration period, DailyOptions options)
    {
        if (trains.Sum(train => (long)train.Calls.Length) * (((options.LastTime - options.FirstTime).Seconds / period.Seconds) + 1) > MostCalls)
        {
            throw new BadInputException(new("--to"), $"these hours of service would have more than {MostCalls} calls", "Shorten them.");
        }

        return
            from train in trains
            from run in train.Repeated(period, options.FirstTime, options.LastTime).Index()
            select (run.Item, run.Index + 1);
    }

    public static string Note(DailyOptions options) =>
        $"Trains start from {options.FirstTime} until before {options.LastTime}, daily from {options.ServiceDates().First:O} to {options.ServiceDates().Last:O}.";
}
