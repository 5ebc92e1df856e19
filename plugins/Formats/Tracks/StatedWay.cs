using System.ComponentModel;

namespace Railtakt.Formats.Tracks;

/// <summary>One entry of a network's <c>ways</c>.</summary>
internal sealed record StatedWay : IExtensionOptions
{
    /// <summary>Between the points in one cell of a table.</summary>
    public const char Separator = '>';

    [Description("A stop.")]
    public required string From { get; init; }

    [Description("The trains' next stop. The way holds in both directions.")]
    public required string To { get; init; }

    [Description("Stations that they pass, in order. With none, the way that was found is confirmed.")]
    public IReadOnlyList<string> Via { get; init; } = [];

    [Description("Whether they have a line of their own, from each point named to the next.")]
    public bool OwnLine { get; init; }

    [Description("The lines or types of train that it holds for. Default: all.")]
    public IReadOnlyList<string> Lines { get; init; } = [];

    public SourceLocation Location { get; private set; }

    /// <summary>Set for a row of the tracks' own table, which serves other days too.</summary>
    internal bool MayBeUnused { get; init; }

    /// <summary>Set for such a row if nobody has checked it: how it was found.</summary>
    internal string? Doubt { get; init; }

    public void StatedAt(SourceLocation location) => Location = location;
}
