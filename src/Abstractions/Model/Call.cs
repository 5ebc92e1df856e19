namespace Railtakt;

/// <summary>A train's visit to a point, stopping or passing. It is identified by its train and its position in <see cref="Train.Calls"/>.</summary>
/// <param name="Point">Where.</param>
/// <param name="Arrival">At a train's first call no rule reads it, and it usually equals the departure.</param>
/// <param name="Departure">At a train's last call no rule reads it, and it usually equals the arrival.</param>
public sealed record Call(PointId Point, Instant Arrival, Instant Departure)
{
    /// <summary>False for a train that passes.</summary>
    public bool Stops { get; init; } = true;

    /// <summary>The least running time from the previous call; null leaves it to <see cref="Norms.Recoverable"/>.</summary>
    public Duration? MinRun { get; init; }

    /// <summary>The longest running time from the previous call that a step may design; null leaves it to the step.</summary>
    public Duration? MaxRun { get; init; }

    /// <summary>The shortest stop that a step may design; null leaves it to the step.</summary>
    public Duration? MinDwell { get; init; }

    /// <summary>The longest stop that a step may design; null leaves it to the step.</summary>
    public Duration? MaxDwell { get; init; }

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;

    /// <summary>While a timetable is being adjusted: whether a diversion has moved its departure from the planned one.</summary>
    internal bool IsOffPlan { get; init; }

    /// <summary>Likewise: whether the planned train passes here.</summary>
    internal bool IsAdded { get; init; }

    /// <summary>Whether it is a stop at which nobody may get on or off.</summary>
    internal bool IsOperational => Stops && BoardingRules.BarEverybody(Columns);

    /// <summary>Whether it is a stop for passengers.</summary>
    internal bool IsPublic => Stops && !BoardingRules.BarEverybody(Columns);

    /// <summary>The time between arrival and departure.</summary>
    public Duration Dwell => Departure - Arrival;
}
