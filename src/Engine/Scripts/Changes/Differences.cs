using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Railtakt.Engine.Scripts.Changes;

/// <summary>Words what differs between two records of the model. It goes by their properties, so that none is forgotten.</summary>
internal static class Differences
{
    public static IEnumerable<string> Between<T>(T before, T after, params string[] except)
        where T : class => ReferenceEquals(before, after) ? [] :
        from property in typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance)
        where property.SetMethod is { IsPublic: true } && !except.Contains(property.Name)
        let name = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)
        from difference in Of(name, property.GetValue(before), property.GetValue(after))
        select difference;

    private static IEnumerable<string> Of(string name, object? before, object? after) => (before, after) switch
    {
        _ when Equals(before, after) => [],
        (Columns old, Columns now) => old.Concat(now).Select(cell => cell.Key).Distinct(StringComparer.OrdinalIgnoreCase)
            .SelectMany(column => Of(column, old.Find(column), now.Find(column))),
        (Norms old, Norms now) => Between(old, now),
        (IEnumerable old and not string, IEnumerable now) => OfLists(name, [.. old.Cast<object>()], [.. now.Cast<object>()]),
        _ when (before ?? after) is ValueType or string => [$"{name} from {Text(before)} to {Text(after)}"],
        _ => [name],
    };

    private static IEnumerable<string> OfLists(string name, List<object> before, List<object> after)
    {
        var (old, now) = (before.ToHashSet(), after.ToHashSet());
        var (removed, added) = (before.Count(item => !now.Contains(item)), after.Count(item => !old.Contains(item)));
        return (removed, added) switch
        {
            (0, 0) => before.Count == after.Count ? [] : [$"{name} from {before.Count} to {after.Count}"],
            (0, _) => [$"{name}: {added} added"],
            (_, 0) => [$"{name}: {removed} removed"],
            _ => [$"{name}: {removed} replaced by {added}"],
        };
    }

    private static string Text(object? value) => value switch
    {
        null or "" => "none",
        bool flag => flag ? "yes" : "no",
        Enum choice => Binding.OptionTypes.WordFor(choice),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
