namespace Railtakt.Core.Dated;

/// <summary>A part of every day, by the wall clock. It ends after it begins, so past 24:00 for a night.</summary>
internal readonly record struct Hours(Duration From, Duration Until)
{
    public static Hours WholeDay { get; } = new(Duration.Zero, Duration.Hours(24));

    /// <summary>An end that is not after the beginning is on the next day.</summary>
    public static Hours Between(Duration from, Duration until) => new(from, until > from ? until : until + Duration.Hours(24));

    public (DateTime From, DateTime Until) On(DateOnly day)
    {
        var midnight = day.ToDateTime(default);
        return (midnight.AddSeconds(From.Seconds), midnight.AddSeconds(Until.Seconds));
    }

    public override string ToString() => $"{Text(From)}-{Text(Until)}";

    private static string Text(Duration time)
    {
        var text = new Instant(time.Seconds).ToString();
        return time.Seconds % 60 == 0 ? text[..^3] : text;
    }
}
