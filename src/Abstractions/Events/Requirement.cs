namespace Railtakt.Events;

/// <summary>
/// Something a timetable must satisfy. A requirement is data, not a solver row: the engine tests it against trial timetables
/// and hands it to the solver only when it is broken, so a rule can afford to state all of them.
/// </summary>
public abstract record Requirement
{
    private protected Requirement(string rule, string place) => (Rule, Place) = (rule, place);

    /// <summary>The name of the rule behind it, for messages.</summary>
    public string Rule { get; }

    /// <summary>The point or section, for messages.</summary>
    public string Place { get; }

    /// <summary>Trains outside the model, which it takes to run as planned.</summary>
    internal ImmutableArray<TrainId> Bystanders { get; init; } = [];

    /// <summary>Whether passengers wait for as long as it has to spare. A step that designs then prices that like a stop.</summary>
    internal bool IsWaitedFor { get; init; }
}

/// <summary>Events come in one of the given orders. With a single order it is a plain minimum time; with none, the condition must not hold.</summary>
/// <param name="Rule">The name of the rule behind it.</param>
/// <param name="Place">The point or section.</param>
/// <param name="When">It applies only if all of these hold.</param>
/// <param name="Orders">At least one must hold.</param>
public sealed record Ordering(string Rule, string Place, ImmutableArray<Decision> When, ImmutableArray<Order> Orders) : Requirement(Rule, Place);

/// <summary>One way of satisfying an <see cref="Ordering"/>.</summary>
/// <param name="Precedences">All must hold.</param>
/// <param name="PeriodOffset">By how many periods the second train is shifted in this order.</param>
public sealed record Order(ImmutableArray<Precedence> Precedences, int PeriodOffset = 0)
{
    /// <summary>It counts only if all of these hold, as where it needs another train to run.</summary>
    public ImmutableArray<Decision> When { get; init; } = [];
}

/// <summary>No more than so many stays overlap at any moment.</summary>
/// <param name="Rule">The name of the rule behind it.</param>
/// <param name="Place">The point or section.</param>
/// <param name="Limit">The most stays at once.</param>
/// <param name="Stays">Each repeats every period, unless the plan is dated.</param>
public sealed record Capacity(string Rule, string Place, int Limit, ImmutableArray<Stay> Stays) : Requirement(Rule, Place);

/// <summary>Something is in use for only so long, as a level crossing is shut. Stays that overlap count once.</summary>
/// <param name="Rule">The name of the rule behind it.</param>
/// <param name="Place">The point or section.</param>
/// <param name="AtMost">The most time in use.</param>
/// <param name="Within">In any stretch of time of this length.</param>
/// <param name="Stays">Each repeats every period, unless the plan is dated.</param>
public sealed record TimeBudget(string Rule, string Place, Duration AtMost, Duration Within, ImmutableArray<Stay> Stays)
    : Requirement(Rule, Place);

/// <summary>A span of time in which something is in use, from its start up to but not including its end.</summary>
/// <param name="When">It takes place only if all of these hold.</param>
/// <param name="Start">When it begins.</param>
/// <param name="End">When it ends; never before it begins.</param>
public sealed record Stay(ImmutableArray<Decision> When, Moment Start, Moment End)
{
    /// <summary>A length that other requirements guarantee it, if any. It changes no solution, and helps to prove bounds.</summary>
    public Duration Shortest { get; init; }

    /// <summary>Set for the planned stay of a train outside the model.</summary>
    internal TrainId? Bystander { get; init; }

    /// <summary>Whether it is that of a train which passes through a loop.</summary>
    internal bool IsPass { get; init; }

    /// <summary>Whether it is a bystander's, and yet not as planned if a train of the model is late or cancelled.</summary>
    internal bool IsTied { get; init; }

    /// <summary>Whether it is what other stays leave of one. It may then end before it begins, and counts for nothing.</summary>
    internal bool IsRemainder { get; init; }

    /// <summary>For a bystander's, the events that it begins and ends with or is counted from, as its moments are the clock's.</summary>
    internal Tuple<CallEvent, CallEvent>? Calls { get; init; }
}

/// <summary>Bounds how many of some decisions hold.</summary>
/// <param name="Rule">The name of the rule behind it.</param>
/// <param name="Place">What it concerns.</param>
/// <param name="Decisions">The decisions counted.</param>
/// <param name="AtLeast">The fewest that hold.</param>
/// <param name="AtMost">The most that hold.</param>
public sealed record Quota(string Rule, string Place, ImmutableArray<Decision> Decisions, int AtLeast = 0, int AtMost = int.MaxValue)
    : Requirement(Rule, Place)
{
    internal bool Allows(int count) => count >= AtLeast && count <= AtMost;
}
