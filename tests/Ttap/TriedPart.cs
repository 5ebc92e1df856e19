namespace Railtakt.Tests.Ttap;

/// <summary>A stretch of a planned train, as brute force tries it.</summary>
internal sealed record TriedPart(Train Planned, Train Train, int First, int Last, bool IsCutAtStart, bool IsCutAtEnd)
{
    /// <summary>As planned.</summary>
    public Instant Starts => Planned.Calls[First].Departure;

    /// <summary>As planned.</summary>
    public Instant Ends => Planned.Calls[Last].Arrival;
}
