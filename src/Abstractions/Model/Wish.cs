using Railtakt.Periodic;

namespace Railtakt;

/// <summary>Bounds that a planner puts on the time from one event to another, give or take whole periods. They bind the steps that design timetables.</summary>
/// <param name="Kind">A transfer, turnaround, synchronisation, crossing or fixed time.</param>
/// <param name="From">The first event; null for the start of the period.</param>
/// <param name="To">The second event.</param>
/// <param name="Least">The lower bound.</param>
/// <param name="Most">The upper bound.</param>
public sealed record Wish(ActivityKind Kind, CallEvent? From, CallEvent To, Duration Least, Duration Most)
{
    /// <summary>The price of each second beyond <see cref="Least"/>.</summary>
    public double Weight { get; init; }

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;

    /// <summary>Whether it concerns this train.</summary>
    public bool Names(TrainId train) => To.Train == train || From?.Train == train;

    internal bool IsConnection => this is { Kind: ActivityKind.Transfer, From.IsArrival: true, To.IsArrival: false };
}
