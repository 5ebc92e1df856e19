namespace Railtakt.Formats.Gtfs;

/// <summary>What a route's trains are called.</summary>
/// <param name="Line">Their line.</param>
/// <param name="Product">Their type, such as IC; may be empty.</param>
/// <param name="Type">Its <c>route_type</c>; null if that cannot be read.</param>
internal sealed record FeedRoute(string Line, string Product, int? Type)
{
    public string? LongName { get; init; }

    /// <summary>Whether it has a rail type and a name such as SEV.</summary>
    public bool IsNamedBus { get; init; }

    /// <summary>Whether the scenario takes it into the network or out of it; null if it says nothing.</summary>
    public bool? IsChosen { get; init; }

    public bool IsRail => Modes.IsRail(Type);
}

/// <summary>Reads routes.txt.</summary>
internal static class FeedRoutes
{
    private const int LongestProduct = 12;

    public static OrderedDictionary<string, FeedRoute> Read(Feed feed)
    {
        var rows = feed.Required(GtfsLayouts.Routes).ToList();
        var uses = rows.CountBy(row => row.Text("route_short_name") ?? "").ToDictionary();
        var isOwn = feed.IsOwn;
        var routes = new OrderedDictionary<string, FeedRoute>();
        foreach (var row in rows)
        {
            var id = row.RequiredText("route_id") ?? "";
            var type = row.RequiredText("route_type") is null ? null : row.WholeNumber("route_type", 0, 100_000);
            var shortName = row.Text("route_short_name");
            var longName = row.Text("route_long_name");
            var line = shortName ?? longName ?? id;

            // Many feeds put the product, such as IC, in the description.
            var description = row.Text("route_desc") is { } text && (isOwn || IsLabel(text)) ? text : null;
            var product = description ?? Products.OfRoute(shortName, longName, id, isShared: uses.GetValueOrDefault(line) > 1);
            var isNamedBus = Modes.IsBusLabel(shortName) || Modes.IsBusLabel(description) || Modes.IsBusText(longName);
            if (row.Flaws.Count == 0 && routes.ContainsKey(id))
            {
                row.Reject($"route \"{id}\" is listed twice, and the last row counts", "Give each route an id of its own.");
                feed.Flaws.Pass(row);
            }
            else
            {
                feed.Flaws.Hold(GtfsLayouts.Routes, id, row);
            }

            routes[id] = new(line, product, type) { LongName = longName, IsNamedBus = isNamedBus && !isOwn && Modes.IsRail(type) };
        }

        routes.Remove("");
        return routes;
    }

    // A description such as Ulm - Lauf fits just one direction.
    private static bool IsLabel(string description) =>
        description.Length <= LongestProduct && !description.Contains(" - ", StringComparison.Ordinal);
}
