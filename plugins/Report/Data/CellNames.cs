using System.Text.RegularExpressions;

namespace Railtakt.Report.Data;

/// <summary>Puts names for ids in a table's cells, since that is how a reader knows stations.</summary>
internal sealed partial class CellNames(Plan plan)
{
    private readonly Dictionary<string, string> _names = plan.Infrastructure.Points.ToDictionary(point => point.Id.Value, point => point.Label);
    private readonly string[] _idsWithSpaces =
        [.. plan.Infrastructure.Points.Select(point => point.Id.Value).Where(id => id.Contains(' ', StringComparison.Ordinal))];

    private readonly HashSet<string> _trains = [.. (plan.Adjustment?.Planned ?? plan).Trains.Select(train => train.Id.Value)];

    public string In(string cell, string column) => column switch
    {
        "point" or "from" or "to" or "origin" or "destination" => _names.GetValueOrDefault(cell, cell),

        // In a sentence, a number or a word in small letters may be an id by chance.
        "cause" or "place" => Word().Replace(cell, word =>
            word.Value.Any(char.IsUpper) && !_trains.Contains(word.Value) && _names.GetValueOrDefault(word.Value) is { } name && !IsPartOfLongerId(cell, word.Value) ? name : word.Value),
        _ => cell,
    };

    [GeneratedRegex(@"[^\s,;]+")]
    private static partial Regex Word();

    private bool IsPartOfLongerId(string cell, string word) =>
        _idsWithSpaces.Any(id =>
            id.Length > word.Length && id.Contains(word, StringComparison.Ordinal) && cell.Contains(id, StringComparison.Ordinal));
}
