using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Gtfs;

/// <summary>A trip's short name must be unique within its day of service, so a name that repeats gets the trip's start.</summary>
internal static class TripNumbers
{
    public static string WithStart(Train run) => run.Id.Value + Suffix(run.Calls[0].Departure);

    /// <summary>The train's name again, for a feed that repeats a period.</summary>
    public static string WithoutStart(string number, int start) =>
        Suffix(new(start)) is var suffix && number.EndsWith(suffix, StringComparison.Ordinal) ? number[..^suffix.Length] : number;

    public static IEnumerable<(Train Train, string Number)> OfOneDay(List<Train> trains)
    {
        var uses = trains.CountBy(DayRuns.NumberOf).ToDictionary();
        var names = new UniqueNames();
        foreach (var train in trains)
        {
            var number = DayRuns.NumberOf(train);
            yield return (train, names.For(uses[number] == 1 ? number : number + Suffix(train.Calls[0].Departure)));
        }
    }

    private static string Suffix(Instant start) => $" {start.ToString()[..^3]}";
}
