namespace Railtakt.Periodic;

/// <summary>Bounds on the time from one event to another, give or take whole periods. Times are in its network's steps.</summary>
/// <param name="From">The first event's place among the events, from 0.</param>
/// <param name="To">The second event's place.</param>
/// <param name="Lower">The least time. It may exceed the period.</param>
/// <param name="Upper">The greatest time.</param>
public sealed record PeriodicActivity(int From, int To, int Lower, int Upper)
{
    /// <summary>Its number in the input, if it has one.</summary>
    public int Id { get; init; }

    /// <summary>What it stands for.</summary>
    public ActivityKind Kind { get; init; }

    /// <summary>The price of each step beyond <see cref="Lower"/>.</summary>
    public double Weight { get; init; }

    /// <summary>The name of the scenario's own rule that asks for it, if one does.</summary>
    internal string? Rule { get; init; }

    /// <summary>How much longer than <see cref="Lower"/> it may be.</summary>
    public int Span => Upper - Lower;
}

/// <summary>What an activity stands for.</summary>
public enum ActivityKind
{
    /// <summary>Not stated.</summary>
    Other,

    /// <summary>From a departure to the train's next arrival.</summary>
    Run,

    /// <summary>From an arrival to the train's departure.</summary>
    Dwell,

    /// <summary>Passengers change trains.</summary>
    Transfer,

    /// <summary>Vehicles arrive as one train and leave as another.</summary>
    Turnaround,

    /// <summary>Trains run at a set interval.</summary>
    Sync,

    /// <summary>Trains keep a safe distance.</summary>
    Headway,

    /// <summary>Opposing trains take turns on single track, or where their paths cross.</summary>
    Crossing,

    /// <summary>An event is tied to the clock.</summary>
    FixedTime,
}
