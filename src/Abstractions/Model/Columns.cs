using System.Collections;
using System.Globalization;

namespace Railtakt;

/// <summary>The user's own extra columns of one row, in their original order. Names ignore case.</summary>
/// <param name="cells">Column names with their text.</param>
public sealed class Columns(IEnumerable<KeyValuePair<string, string>> cells) : IEnumerable<KeyValuePair<string, string>>
{
    private readonly KeyValuePair<string, string>[] _cells = [.. cells];

    /// <summary>No extra columns.</summary>
    public static Columns None { get; } = new([]);

    /// <summary>The text in a column; empty for an empty cell.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column, so that a mistyped name does not pass for an empty cell.</exception>
    public string this[string name] => Find(name)
        ?? throw new KeyNotFoundException($"There is no column \"{name}\"; the extra columns are {(_cells.Length == 0 ? "none" : string.Join(", ", _cells.Select(cell => cell.Key)))}.");

    /// <summary>The text in a column, or null where there is no such column.</summary>
    public string? Find(string name) => Array.Find(_cells, cell => cell.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>The number in a column, with a decimal point or comma; <paramref name="ifEmpty"/> for an empty cell.</summary>
    /// <exception cref="FormatException">It is no number, is empty without a default, or is ambiguous like 1,200.</exception>
    public double Number(string name, double? ifEmpty = null) => this[name] switch
    {
        "" when ifEmpty is { } number => number,
        [not '0', .., ',', _, _, _] and var text => throw new FormatException($"Column \"{name}\" holds \"{text}\", whose comma could mark decimals or thousands."),
        var text when double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        var text => throw new FormatException($"Column \"{name}\" holds \"{text}\", which is no number."),
    };

    /// <summary>Whether a column says yes, true, y, 1 or x. An empty cell says no.</summary>
    /// <exception cref="FormatException">It says neither yes nor no.</exception>
    public bool Flag(string name) => this[name].ToUpperInvariant() switch
    {
        "YES" or "TRUE" or "Y" or "1" or "X" => true,
        "NO" or "FALSE" or "N" or "0" or "" => false,
        _ => throw new FormatException($"Column \"{name}\" holds \"{this[name]}\", which is neither yes nor no."),
    };

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => _cells.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // Asked for each call when passengers are routed, so it allocates nothing.
    internal bool Holds(string name, string text)
    {
        foreach (var cell in _cells)
        {
            if (cell.Value == text && cell.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
