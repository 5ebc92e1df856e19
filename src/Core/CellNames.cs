using System.Text.RegularExpressions;

namespace Railtakt.Core;

/// <summary>Puts names for ids in cells and sentences, since that is how a reader knows stations.</summary>
internal sealed partial class CellNames(Plan plan)
{
    // A number or a word in small letters that is shorter may be an id by chance.
    private const int UnmistakableLength = 7;

    private static readonly string[] Openers = ["A", "An", "As", "At", "By", "If", "In", "It", "No", "Of", "On", "So", "The", "To"];

    private readonly Dictionary<string, string> _names =
        plan.Infrastructure.Points.ToDictionary(point => point.Id.Value, point => point.Label);

    private readonly string[] _idsWithSpaces =
        [.. plan.Infrastructure.Points.Select(point => point.Id.Value).Where(id => id.Contains(' ', StringComparison.Ordinal))];

    private readonly HashSet<string> _ofTrains =
        [.. (plan.Adjustment?.Planned ?? plan).Trains.SelectMany(train => new[] { train.Id.Value, train.Type, train.Line })];

    /// <summary>A feed's ids mean nothing to a reader. Null in a period, whose output programs have long relied on.</summary>
    public static CellNames? OnDays(Plan? plan) => plan?.Dates is null ? null : new(plan);

    public string In(string cell, string column) => column switch
    {
        "point" or "from" or "to" or "origin" or "destination" or "at" or "station" => NameOf(cell),
        "route" or "stops" or "via" => string.Join(", ", cell.Split(", ").Select(NameWithTime)),

        // The row has the date.
        "cause" => DateOfRun().Replace(InSentence(cell), ""),
        "place" => _names.GetValueOrDefault(cell) ?? InSentence(cell),
        "measure" or "works" or "message" => InSentence(cell),
        _ => cell,
    };

    /// <summary>With a last column for each that reads otherwise by names. Programs keep the ids.</summary>
    public Table AlsoInWords(Table table)
    {
        if (table.Rows.Any(row => row.Length != table.Header.Length))
        {
            return table;
        }

        var added = (
            from column in table.Header.Index()
            let heading = $"{column.Item}_in_words"
            where !table.Header.Contains(heading)
            let cells = table.Rows.Select(row => row[column.Index]).ToList()
            let words = cells.ConvertAll(cell => In(cell, column.Item))
            where !words.SequenceEqual(cells)
            select (Heading: heading, Words: words)).ToList();
        return table with
        {
            Header = [.. table.Header, .. added.Select(column => column.Heading)],
            Rows = [.. table.Rows.Select((row, number) => row.AddRange(added.Select(column => column.Words[number])))],
        };
    }

    public string InSentence(string text) => Word().Replace(text, word =>
        _names.TryGetValue(word.Value, out var name) && IsPoint(text, word) && !IsPartOfLongerId(text, word.Value) ? name : word.Value);

    [GeneratedRegex(@"[^\s,;(]*[^\s,;:.()]")]
    private static partial Regex Word();

    [GeneratedRegex(@"@\d{4}-\d\d-\d\d")]
    private static partial Regex DateOfRun();

    [GeneratedRegex(@"(^At|\b(at|reach|reaches|leaves?|(runs|way) to)|(\b(runs?|late|in)|@\S+) from( \S+ to)?|, between( \S+ and)?) $")]
    private static partial Regex PlacingWord();

    [GeneratedRegex(@"^ (passengers?|km|min|minutes|s)\b")]
    private static partial Regex Unit();

    private string NameOf(string id) => _names.GetValueOrDefault(id, id);

    private string NameWithTime(string stop) => _names.GetValueOrDefault(stop)
        ?? (stop.LastIndexOf(' ') is > 0 and var end ? NameOf(stop[..end]) + stop[end..] : stop);

    private bool IsPoint(string text, Match word)
    {
        var before = text.AsSpan(0, word.Index);
        var after = text.AsSpan(word.Index + word.Length);
        var isPlaced = PlacingWord().IsMatch(before) && !Unit().IsMatch(after);
        if (isPlaced || before.EndsWith(" - ") || after.StartsWith(" - ") || after.StartsWith(" closed"))
        {
            return true;
        }

        var opensSentence = (before.IsEmpty || before.EndsWith(". ")) && Openers.Contains(word.Value);
        var looksLikeId = word.Value.Any(char.IsUpper) || (word.Length >= UnmistakableLength && word.Value.Any(char.IsDigit));
        return looksLikeId && !opensSentence && !_ofTrains.Contains(word.Value);
    }

    private bool IsPartOfLongerId(string cell, string word) =>
        _idsWithSpaces.Any(id =>
            id.Length > word.Length && id.Contains(word, StringComparison.Ordinal) && cell.Contains(id, StringComparison.Ordinal));
}
