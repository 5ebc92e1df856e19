namespace Railtakt.Ttap.Building;

/// <summary>A turnaround between two stretches, by their places in the list.</summary>
/// <param name="Arriving">The stretch that ends.</param>
/// <param name="Departing">The stretch that starts.</param>
/// <param name="Wait">The time between them without delays. It says in which period the departure lies.</param>
/// <param name="Turnaround">The turnaround as it will be written.</param>
internal sealed record Link(int Arriving, int Departing, Duration Wait, Turnaround Turnaround)
{
    /// <summary>
    /// Whether it was planned with less than the minimum time. In a period the rules then count one more, but the planner may
    /// have meant the short turn, so it gets no shorter.
    /// </summary>
    public bool IsPlannedTooShort { get; init; }

    public Duration LeastWait(Norms norms) => IsPlannedTooShort ? Wait : norms.MinTurnaround;
}
