namespace Railtakt.Dispatching;

/// <summary>How the trains of a timetable run on one day, given that day's delays (Dollevoet et al. 2012). Nothing in it repeats.</summary>
/// <param name="Trains">The timetable that it is about.</param>
/// <param name="Planned">The day's runs. If the timetable is periodic, each <see cref="Train.Original"/> names its train there.</param>
/// <param name="Actual">The same runs in the same order, at the times that they get.</param>
public sealed record Disposition(ImmutableArray<Train> Trains, ImmutableArray<Train> Planned, ImmutableArray<Train> Actual)
{
    /// <summary>When its horizon begins.</summary>
    internal Instant Start { get; init; }

    /// <summary>How late events are at the least, whatever is decided.</summary>
    public ImmutableDictionary<CallEvent, Duration> SourceDelays { get; init; } = ImmutableDictionary<CallEvent, Duration>.Empty;

    /// <summary>Which run turns into which.</summary>
    public ImmutableArray<Turnaround> Turnarounds { get; init; } = [];

    /// <summary>The runs that wait for the one whose vehicles they take over.</summary>
    internal ImmutableArray<Connection> Handovers { get; init; } = [];

    /// <summary>Whether it claims that headways and single track hold where there are no block sections.</summary>
    internal bool KeepsOpenLine { get; init; }

    /// <summary>The connections that are promised.</summary>
    public ImmutableArray<Connection> Connections { get; init; } = [];

    /// <summary>The runs' ways through the station areas, each in running order; empty if they have not been dispatched.</summary>
    public ImmutableArray<BlockUse> Blocks { get; init; } = [];
}

/// <summary>A departure waits for an arrival.</summary>
/// <param name="Arrival">Of the feeder.</param>
/// <param name="Departure">Of the connecting train.</param>
/// <param name="Least">The time to change trains.</param>
public readonly record struct Connection(CallEvent Arrival, CallEvent Departure, Duration Least);

/// <summary>A train's head is in a block section.</summary>
/// <param name="Train">The run.</param>
/// <param name="Position">The call that it is on its way to, or at.</param>
/// <param name="Block">The block's id.</param>
/// <param name="Enters">From when.</param>
/// <param name="Leaves">Until when.</param>
public readonly record struct BlockUse(TrainId Train, int Position, string Block, Instant Enters, Instant Leaves);
