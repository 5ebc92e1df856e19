namespace Railtakt.Formats.Tables;

/// <summary>The columns that Railtakt reads from one table. Any others are the user's own.</summary>
internal sealed record TableLayout(string Name, ImmutableArray<string> Required, ImmutableArray<string> Optional)
{
    public ImmutableArray<string> Header { get; } = [.. Required, .. Optional];

    public string FileName => Name + ".csv";

    public static string Normalise(string column) => column.ToLowerInvariant().Replace(' ', '_');

    public bool Knows(string column) => Header.Contains(Normalise(column));
}
