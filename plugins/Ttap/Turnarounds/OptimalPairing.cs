namespace Railtakt.Ttap.Turnarounds;

/// <summary>Leaves the pairs to the optimiser, through <see cref="TurnaroundChoices"/>. Its own pairs are where the search starts.</summary>
[Extension(Name, "The optimiser chooses the pairs, and never leaves an arrival and a departure of one type both unpaired. It shunts where there is a siding and the wait is long or the platform needed.")]
internal sealed class OptimalPairing(ShuntingOptions options) : ITurnaroundStrategy
{
    public const string Name = "optimal";

    public Duration LongestAtPlatform => options.MaxTurnaround;

    public IEnumerable<Turnaround> Pair(TurningTrains trains) => new Mixed(options).Pair(trains);
}
