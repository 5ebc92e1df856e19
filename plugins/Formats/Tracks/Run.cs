namespace Railtakt.Formats.Tracks;

/// <summary>The trips that take one way between two stations, in either direction.</summary>
/// <param name="from">The station with the lower number.</param>
/// <param name="to">The other.</param>
internal sealed class Run(int from, int to)
{
    public int From => from;

    public int To => to;

    /// <summary>Of the quickest.</summary>
    public int Seconds { get; set; } = int.MaxValue;

    /// <summary>What the feed draws for it.</summary>
    public Polyline? Shape { get; init; }

    /// <summary>Whether a planner has given it a section that no other way shares.</summary>
    public bool HasOwnLine { get; init; }

    /// <summary>Whether the scenario or a table gives it.</summary>
    public bool IsStated { get; init; }

    /// <summary>If so: how it was found, unless a planner vouches for it.</summary>
    public string? StatedDoubt { get; init; }

    /// <summary>Every point on it, once that is known.</summary>
    public List<int>? Way { get; set; }

    /// <summary>What its passes say in their column <c>way</c>; null if they are beyond doubt.</summary>
    public string? Doubt { get; set; }
}
