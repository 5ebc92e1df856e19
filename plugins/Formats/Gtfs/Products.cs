using System.Text.RegularExpressions;

namespace Railtakt.Formats.Gtfs;

/// <summary>Finds a product, such as IC or Sprinter, in what a feed calls its routes, trips and stops. Empty if there is none.</summary>
internal static partial class Products
{
    private const string Known = "ICE|ICD|ICN|IC|ECE|EC|EN|NJ|RJX|RJ|TGV|TER|AVE|IRE|IR|REX|RER|RE|RB|MEX|FLX";
    private const string Word = @"(?i:sprinter|s-bahn|local|limited|\p{L}+(trein|jet)|\p{L}*express)";

    /// <param name="shortName">Its <c>route_short_name</c>.</param>
    /// <param name="longName">Its <c>route_long_name</c>.</param>
    /// <param name="id">Stands in if it has neither.</param>
    /// <param name="isShared">Whether other routes have its short name.</param>
    public static string OfRoute(string? shortName, string? longName, string id, bool isShared)
    {
        var line = shortName ?? longName ?? id;

        // Any other word, such as Hudson, names one line.
        if (Abbreviation().IsMatch(line) || Product().IsMatch(line) || (isShared && Words().IsMatch(line)))
        {
            return line;
        }

        var letters = BeforeNumber().Match(line).Value;
        return letters.Length > 0 && !Meaningless().IsMatch(letters) ? letters
            : Leading().Match(line) is { Success: true } leading ? leading.Value
            : Leading().Match(longName ?? "").Value;
    }

    /// <summary>From a train number such as ICE 591.</summary>
    public static string OfNumber(string? number) =>
        InNumber().Match(number ?? "").Value is var letters && !Meaningless().IsMatch(letters) ? letters : "";

    public static string OfStop(string id) => Modes.InStopId(id)?.Replace("Train ", "", StringComparison.Ordinal) ?? "";

    /// <summary>From an extended route type.</summary>
    public static string OfMode(int? mode) => mode switch
    {
        101 => "High speed",
        102 => "Long distance",
        103 => "Interregional",
        104 => "Car train",
        105 => "Sleeper",
        106 => "Regional",
        107 => "Tourist",
        108 => "Shuttle",
        109 => "Suburban",
        _ => "",
    };

    [GeneratedRegex(@"^\p{L}+(?=[\s-]?\d)")]
    private static partial Regex BeforeNumber();

    [GeneratedRegex(@"^\p{L}+( \p{L}+)?$")]
    private static partial Regex Words();

    [GeneratedRegex(@"^(\p{Lu}{1,4}|\p{Lu}\p{Ll})$")]
    private static partial Regex Abbreviation();

    [GeneratedRegex($@"^({Word}|(?i:(inter|euro|regio)\p{{L}}*( direct)?))$")]
    private static partial Regex Product();

    // Places begin long names too, so only these count there.
    [GeneratedRegex($@"^({Known}|{Word}|(?i:(inter|euro)(city|cités|star|night)( direct)?))(?=$|[\s:\d])")]
    private static partial Regex Leading();

    [GeneratedRegex($@"^(({Known})(?=\s?\d)|(\p{{Lu}}{{1,4}}|\p{{Lu}}\p{{Ll}}|{Word})(?=\s\d))")]
    private static partial Regex InNumber();

    // Words for any line or train, and directions, which would part a train from its way back.
    [GeneratedRegex(@"^(line|linie|ligne|l[ií]nea|linha|linje|lijn|route|train|zug|trein|treno|no|nr|[nsew]b)$", RegexOptions.IgnoreCase)]
    private static partial Regex Meaningless();
}
