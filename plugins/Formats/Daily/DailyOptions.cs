using System.ComponentModel;
using Railtakt.Core.Input;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Daily;

/// <summary>How a timetable by dates becomes a periodic one, and back.</summary>
internal record DailyOptions : IExtensionOptions
{
    [Description("Reading: the day. Default: the first of the weekdays with the most trains.")]
    public DateOnly? Date { get; init; }

    [Description("Reading: the pattern is that of the period from this time. Default: the hour with the most regular trains.")]
    public Instant? Hour { get; init; }

    [Description("Reading: the period. Default: the scenario's, else 1h, or 2h if some trains run only every other hour.")]
    public Duration? Period { get; init; }

    [Description("Reading: by how much a train's times may differ from those of its repetition.")]
    public Duration Tolerance { get; init; } = Duration.Minutes(2);

    [Description("Reading: whether trains that do not repeat become part of the pattern too.")]
    public bool KeepIrregular { get; init; }

    [Description("Reading: whether a train's way between distant stops is sought over the stops of other trains. Default: yes, unless the file lists the points passed.")]
    public bool? InferWays { get; init; }

    [Description("Reading: the ways of trains between two stops, where you know better or want to confirm them.")]
    public IReadOnlyList<StatedWay> Ways { get; init; } = [];

    [Description("Reading: the lane on four tracks, by line or type. Default: fast for trains that pass stations.")]
    public IReadOnlyDictionary<string, Lane> Lanes { get; init; } = new Dictionary<string, Lane>();

    [Description("Writing: the first day of service. Default: today.")]
    public DateOnly? FirstDate { get; init; }

    [Description("Writing: the last. Default: six days after the first.")]
    public DateOnly? LastDate { get; init; }

    [Description("Writing: trains start from this time. Periods count from midnight.")]
    public Instant FirstTime { get; init; } = new(6 * 3600);

    [Description("Writing: and before this one, which may be past 24:00.")]
    public Instant LastTime { get; init; } = new(24 * 3600);

    public SourceLocation Location { get; private set; }

    public void StatedAt(SourceLocation location) => Location = location;

    public virtual IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (Period is { } period && (!Scalars.IsUsablePeriod(period) || period > Duration.Hours(24)))
        {
            yield return new(nameof(Period), $"period cannot be {period}", "Write a duration from 1min to 24h.");
        }

        if (Tolerance > Duration.Minutes(15) || Hour?.Seconds >= 48 * 3600)
        {
            yield return new(Tolerance > Duration.Minutes(15) ? nameof(Tolerance) : nameof(Hour), "the tolerance or the hour is too large", "Write at most 15min, and a time before 48:00.");
        }

        if (FirstTime >= LastTime || LastTime - FirstTime > Duration.Hours(24))
        {
            yield return new(nameof(LastTime), $"service cannot run from {FirstTime} to {LastTime}", "Put last_time after first_time, by at most 24 hours; 1:00 at night is 25:00.");
        }

        if (ServiceDates() is var (first, last) && last.DayNumber - first.DayNumber is < 0 or > 3660)
        {
            yield return new(nameof(LastDate), $"service cannot run from {first:O} to {last:O}", "Set first_date, and a last_date up to ten years after it.");
        }
    }

    public (DateOnly First, DateOnly Last) ServiceDates()
    {
        var first = FirstDate ?? DateOnly.FromDateTime(DateTime.Today);
        return (first, LastDate ?? first.AddDays(6));
    }
}
