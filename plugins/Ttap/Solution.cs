using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap;

/// <summary>A schedule, if one was found, with the full network it belongs to.</summary>
internal sealed record Solution(Status Status, Layout Layout, Schedule? Schedule)
{
    public double Cost { get; init; }

    /// <summary>As a start: whether it is of a search with other trains or choices.</summary>
    public bool IsForeign { get; init; }

    public double? Bound { get; init; }

    /// <summary>The network as it was searched, after the exact aggregation passes.</summary>
    public required Problem Problem { get; init; }

    /// <summary>The size of the model after all passes.</summary>
    public ImmutableArray<Figure> Figures { get; init; } = [];
}
