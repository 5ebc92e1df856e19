namespace Railtakt;

/// <summary>Names a train's arrival or departure.</summary>
/// <param name="Train">The train.</param>
/// <param name="Position">The call's place in the train's calls.</param>
/// <param name="IsArrival">False for a departure.</param>
public readonly record struct CallEvent(TrainId Train, int Position, bool IsArrival)
{
    /// <summary>When it happens in this train, or in another with the same calls.</summary>
    public Instant TimeIn(Train train) => IsArrival ? train.Calls[Position].Arrival : train.Calls[Position].Departure;
}
