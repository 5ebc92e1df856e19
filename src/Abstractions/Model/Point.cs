namespace Railtakt;

/// <summary>A place where trains are timed: a station, a halt or a junction.</summary>
/// <param name="Id">Unique in the network.</param>
public sealed record Point(PointId Id)
{
    /// <summary>The full name, which need not be unique.</summary>
    public string? Name { get; init; }

    /// <summary>What a reader knows it by: its name, or else its id.</summary>
    public string Label => Name ?? Id.Value;

    /// <summary>Degrees north.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east.</summary>
    public double? Longitude { get; init; }

    /// <summary>The number of platform tracks; null for unlimited.</summary>
    public int? Platforms { get; init; }

    /// <summary>Whether trains may turn back here.</summary>
    public bool CanTurn { get; init; } = true;

    /// <summary>
    /// Whether trains on one track can meet and overtake here. If null, they can where they may turn, and at two platforms
    /// between sections that are built single.
    /// </summary>
    public bool? HasLoop { get; init; }

    /// <summary>Whether a turning train can wait off the platform.</summary>
    public bool HasSiding { get; init; }

    /// <summary>The least time to change trains here; null for the step's own.</summary>
    public Duration? MinTransfer { get; init; }

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}
