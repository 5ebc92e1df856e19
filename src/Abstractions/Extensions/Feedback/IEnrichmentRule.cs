using Railtakt.Periodic;

namespace Railtakt;

/// <summary>Adds activities to a minimal conflict, so that resolving it does not just cause the next (Polinder 2020, section 5.3.2).</summary>
public interface IEnrichmentRule : IExtension
{
    /// <summary>How often in a row it is applied. Where the result is too hard to solve, fewer times are tried.</summary>
    int Depth => 1;

    /// <summary>The places of the activities to add.</summary>
    IEnumerable<int> Enrich(ConflictGraph graph);
}

/// <summary>A conflict, as far as it has been enriched, within its network. With each of its events it has the run that the event belongs to.</summary>
/// <param name="Plan">The plan that is being resolved.</param>
/// <param name="Activities">All activities of the network, with their original bounds.</param>
/// <param name="Calls">What each event is; null for the clock, and on a bare event network.</param>
/// <param name="Touching">By event, the places of the activities from and to it that restrict anything.</param>
public sealed record ConflictGraph(Plan Plan, ImmutableArray<PeriodicActivity> Activities, ImmutableArray<CallEvent?> Calls, ILookup<int, int> Touching)
{
    /// <summary>The places of the conflict's activities.</summary>
    public ImmutableSortedSet<int> Members { get; init; } = [];

    /// <summary>The events of those.</summary>
    public ImmutableSortedSet<int> Events { get; init; } = [];

    /// <summary>The minimal conflicts that were resolved before, the latest first.</summary>
    public ImmutableArray<ImmutableArray<int>> Earlier { get; init; } = [];

    /// <summary>The places of the activities from and to the conflict's events.</summary>
    public IEnumerable<int> Neighbours => Events.SelectMany(at => Touching[at]);
}
