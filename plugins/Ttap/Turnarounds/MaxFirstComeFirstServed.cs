namespace Railtakt.Ttap.Turnarounds;

/// <summary>Van Aken et al. (2017), section 5.1.</summary>
[Extension("max-fcfs", "Like fcfs, but a long wait is spent in a siding, which every station is assumed to have.")]
internal sealed class MaxFirstComeFirstServed(ShuntingOptions options) : ITurnaroundStrategy
{
    public IEnumerable<Turnaround> Pair(TurningTrains trains) => FirstComeFirstServed.Pair(trains, options.MaxTurnaround);
}
