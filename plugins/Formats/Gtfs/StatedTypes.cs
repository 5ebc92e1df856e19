using Railtakt.Core.Input;

namespace Railtakt.Formats.Gtfs;

/// <summary>Gives routes the types that the scenario states.</summary>
internal static class StatedTypes
{
    private const string Bus = "bus";

    public static void Apply(GtfsOptions options, OrderedDictionary<string, FeedRoute> routes, ProblemList problems)
    {
        var given = routes.ToList();
        var stated = options.Types ?? new Dictionary<string, AnyValue>();

        // An id is more exact than a name, so it has the last word.
        foreach (var (name, value) in stated.OrderBy(entry => routes.ContainsKey(entry.Key)))
        {
            var named = Named(name, given, options);
            if (named.Count == 0)
            {
                var known = given.SelectMany(NamesOf).Distinct();
                var remedy = Suggestion.For(name, known, "Name a route_id, route_short_name or route_long_name of routes.txt.");
                problems.Add(value.Location, $"no route \"{name}\"", remedy);
            }

            if (value.Text?.Trim() is not { Length: > 0 } type)
            {
                problems.Add(value.Location, $"the type of \"{name}\" cannot be {value.Yaml}", $"Write one name, such as IC, or {Bus}.");
                continue;
            }

            var isBus = type.Equals(Bus, StringComparison.OrdinalIgnoreCase);
            named.ForEach(id => routes[id] = routes[id] with { Product = type, IsChosen = !isBus });
        }
    }

    private static IEnumerable<string> NamesOf(KeyValuePair<string, FeedRoute> route) =>
        [route.Value.Line, route.Value.LongName ?? route.Key, route.Key];

    // A bus that shares its number with a train is not meant.
    private static List<string> Named(string name, List<KeyValuePair<string, FeedRoute>> routes, GtfsOptions options)
    {
        var named = routes.FindAll(route => NamesOf(route).Contains(name, StringComparer.OrdinalIgnoreCase));
        var read = named.FindAll(route => options.Keeps(route.Value.Type));
        var candidates = read.Count > 0 ? read : named;
        return candidates.Exists(route => route.Key == name) ? [name] : candidates.ConvertAll(route => route.Key);
    }
}
