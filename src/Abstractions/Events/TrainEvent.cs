namespace Railtakt.Events;

/// <summary>Names a <see cref="TrainEvent"/>.</summary>
/// <param name="Number">Its place in <see cref="EventNetwork.Events"/>, counted from 1.</param>
public readonly record struct EventId(int Number)
{
    /// <summary>Stands for the clock itself, which is never late.</summary>
    public static EventId Clock => default;
}

/// <summary>An arrival or a departure. Its time is the planned one plus a delay that the optimiser chooses.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Service">The place of its service in <see cref="EventNetwork.Services"/>.</param>
/// <param name="Train">The train as planned.</param>
/// <param name="Position">The call's place in that train's calls.</param>
/// <param name="IsArrival">False for a departure.</param>
/// <param name="MaxDelay">The delay lies between zero and this.</param>
public sealed record TrainEvent(EventId Id, int Service, Train Train, int Position, bool IsArrival, Duration MaxDelay)
{
    /// <summary>Whether it lies on a new route of a freight train. <see cref="Train"/> is then the fastest path on that route.</summary>
    public bool IsRerouted { get; init; }

    /// <summary>The call as planned.</summary>
    public Call Call => Train.Calls[Position];

    /// <summary>The time without delay.</summary>
    public Instant Planned => IsArrival ? Call.Arrival : Call.Departure;

    /// <summary>The event's time, delay included.</summary>
    public Moment Time => new(Id, Planned);

    /// <inheritdoc/>
    public override string ToString() => $"{Train.Id} {(IsArrival ? "arrives at" : "leaves")} {Call.Point}";

    internal CallEvent InPlan => new(Train.Id, Position, IsArrival);
}
