using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Yaml;

/// <summary>Applies <c>--set path=value</c> to a scenario before it is bound, so an override is checked like anything else.</summary>
internal static class Overrides
{
    private const string Flag = "--set ";

    public static bool HasMade(Node node) => node.Location.File.StartsWith(Flag, StringComparison.Ordinal);

    public static Node Apply(Node root, string assignment, ProblemList problems)
    {
        var location = new SourceLocation(Flag + assignment);
        return assignment.Split('=', 2) is [{ Length: > 0 } path, var value]
            ? Set(root, path.Trim().Split('.'), Binder.Use, ValueOf(path, value, location, problems), location)
            : throw new BadInputException(location, "this is not path=value", "Write it like steps.0.max_delay=5min.");
    }

    // C# is full of colons and brackets, which YAML would take for its own.
    private static Node ValueOf(string path, string text, SourceLocation location, ProblemList problems) =>
        path.EndsWith(".script", StringComparison.Ordinal) ? new Scalar(location, text) : YamlReading.ReadValue(text, location, problems);

    private static Node Set(Node? node, ReadOnlySpan<string> path, string bareKey, Node value, SourceLocation location)
    {
        if (path.IsEmpty)
        {
            return value;
        }

        // A single entry needs no brackets, and an absent list is an empty one.
        if (node is Sequence || (path[0] is "0" or "+" && (node as Mapping)?[path[0]] is null))
        {
            // One past the end appends, as does a plus.
            var items = Binder.ItemsOf(node);
            return (path[0] == "+" ? items.Length : Scalars.WholeNumber(path[0])) is { } index and >= 0 && index <= items.Length
                ? new Sequence(node?.Location ?? location, index < items.Length ? items.SetItem(index, Set(items[index], path[1..], Binder.Use, value, location)) : items.Add(Set(null, path[1..], Binder.Use, value, location)))
                : throw new BadInputException(location, $"the list has no entry \"{path[0]}\"", $"Count from 0; it has {items.Length}.");
        }

        // A bare name is short for { use: name }, or for the network { path: name }; a script replaces whatever stood there.
        node = path is ["script" or "file"] ? (node as Mapping)?.Without("use", "script", "file") : node;
        var mapping = node as Mapping ?? new(node?.Location ?? location, node is Scalar { Text: not null } name ? [new(bareKey, name.Location, name)] : []);
        return mapping.With(path[0], Set(mapping[path[0]], path[1..], path[0] == NetworkReading.Key ? NetworkReading.PathKey : Binder.Use, value, location));
    }
}
