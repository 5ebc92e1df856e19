using System.Text.RegularExpressions;

namespace Railtakt.Formats.Gtfs;

/// <summary>What a route's trains are called.</summary>
/// <param name="Line">Their line.</param>
/// <param name="Product">Their type, such as IC; may be empty.</param>
/// <param name="Type">Its <c>route_type</c>.</param>
internal sealed record FeedRoute(string Line, string Product, int Type)
{
    public bool IsRail => Type is 2 or (>= 100 and < 200);
}

/// <summary>Reads routes.txt.</summary>
internal static partial class FeedRoutes
{
    private const int LongestProduct = 12;

    public static OrderedDictionary<string, FeedRoute> Read(Feed feed)
    {
        var rows = feed.Required(GtfsLayouts.Routes).ToList();
        var uses = rows.CountBy(row => row.Text("route_short_name") ?? "").ToDictionary();
        var routes = new OrderedDictionary<string, FeedRoute>();
        foreach (var row in rows)
        {
            var id = row.RequiredText("route_id") ?? "";
            var type = row.RequiredText("route_type") is null ? 0 : row.WholeNumber("route_type", 0, 100_000) ?? 0;
            var line = row.Text("route_short_name") ?? row.Text("route_long_name") ?? id;

            // Many feeds put the product, such as IC, in the description.
            var product = row.Text("route_desc") is { Length: <= LongestProduct } description
                ? description
                : ProductIn(line, isShared: uses.GetValueOrDefault(line) > 1);
            routes[id] = new(line, product, type);
        }

        feed.Problems.ThrowIfAny();
        return routes;
    }

    // A word that is no product, such as Hudson, names one line.
    private static string ProductIn(string line, bool isShared) =>
        Abbreviation().IsMatch(line) || Product().IsMatch(line) || (isShared && Word().IsMatch(line))
            ? line
            : BeforeNumber().Match(line).Value;

    [GeneratedRegex(@"^\p{L}+(?= ?\d)")]
    private static partial Regex BeforeNumber();

    [GeneratedRegex(@"^\p{L}+( \p{L}+)?$")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(\p{Lu}{1,4}|\p{Lu}\p{Ll})$")]
    private static partial Regex Abbreviation();

    [GeneratedRegex(@"^(sprinter|s-bahn|(inter|euro|regio)\p{L}*( direct)?|\p{L}+(trein|jet|express))$", RegexOptions.IgnoreCase)]
    private static partial Regex Product();
}
