using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>A part of the prices.</summary>
internal sealed class Shares
{
    /// <summary>The events whose delay it counts, in full.</summary>
    public HashSet<int> Events { get; private init; } = [];

    /// <summary>What it counts for each of the dearer answers.</summary>
    public Dictionary<Decision, double> Decisions { get; private init; } = [];

    public Shares Clone() => new() { Events = [.. Events], Decisions = new(Decisions) };

    public void Add(Shares other)
    {
        Events.UnionWith(other.Events);
        foreach (var (decision, amount) in other.Decisions)
        {
            Decisions[decision] = Decisions.GetValueOrDefault(decision) + amount;
        }
    }

    public double CostOf(Schedule schedule, Prices prices) =>
        Events.Sum(index => prices.PerSecond[index] * schedule.Delays[index])
        + Decisions.Sum(share => schedule.Holds(share.Key) ? share.Value : 0);
}
