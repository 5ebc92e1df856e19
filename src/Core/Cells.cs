using System.Globalization;

namespace Railtakt.Core;

/// <summary>Values as the cells of a step's tables.</summary>
public static class Cells
{
    /// <summary>A number with at most two decimals.</summary>
    public static string Text(double number) => (Math.Round(number, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>The first few, and how many more there are.</summary>
    internal static string FirstOf<T>(IReadOnlyCollection<T> items, int most, string separator = ", ") =>
        string.Join(separator, items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");

    /// <summary>A row, with null as an empty cell.</summary>
    public static ImmutableArray<string> Row(params object?[] values) => [.. values.Select(value => value is double number ? Text(number) : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")];
}
