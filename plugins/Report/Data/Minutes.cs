using System.Globalization;
using Railtakt.Core;

namespace Railtakt.Report.Data;

/// <summary>Files count delays in seconds, for programs. A planner reads minutes.</summary>
internal static class Minutes
{
    private const string Seconds = "seconds";

    public static string Heading(string column) => IsInSeconds(column) ? $"{column[..^2]}_min" : column;

    public static string Cell(string cell, string column) =>
        IsInSeconds(column) && double.TryParse(cell, CultureInfo.InvariantCulture, out var seconds) ? Cells.Text(Of(seconds)) : cell;

    public static Figure Shown(Figure figure) =>
        IsInSeconds(figure.Key) && figure.Label?.StartsWith(Seconds, StringComparison.Ordinal) == true
            ? figure with { Value = Of(figure.Value), Label = $"minutes{figure.Label[Seconds.Length..]}" }
            : figure;

    private static bool IsInSeconds(string key) => key.EndsWith("delay_s", StringComparison.Ordinal)
        || key is "journey_s" or "planned_journey_s" or "later_by_s";

    // A few seconds must not read as none.
    private static double Of(double seconds) => Math.Round(seconds / 60, Math.Abs(seconds) < 6 ? 2 : 1);
}
