namespace Railtakt.Ttap.Turnarounds;

/// <summary>Van Aken et al. (2017), section 6.2.</summary>
[Extension("mixed", "Like max-fcfs where there is a siding, and like fcfs elsewhere.")]
internal sealed class Mixed(ShuntingOptions options) : ITurnaroundStrategy
{
    public IEnumerable<Turnaround> Pair(TurningTrains trains) => FirstComeFirstServed.Pair(trains, trains.Point.HasSiding ? options.MaxTurnaround : null);
}
