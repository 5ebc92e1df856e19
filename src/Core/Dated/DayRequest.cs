namespace Railtakt.Core.Dated;

/// <summary>What a dated run asks of its network.</summary>
/// <param name="Location">Where the network is named.</param>
internal sealed record DayRequest(SourceLocation Location)
{
    /// <summary>From a run's first day to its last.</summary>
    public const int MostDays = 92;

    /// <summary>For so many days may a train be under way.</summary>
    private const int DaysUnderWay = 3;

    /// <summary>The days that the scenario lists.</summary>
    public ImmutableArray<DateRange> Days { get; init; } = [];

    /// <summary>One entry for each possession.</summary>
    public ImmutableArray<WorkTimes> Works { get; init; } = [];

    /// <summary>The scenario's, which wins over the network's.</summary>
    public string? TimeZone { get; init; }

    /// <summary>When the trains of a periodic network start, if the scenario says.</summary>
    public Hours? Service { get; init; }

    /// <summary>Whether works that are like earlier ones may be left to those.</summary>
    public bool AllowsRepeats { get; init; }

    /// <summary>From the first day that anything names to the last; null if nothing names one.</summary>
    public DateRange? Span
    {
        get
        {
            var ranges = Days.Concat(Works.Select(work => work.Span).OfType<DateRange>()).ToList();
            return ranges.Count == 0 ? null : new(ranges.Min(range => range.First), ranges.Max(range => range.Last));
        }
    }

    /// <summary>Those that the scenario lists, and with works that last throughout, all from its first day to its last.</summary>
    public IEnumerable<DateOnly> WholeDays =>
        Works.Any(work => work.LastsThroughout) && Span is { } span ? span.Days : Days.SelectMany(range => range.Days);

    /// <summary>The days of service whose trains the run could need, for a reader that loads no others.</summary>
    public IEnumerable<DateOnly> CandidateDays => WholeDays
        .Concat(Works.SelectMany(DaysOf))
        .SelectMany(day => new DateRange(day.AddDays(-DaysUnderWay), day.AddDays(DaysUnderWay - 1)).Days)
        .Distinct().Order();

    /// <summary>The days on which a possession is in force.</summary>
    public IEnumerable<DateOnly> DaysOf(WorkTimes work) => Reach(work) is not { } reach ? [] :
        from occasion in work.Occasions(reach)
        from day in new DateRange(DateOnly.FromDateTime(occasion.From), DateOnly.FromDateTime(occasion.Until.AddSeconds(-1))).Days
        select day;

    /// <summary>How far a possession that is open at an end brings days into the run.</summary>
    public DateRange? Reach(WorkTimes work) => work.Span ?? (work.Recurs ? Span : null);

    /// <exception cref="BadInputException">Nothing names a day.</exception>
    public DateRange RequireSpan() => Span ?? throw new BadInputException(
        Works.FirstOrDefault(work => work.Recurs)?.Location ?? Location,
        "the possession has times of day, but the run has no date",
        "Give from a date too, or the network its days.");

    /// <exception cref="BadInputException">The run would have too many days.</exception>
    public void RequireFewDays()
    {
        if (Span is { Count: > MostDays } span)
        {
            var last = Works.LastOrDefault(work => work.Span?.Last == span.Last);
            throw new BadInputException(
                last?.Location ?? Location,
                $"the run would cover {span.Count} days, from {span}, and the limit is {MostDays}",
                "Check the dates, or split the works over several scenarios.");
        }
    }
}
