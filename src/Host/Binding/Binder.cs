using Railtakt.Core.Input;
using Railtakt.Host.Plugins;
using Railtakt.Host.Yaml;

namespace Railtakt.Host.Binding;

/// <summary>
/// Turns nodes into options and extensions. What is wrong goes to the problem list and binding carries on, also without a plan,
/// so that a broken network does not hide mistakes in the scenario.
/// </summary>
internal sealed class Binder(Catalog catalog, Plan? plan, ProblemList problems)
{
    private const string Use = "use";

    private readonly Names? _names = plan is null ? null : new(plan);

    public T? Bind<T>(Node? node, string key) => node is not null && Bind(node, typeof(T), key) is T value ? value : default;

    /// <summary>Sets the keys that the node has on <paramref name="options"/>. False if anything was wrong.</summary>
    public bool Fill(IExtensionOptions options, Node node, string owner, params string[] otherKeys)
    {
        var (problemsBefore, known) = (problems.Count, OptionInfo.Of(options.GetType()));
        if (node is not Mapping mapping)
        {
            problems.Add(node.Location, $"{owner} cannot be {node.Quoted}", $"Write key: value pairs, from {string.Join(", ", known.Select(option => option.Key))}.");
            return false;
        }

        RejectUnknownKeys(mapping, [.. known.Select(option => option.Key), .. otherKeys], owner, problems);
        foreach (var option in known)
        {
            Set(options, option, mapping, owner);
        }

        foreach (var problem in problems.Count == problemsBefore && plan is not null ? options.Validate(plan) : [])
        {
            var key = known.FirstOrDefault(option => option.Property.Name == problem.Property)?.Key ?? "";
            problems.Add((mapping[key] ?? mapping).Location, problem.Message, problem.Remedy);
        }

        return problems.Count == problemsBefore;
    }

    /// <summary>Makes the extension that a node names, bare or as <c>use</c> beside its options.</summary>
    public object? Extension(Node node, Type contract, string? defaultName = null, params string[] otherKeys)
    {
        var kind = ExtensionKind.Of(contract)?.Name;
        var mapping = node as Mapping ?? new(node.Location, [new(Use, node.Location, node)]);
        var names = catalog.OfKind(contract).Select(extension => extension.Name).ToList();
        if ((mapping[Use] ?? new Scalar(node.Location, defaultName)) is not Scalar { Text: { } name } named)
        {
            problems.Add(node.Location, $"this does not say which {kind} to use", $"Add \"{Use}:\" with one of {string.Join(", ", names)}.");
            return null;
        }

        if (catalog.Find(contract, name) is not { } extension)
        {
            problems.Add(named.Location, $"no {kind} \"{name}\"", Suggestion.Among(name, names));
            return null;
        }

        var options = extension.OptionsType is { } type ? Activator.CreateInstance(type) as IExtensionOptions : null;
        return Fill(options ?? new NoOptions(), mapping, name, [Use, .. otherKeys]) ? extension.Create(options) : null;
    }

    public static void RejectUnknownKeys(Mapping mapping, IReadOnlyCollection<string> known, string owner, ProblemList problems)
    {
        foreach (var entry in mapping.Entries.Where(entry => !known.Contains(entry.Key)))
        {
            problems.Add(entry.Location, $"{owner} has no key \"{entry.Key}\"", Suggestion.Among(entry.Key, known));
        }
    }

    public static ImmutableArray<Node> ItemsOf(Node? node) => node is Sequence list ? list.Items : node is null ? [] : [node];

    private void Set(IExtensionOptions options, OptionInfo option, Mapping mapping, string owner)
    {
        var (type, defaults) = (option.Property.PropertyType, option.DefaultExtensions);
        var node = mapping[option.Key] ?? (defaults is null ? null : OptionTypes.ItemType(type) is null
            ? new Scalar(mapping.Location, defaults[0])
            : new Sequence(mapping.Location, [.. defaults.Select(name => new Scalar(mapping.Location, name))]));
        if (node is null)
        {
            // An empty open_tracks would silently close the line.
            if (mapping.Entries.FirstOrDefault(entry => entry.Key == option.Key) is { } empty)
            {
                problems.Add(empty.Location, $"{option.Key} has no value", $"Give it one ({option.TypeName}), or remove the key.");
            }
            else if (option.IsRequired)
            {
                problems.Add(mapping.Location, $"{owner} needs {option.Key}", $"Add it ({option.TypeName}).");
            }
        }
        else if ((ExtensionKind.Of(type) is null ? Bind(node, type, option.Key) : Extension(node, type, defaults?[0])) is { } value)
        {
            if (option.Range is { } range && !range.IsValid(value))
            {
                problems.Add(node.Location, $"{option.Key} cannot be {node.Quoted}", $"Write a number from {range.Minimum} to {range.Maximum}.");
            }

            option.Property.SetValue(options, value);
        }
    }

    private object? Bind(Node node, Type type, string key) => OptionTypes.WithoutNull(type) switch
    {
        var plain when OptionTypes.ScalarFor(plain) is { } scalar => Parse(node, scalar, key),
        var list when OptionTypes.ItemType(list) is { } item => List(node, item, key),
        var point when point == typeof(PointId) => problems.Collect<object?>(() => _names?.Point(node)),
        var train when train == typeof(TrainId) => problems.Collect<object?>(() => _names?.Train(node)),
        var way when way == typeof(Way) => problems.Collect(() => _names?.Way(node, key)),
        var contract when ExtensionKind.Of(contract) is not null => Extension(node, contract),
        var nested when nested.IsAssignableTo(typeof(IExtensionOptions)) =>
            Activator.CreateInstance(nested) is IExtensionOptions options && Fill(options, node, key) ? options : null,
        var other => throw new BadInputException(node.Location, $"the plugin gives {key} the type {other.Name}, which scenarios cannot state", "Its author must choose another type."),
    };

    private object? Parse(Node node, ScalarType type, string key)
    {
        var value = node is Scalar { Text: { } text } ? type.Parse(text) : null;
        if (value is null)
        {
            problems.Add(node.Location, $"{key} cannot be {node.Quoted}", type.Remedy);
        }

        return value;
    }

    private Array List(Node node, Type itemType, string key)
    {
        var items = ItemsOf(node).Select(item => Bind(item, itemType, key)).OfType<object>().ToArray();
        var typed = Array.CreateInstance(itemType, items.Length);
        items.CopyTo(typed, 0);
        return typed;
    }

    private sealed class NoOptions : IExtensionOptions;
}
