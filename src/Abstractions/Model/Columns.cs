using System.Collections;

namespace Railtakt;

/// <summary>The user's own extra columns of one row, in their original order. Names ignore case.</summary>
/// <param name="cells">Column names with their text.</param>
public sealed class Columns(IEnumerable<KeyValuePair<string, string>> cells) : IEnumerable<KeyValuePair<string, string>>
{
    private readonly KeyValuePair<string, string>[] _cells = [.. cells];

    /// <summary>No extra columns.</summary>
    public static Columns None { get; } = new([]);

    /// <summary>The text in a column, or null where there is no such column.</summary>
    public string? this[string name] => Array.Find(_cells, cell => cell.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => _cells.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
