using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Results;

/// <summary>How late the trains of a day arrive, in seconds. Means are over the arrivals at stops.</summary>
internal sealed class TrainDelays(DayNetwork network, int[] times, int[] unhindered)
{
    private readonly List<int> _stops = [.. network.RealArrivals().Where(network.IsStop)];

    public double Mean => _stops.Select(Delay).DefaultIfEmpty().Average();

    public double MeanConsecutive => _stops.Select(Consecutive).DefaultIfEmpty().Average();

    public int MaxConsecutive => network.RealArrivals().Select(Consecutive).DefaultIfEmpty().Max();

    public double PercentWithin(Duration limit) => _stops.Count == 0 ? 100 : 100.0 * _stops.Count(at => Delay(at) < limit.Seconds) / _stops.Count;

    public int Delay(int at) => times[at] - network.Planned[at];

    /// <summary>What the block sections add.</summary>
    public int Consecutive(int at) => times[at] - unhindered[at];
}
