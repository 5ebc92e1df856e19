namespace Railtakt.Engine.Yaml;

/// <summary>A YAML value that remembers where it was written. Scalars stay text until their option's type is known.</summary>
internal abstract record Node(SourceLocation Location)
{
    public abstract string Quoted { get; }
}

/// <summary>Null text stands for a value left empty.</summary>
internal sealed record Scalar(SourceLocation Location, string? Text) : Node(Location)
{
    /// <summary>Whether the text starts on the line below, after a bar.</summary>
    public bool IsBlock { get; init; }

    public override string Quoted => Text is null ? "empty" : $"\"{Text}\"";
}

internal sealed record Sequence(SourceLocation Location, ImmutableArray<Node> Items) : Node(Location)
{
    public override string Quoted => "a list";
}

internal sealed record Mapping(SourceLocation Location, ImmutableArray<Entry> Entries) : Node(Location)
{
    public override string Quoted => "a set of keys";

    /// <summary>The value of a key; null if it is absent or left empty.</summary>
    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key == key)?.Value is { } value and not Scalar { Text: null } ? value : null;

    public Mapping Without(params string[] keys) => this with { Entries = Entries.RemoveAll(entry => keys.Contains(entry.Key)) };

    public Mapping With(string key, Node value) => this with { Entries = Without(key).Entries.Add(new(key, value.Location, value)) };
}

internal sealed record Entry(string Key, SourceLocation Location, Node Value);
