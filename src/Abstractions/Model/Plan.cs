using Railtakt.Dispatching;
using Railtakt.Periodic;

namespace Railtakt;

/// <summary>What flows from step to step: a timetable on its infrastructure, for one period or for real days.</summary>
/// <param name="Infrastructure">The points and sections as built; see <see cref="Availability"/> for what is open.</param>
/// <param name="Trains">The trains of one period, or of all its days.</param>
public sealed record Plan(Infrastructure Infrastructure, ImmutableArray<Train> Trains)
{
    /// <summary>No infrastructure and no trains.</summary>
    public static Plan Empty { get; } = new(new([], []), []);

    /// <summary>
    /// The time after which the timetable repeats. That of a dated plan is so long that nothing comes round again, so reckoning
    /// modulo the period holds for both.
    /// </summary>
    public Duration Period
    {
        get => Dates is null ? Takt : Duration.Hours(400 * 24);
        init => Takt = Dates is null ? value : Takt;
    }

    /// <summary>Set where each train runs once, on a real day.</summary>
    public PlanDates? Dates { get; init; }

    /// <summary>The period that demand and rules by the clock refer to, in a dated plan too.</summary>
    internal Duration Takt { get; init; } = Duration.Hours(1);

    /// <summary>Of a periodic plan: from when until when in a day its trains start, if its network says.</summary>
    internal (Duration From, Duration Until)? Service { get; init; }

    /// <summary>Of a periodic plan: its time zone, if its network says.</summary>
    internal string? TimeZone { get; init; }

    /// <summary>Of a dated plan: the first and last day that its scenario names. It may hold days around them too.</summary>
    internal (DateOnly First, DateOnly Last)? NamedDays { get; init; }

    /// <summary>Of a dated plan: which works are like earlier ones.</summary>
    internal ImmutableArray<Repeat> Repeats { get; init; } = [];

    /// <summary>Of a dated plan: the periodic timetable that it repeats, if it does.</summary>
    internal Plan? Pattern { get; init; }

    /// <summary>While it is being adjusted with diversions or other stops: the plan without those.</summary>
    internal Plan? BeforeMeasures { get; init; }

    /// <summary>The feed that it was read from, if it was.</summary>
    internal SourceFeed? Feed { get; init; }

    /// <summary>Of a period that was found in a real day: the trains of that day that it does not stand for, at their own times.</summary>
    internal ImmutableArray<Train> LeftOut { get; init; } = [];

    /// <summary>A time as users read it: in a dated plan, with its date.</summary>
    internal string Text(Instant time) => Dates?.Text(time) ?? time.ToString();

    /// <summary>The figures of the built-in operating rules.</summary>
    public Norms Norms { get; init; } = new();

    /// <summary>Which trains turn into which.</summary>
    public ImmutableArray<Turnaround> Turnarounds { get; init; } = [];

    /// <summary>Which trains go on as which. Read them through <see cref="VehicleLinks"/>.</summary>
    internal ImmutableArray<Continuation> Continuations { get; init; } = [];

    /// <summary>Which trains run as one. Read them through <see cref="VehicleLinks"/>.</summary>
    internal ImmutableArray<Coupling> Couplings { get; init; } = [];

    /// <summary>Where trains must, or need not, change direction; see <see cref="Reversals"/>.</summary>
    public ImmutableArray<Passage> Passages { get; init; } = [];

    /// <summary>Where lines merge.</summary>
    internal ImmutableArray<Junction> Junctions { get; init; } = [];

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

    /// <summary>The replacement buses. They lapse when the trains are changed.</summary>
    internal BusPlan? Buses { get => field?.Trains == Trains ? field : null; init; }

    /// <summary>The scenario's own sentences for passengers, by key.</summary>
    internal ImmutableDictionary<string, string> Sentences { get; init; } = [];

    /// <summary>Whether there is a timetable yet.</summary>
    public bool HasTimes => Activities is { } bare ? !bare.Times.IsEmpty : Dispatch is { } problem ? !problem.Starts.IsEmpty : Timing != Timing.Draft;

    /// <summary>The engineering work in force.</summary>
    public ImmutableArray<Possession> Possessions { get; init; } = [];

    /// <summary>Set by a step that adjusts a timetable, so that the checker can compare it with the planned one.</summary>
    public Adjustment? Adjustment { get; init; }
}
