namespace Railtakt.Studies.Running;

/// <summary>A variant with its seed, before it is checked.</summary>
/// <param name="Name">Without the seed.</param>
/// <param name="Changes">What differs from the base scenario.</param>
/// <param name="Seed">Its seed.</param>
internal sealed record Case(string Name, ImmutableArray<Change> Changes, int Seed);

/// <summary>One value for the scenario.</summary>
/// <param name="Path">Where it goes.</param>
/// <param name="Value">As after <c>--set</c>.</param>
/// <param name="Location">Where the study has it.</param>
internal sealed record Change(string Path, string Value, SourceLocation Location)
{
    /// <summary>Whether it is an axis of the grid, and so a column of the table.</summary>
    public bool IsAxis { get; init; }

    public static Change Of(string path, AnyValue value) => new(path, path.EndsWith(".script", StringComparison.Ordinal) ? value.Text ?? value.Yaml : value.Yaml, value.Location);

    public static IEnumerable<Change> TimeLimit(Duration? limit, SourceLocation location) => limit is null ? [] : [new("time_limit", $"{limit}", location)];

    public override string ToString() => $"{Path}={Value}";
}
