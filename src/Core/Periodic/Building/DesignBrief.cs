using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>What a <see cref="TimetableNetwork"/> is to hold beside the runs, stops, turnarounds and wishes.</summary>
/// <param name="Options">The ranges that the network does not give.</param>
internal sealed record DesignBrief(LinePlanOptions Options)
{
    /// <summary>Whether headways, single track and platforms count.</summary>
    public bool RespectsInfrastructure { get; init; } = true;

    /// <summary>What the scenario's own rules and terms say. It may know more trains than the plan has; those count as cancelled.</summary>
    public Rules.Statement? Statement { get; init; }

    /// <summary>How the trains of one line and route are spaced.</summary>
    public Intervals Intervals { get; init; }

    /// <summary>By how much their intervals may deviate from that.</summary>
    public Duration IntervalTolerance { get; init; }

    /// <summary>Whether exact intervals hold only at departures from stops. Tying every event lets a line's trains contract into one.</summary>
    public bool TiesStopsOnly { get; init; }

    /// <summary>Replaces each activity as it is added. Safety activities and platforms are then built for the runs and stops that it returns.</summary>
    public Func<TimetableNetwork, PeriodicActivity, PeriodicActivity>? Widen { get; init; }

    /// <summary>Whether every run stays as long as it is in the plan.</summary>
    public bool KeepsRuns { get; init; }

    /// <summary>The most steps in the period. Only searching needs a limit.</summary>
    public int MostSteps { get; init; } = ActivityNetwork.LongestPeriod;

    /// <summary>Further durations that the time step should divide.</summary>
    public ImmutableArray<Duration> OnGrid { get; init; } = [];

    /// <summary>The price of each second beyond the least in a run, asked at the call that it leads to.</summary>
    public Weight RunWeight { get; init; } = new(0);

    /// <summary>Likewise for a stop.</summary>
    public Weight DwellWeight { get; init; } = new(0);

    /// <summary>Likewise for the wait of a protected connection; null for a stop's.</summary>
    public Weight? WaitWeight { get; init; }

    /// <summary>Likewise for a turnaround, asked at the arriving train's last call.</summary>
    public Weight TurnaroundWeight { get; init; } = new(0);
}

/// <summary>How the trains of one line and route are spaced.</summary>
internal enum Intervals
{
    /// <summary>In any way.</summary>
    Free,

    /// <summary>As in the plan, which for a line plan is evenly.</summary>
    AsPlanned,

    /// <summary>Evenly, as far as the time step allows.</summary>
    Even,
}
