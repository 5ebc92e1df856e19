using Railtakt.Dispatching;
using Railtakt.Periodic;

namespace Railtakt;

/// <summary>What flows from step to step: a periodic timetable on its infrastructure.</summary>
/// <param name="Infrastructure">The points and sections as built; see <see cref="Availability"/> for what is open.</param>
/// <param name="Trains">The trains of one period.</param>
public sealed record Plan(Infrastructure Infrastructure, ImmutableArray<Train> Trains)
{
    /// <summary>No infrastructure and no trains.</summary>
    public static Plan Empty { get; } = new(new([], []), []);

    /// <summary>The time after which the timetable repeats.</summary>
    public Duration Period { get; init; } = Duration.Hours(1);

    /// <summary>The figures of the built-in operating rules.</summary>
    public Norms Norms { get; init; } = new();

    /// <summary>Which trains turn into which.</summary>
    public ImmutableArray<Turnaround> Turnarounds { get; init; } = [];

    /// <summary>Where trains must, or need not, change direction; see <see cref="Reversals"/>.</summary>
    public ImmutableArray<Passage> Passages { get; init; } = [];

    /// <summary>Who travels where.</summary>
    public ImmutableArray<Demand> Demand { get; init; } = [];

    /// <summary>Connections, fixed times and the like.</summary>
    public ImmutableArray<Wish> Wishes { get; init; } = [];

    /// <summary>Set by a step that designs for passengers, so that later ones weigh journeys alike.</summary>
    public Perception? Perception { get; init; }

    /// <summary>Where the trains' times come from.</summary>
    public Timing Timing { get; init; }

    /// <summary>Set where the input is a bare event network. The plan then has no trains and no infrastructure.</summary>
    public ActivityNetwork? Activities { get; init; }

    /// <summary>Set where the input is a DISPLIB problem. The plan then has no trains and no infrastructure.</summary>
    public DispatchProblem? Dispatch { get; init; }

    /// <summary>The block sections of the station areas that are known in detail.</summary>
    public ImmutableArray<Block> Blocks { get; init; } = [];

    /// <summary>The ways over them.</summary>
    public ImmutableArray<BlockRoute> BlockRoutes { get; init; } = [];

    /// <summary>How the trains run on a day with delays. It lapses when the trains are changed.</summary>
    public Disposition? Disposition { get => field?.Trains == Trains ? field : null; init; }

    /// <summary>What the timetable is proven to survive. It lapses when the trains are changed.</summary>
    public Guarantee? Guarantee { get => field?.Trains == Trains ? field : null; init; }

    /// <summary>The timetable's tracks and time windows. It lapses when the trains are changed.</summary>
    public TrackPlan? TrackPlan { get => field?.Trains == Trains ? field : null; init; }

    /// <summary>Whether there is a timetable yet.</summary>
    public bool HasTimes => Activities is { } bare ? !bare.Times.IsEmpty : Dispatch is { } problem ? !problem.Starts.IsEmpty : Timing != Timing.Draft;

    /// <summary>The engineering work in force.</summary>
    public ImmutableArray<Possession> Possessions { get; init; } = [];

    /// <summary>Set by a step that adjusts a timetable, so that the checker can compare it with the planned one.</summary>
    public Adjustment? Adjustment { get; init; }
}
