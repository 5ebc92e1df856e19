namespace Railtakt.Core.Dated;

/// <summary>When a possession is in force, by the wall clock.</summary>
/// <param name="Location">Where it is stated.</param>
internal sealed record WorkTimes(SourceLocation Location)
{
    /// <summary>Null for no limit.</summary>
    public DateTime? From { get; init; }

    /// <summary>Not included; null for no limit.</summary>
    public DateTime? Until { get; init; }

    /// <summary>Whether the end was given as a day, whose night then still counts.</summary>
    public bool EndsWithDay { get; init; }

    /// <summary>The days on which it begins; empty for all.</summary>
    public ImmutableArray<DayOfWeek> Weekdays { get; init; } = [];

    public Hours? Daily { get; init; }

    public bool Recurs => Daily is not null || !Weekdays.IsEmpty;

    public bool LastsThroughout => Span is null && !Recurs;

    /// <summary>Whether it has both a first and a last day, and so does not depend on the days of the run.</summary>
    public bool IsBounded => From is not null && Until is not null;

    /// <summary>The days that it names, or the one day if it is open at the other end.</summary>
    public DateRange? Span
    {
        get
        {
            var last = Until?.AddSeconds(-1);
            return (From ?? last, last ?? From) is ({ } from, { } until)
                ? new(DateOnly.FromDateTime(from), DateOnly.FromDateTime(until))
                : null;
        }
    }

    /// <summary>
    /// Each time that it is in force. Where it is open at an end, it is followed only as far as <paramref name="run"/> goes.
    /// </summary>
    public IEnumerable<(DateTime From, DateTime Until)> Occasions(DateRange run)
    {
        var begin = From ?? run.First.ToDateTime(default);
        var until = Until ?? run.Last.AddDays(1).ToDateTime(default);
        if (!Recurs)
        {
            return begin < until ? [(begin, until)] : [];
        }

        var latestEnd = Until is { } end && !EndsWithDay ? end : DateTime.MaxValue;
        return
            from day in new DateRange(DateOnly.FromDateTime(begin), DateOnly.FromDateTime(until.AddSeconds(-1))).Days
            where Weekdays.IsEmpty || Weekdays.Contains(day.DayOfWeek)
            let hours = (Daily ?? Hours.WholeDay).On(day)
            let occasion = (From: hours.From > begin ? hours.From : begin, Until: hours.Until < latestEnd ? hours.Until : latestEnd)
            where occasion.From < occasion.Until
            select occasion;
    }

    /// <summary>In a plan's time; null for throughout.</summary>
    /// <param name="dates">The plan's.</param>
    /// <param name="named">The days of the run, on which works without a date recur; null for all of the plan's.</param>
    public ImmutableArray<TimeWindow>? WindowsIn(PlanDates dates, DateRange? named)
    {
        if (LastsThroughout)
        {
            return null;
        }

        if (Span is null && named is { } days)
        {
            return Windows(dates, days);
        }

        // Trains and nights of the days before may reach into the plan.
        var lastDay = DateOnly.FromDateTime(dates.LocalTime(TimeWindow.Always.Until));
        return Windows(dates, new(dates.Date.AddDays(-5), lastDay));
    }

    /// <summary>Where the clocks show a time twice, the works last from the first time to the last.</summary>
    public ImmutableArray<TimeWindow> Windows(PlanDates dates, DateRange run)
    {
        var windows = new List<TimeWindow>();
        foreach (var (from, until) in Occasions(run))
        {
            var window = new TimeWindow(dates.At(from), dates.LastAt(until));
            if (windows is [.., var previous] && previous.Until >= window.From)
            {
                windows[^1] = previous with { Until = window.Until };
            }
            else if (window.From < window.Until)
            {
                windows.Add(window);
            }
        }

        return [.. windows];
    }
}
