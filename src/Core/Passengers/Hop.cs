namespace Railtakt.Core.Passengers;

/// <summary>A ride on one train from a stop to its next.</summary>
/// <param name="Train">The train.</param>
/// <param name="First">The position of the stop where it begins.</param>
/// <param name="Last">The position of the stop where it ends.</param>
public sealed record Hop(Train Train, int First, int Last)
{
    /// <summary>The call where it begins.</summary>
    public Call From => Train.Calls[First];

    /// <summary>The call where it ends.</summary>
    public Call To => Train.Calls[Last];
}
