using NodaTime;
using NodaTime.TimeZones;
using Railtakt.Core.Input;

namespace Railtakt.Core.Dated;

/// <summary>A plan's days in a zone of the tz database.</summary>
internal sealed class ZonedDates : PlanDates
{
    public const string Utc = "Etc/UTC";

    private static readonly ZoneLocalMappingResolver First =
        Resolvers.CreateMappingResolver(Resolvers.ReturnEarlier, Resolvers.ReturnStartOfIntervalAfter);

    private static readonly ZoneLocalMappingResolver Last =
        Resolvers.CreateMappingResolver(Resolvers.ReturnLater, Resolvers.ReturnStartOfIntervalAfter);

    private readonly DateTimeZone _zone;
    private readonly NodaTime.Instant _midnight;

    /// <param name="date">The day from whose midnight times count.</param>
    /// <param name="timeZone">A name that <see cref="Known"/> has given.</param>
    public ZonedDates(DateOnly date, string timeZone)
    {
        Date = date;
        TimeZone = timeZone;
        _zone = DateTimeZoneProviders.Tzdb[timeZone];
        _midnight = _zone.AtStartOfDay(LocalDate.FromDateOnly(date)).ToInstant();
    }

    public override DateOnly Date { get; }

    public override string TimeZone { get; }

    /// <summary>The zone's name as the database spells it.</summary>
    /// <exception cref="BadInputException">There is no such zone.</exception>
    public static string Known(string name, SourceLocation statedAt) =>
        Find(name) ?? throw new BadInputException(statedAt, $"no time zone \"{name}\"", RemedyFor(name));

    public static string? Find(string name) =>
        DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static string RemedyFor(string name)
    {
        var known = DateTimeZoneProviders.Tzdb.Ids;
        var ofCity = known.FirstOrDefault(id => id.EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase));
        return Suggestion.For(ofCity ?? name, known, "Write a name of the tz database, such as Europe/Amsterdam.");
    }

    public override DateTime LocalTime(Instant time) =>
        (_midnight + NodaTime.Duration.FromSeconds(time.Seconds)).InZone(_zone).ToDateTimeUnspecified();

    public override Instant At(DateTime localTime) => Resolved(localTime, First);

    internal override Instant LastAt(DateTime localTime) => Resolved(localTime, Last);

    internal override long UnixTime(Instant time) => _midnight.ToUnixTimeSeconds() + time.Seconds;

    // Works may begin years before a plan's days, and end years after.
    private Instant Resolved(DateTime localTime, ZoneLocalMappingResolver resolver)
    {
        var since = _zone.ResolveLocal(LocalDateTime.FromDateTime(localTime), resolver).ToInstant() - _midnight;
        return new((int)Math.Clamp(since.TotalSeconds, TimeWindow.Always.From.Seconds, TimeWindow.Always.Until.Seconds));
    }
}
