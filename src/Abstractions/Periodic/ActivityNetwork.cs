namespace Railtakt.Periodic;

/// <summary>A periodic event-activity network without trains or infrastructure, as the benchmark libraries hold them.</summary>
/// <param name="Period">In steps, the input's own unit of time.</param>
/// <param name="Events">What is to be timed.</param>
/// <param name="Activities">What must hold between the events.</param>
public sealed record ActivityNetwork(int Period, ImmutableArray<PeriodicEvent> Events, ImmutableArray<PeriodicActivity> Activities)
{
    /// <summary>The most steps that a period may have, since searching costs time and memory for each.</summary>
    public const int LongestPeriod = 14400;

    /// <summary>How many steps make a minute.</summary>
    public int StepsPerMinute { get; init; } = 1;

    /// <summary>What a change of trains counts for beyond its time, in steps.</summary>
    public int TransferPenalty { get; init; }

    /// <summary>Each event's time within the period; empty before there is a timetable.</summary>
    public ImmutableArray<int> Times { get; init; } = [];
}

/// <summary>Something that happens once per period.</summary>
/// <param name="Id">Its number in the input.</param>
public sealed record PeriodicEvent(int Id)
{
    /// <summary>The stop, where the input names one. <see cref="Plan.Demand"/> refers to these.</summary>
    public PointId? Point { get; init; }

    /// <summary>False for a departure.</summary>
    public bool IsArrival { get; init; }

    /// <summary>The line; may be empty.</summary>
    public string Line { get; init; } = "";

    /// <summary>The line's direction and repetition, as the input has them; may be empty.</summary>
    public (string Direction, string Repetition) Run { get; init; } = ("", "");
}
