namespace Railtakt.Ttap.Search;

/// <summary>What each of some ways of improving has lately gained for its time.</summary>
internal sealed class Yields(int ways)
{
    // What a way did so many of its seconds ago counts for about a third.
    private const double MemorySeconds = 0.3;

    // No way is given up, as each finds what the others cannot.
    private const double LeastShare = 0.25;

    private readonly double[] _rates = new double[ways];

    public void Note(int way, double gain, double seconds)
    {
        var kept = Math.Exp(-seconds / MemorySeconds);
        _rates[way] = (kept * _rates[way]) + ((1 - kept) * gain / Math.Max(seconds, 1e-9));
    }

    /// <summary>1 for the best way, and less for the others.</summary>
    public double ShareOf(int way) => _rates.Max() is > 0 and var best ? Math.Max(_rates[way] / best, LeastShare) : 1;
}
