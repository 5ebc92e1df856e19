using System.Collections;
using System.Globalization;
using Railtakt.Core.Input;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts.Review;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Binding;

/// <summary>
/// Turns nodes into options and extensions. What is wrong goes to the problem list and binding carries on, also without a plan,
/// so that a broken network does not hide mistakes in the scenario.
/// </summary>
internal sealed class Binder(BindingContext context, Plan? plan)
{
    public const string Use = "use";

    private readonly Names? _names = plan is null ? null : new(plan);
    private readonly ProblemList _problems = context.Problems;

    // Set while the options of a script that must not run are checked: even making them would run its code.
    private bool _isInspecting;

    public ScriptReview Review { get; } = new(plan, context);

    public static void RejectUnknownKeys(Mapping mapping, IReadOnlyCollection<string> known, string owner, ProblemList problems, Func<string, string?>? remedyFor = null)
    {
        foreach (var entry in mapping.Entries.Where(entry => !known.Contains(entry.Key)))
        {
            problems.Add(entry.Location, $"{owner} has no key \"{entry.Key}\"", remedyFor?.Invoke(entry.Key) ?? Suggestion.Among(entry.Key, known));
        }
    }

    public static ImmutableArray<Node> ItemsOf(Node? node) => node is Sequence list ? list.Items : node is null ? [] : [node];

    public T? Bind<T>(Node? node, string key) => node is not null && Bind(node, typeof(T), key) is T value ? value : default;

    /// <summary>Sets the keys that the node has on <paramref name="options"/>. False if anything was wrong.</summary>
    public bool Fill(IExtensionOptions options, Node node, string owner) => Fill(options.GetType(), options, node, owner, []);

    public void Inspect(Type? optionsType, Mapping mapping, string owner, string[] otherKeys)
    {
        (var before, _isInspecting) = (_isInspecting, true);
        Fill(optionsType, null, mapping, owner, otherKeys);
        _isInspecting = before;
    }

    public object? Make(ExtensionInfo extension, Mapping mapping, string[] otherKeys)
    {
        var options = NewOptions(extension.OptionsType);

        // Without a plan, options that name points are still empty.
        return Fill(extension.OptionsType, options, mapping, extension.Name, otherKeys) && !_isInspecting && plan is not null ? _problems.Collect(() => extension.Create(options)) : null;
    }

    /// <summary>Makes the extension that a node names: bare, as <c>use</c> beside its options, or as a script.</summary>
    public object? Extension(Node node, ExtensionKind kind, string? defaultName = null, params string[] otherKeys)
    {
        var mapping = node as Mapping ?? new(node.Location, [new(Use, node.Location, node)]);
        if (ScriptBinding.NamesScript(mapping))
        {
            return _problems.Collect(() => new ScriptBinding(context, this).Extension(mapping, kind, otherKeys));
        }

        var names = context.Catalog.OfKind(kind.Contract).Select(extension => extension.Name).ToList();
        if ((mapping[Use] ?? new Scalar(node.Location, defaultName)) is not Scalar { Text: { } name } named)
        {
            _problems.Add(node.Location, $"this does not say which {kind.Name} to use", Overrides.HasMade(node) && kind == ExtensionKind.Step
                ? $"Steps count from 0, so this adds one. Name an earlier one, or set its \"{Use}\" too."
                : $"Add \"{Use}:\" with one of {string.Join(", ", names)}, or \"{ScriptBinding.File}:\" with a script.");
            return null;
        }

        if (context.Catalog.Find(kind.Contract, name) is not { } extension)
        {
            _problems.Add(named.Location, $"no {kind.Name} \"{name}\"", name.EndsWith(".csx", StringComparison.Ordinal)
                ? $"Write {{ {ScriptBinding.File}: {name} }}."
                : Suggestion.For(name, names, $"Choose from {string.Join(", ", names)}, or list its plugin under \"plugins\"."));
            return null;
        }

        var made = Make(extension, mapping, [Use, .. otherKeys]);
        return made is IOperatingRule rule && kind.Contract == typeof(IOperatingRule) && !Catalog.BuiltIn.Extensions.Contains(extension) ? new WatchedRule(rule, extension.Plugin, context.Watchdog) : made;
    }

    private IExtensionOptions? NewOptions(Type? type) => type is null || _isInspecting ? null : Activator.CreateInstance(type) as IExtensionOptions;

    private bool Fill(Type? type, IExtensionOptions? options, Node node, string owner, string[] otherKeys)
    {
        var (problemsBefore, known) = (_problems.Count, OptionInfo.Of(type));
        if (node is not Mapping mapping)
        {
            _problems.Add(node.Location, $"{owner} cannot be {node.Quoted}", $"Write key: value pairs, from {string.Join(", ", known.Select(option => option.Key))}.");
            return false;
        }

        RejectUnknownKeys(mapping, [.. known.Select(option => option.Key), .. otherKeys], owner, _problems);
        options?.StatedAt(mapping.Location);
        foreach (var option in known)
        {
            if (ValueOf(option, mapping, owner) is { } value && options is not null)
            {
                option.Property.SetValue(options, value);
            }
        }

        foreach (var problem in _problems.Count == problemsBefore && plan is not null ? options?.Validate(plan) ?? [] : [])
        {
            var key = known.FirstOrDefault(option => option.Property.Name == problem.Property)?.Key ?? "";
            _problems.Add((mapping[key] ?? mapping).Location, problem.Message, problem.Remedy);
        }

        return _problems.Count == problemsBefore;
    }

    private object? ValueOf(OptionInfo option, Mapping mapping, string owner)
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
                _problems.Add(empty.Location, $"{option.Key} has no value", $"Give it one ({option.TypeName}), or remove the key.");
            }
            else if (option.IsRequired)
            {
                _problems.Add(mapping.Location, $"{owner} needs {option.Key}", $"Add it ({option.TypeName}).");
            }

            return null;
        }

        var value = ExtensionKind.Of(type) is { } kind ? Extension(node, kind, defaults?[0]) : Bind(node, type, option.Key);
        if (value is int or double && option.Range is var (least, most) && Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number && (number < least || number > most))
        {
            _problems.Add(node.Location, $"{option.Key} cannot be {node.Quoted}", $"Write a number from {least} to {most}.");
        }

        return value;
    }

    private object? Bind(Node node, Type type, string key) => OptionTypes.WithoutNull(type) switch
    {
        var weight when weight == typeof(Weight) && node is Mapping script => _problems.Collect(() => new ScriptBinding(context, this).Weight(script, key)),
        var plain when OptionTypes.ScalarFor(plain) is { } scalar => Parse(node, scalar, key),
        var list when OptionTypes.ItemType(list) is { } item => List(node, item, key),
        var map when OptionTypes.ValueType(map) is { } value => Map(node, value, key),
        var any when any == typeof(AnyValue) => new AnyValue(YamlWriting.Line(node), (node as Scalar)?.Text, node.Location),
        var file when file == typeof(InputFile) => _problems.Collect(() => new InputFile(context.ExistingFile(node, key))),
        var point when point == typeof(PointId) => _problems.Collect<object?>(() => _names?.Point(node)),
        var train when train == typeof(TrainId) => _problems.Collect<object?>(() => _names?.Train(node, Review)),
        var line when line == typeof(LineId) => _problems.Collect<object?>(() => _names?.Line(node, Review)),
        var trainType when trainType == typeof(TrainType) => _problems.Collect<object?>(() => _names?.Type(node, Review)),
        var way when way == typeof(Way) => _problems.Collect(() => _names?.Way(node, key)),
        var contract when ExtensionKind.Of(contract) is { } kind => Extension(node, kind),
        var nested when nested.IsAssignableTo(typeof(IExtensionOptions)) => NewOptions(nested) is var options && Fill(nested, options, node, key, []) ? options : null,
        var other => throw new BadInputException(node.Location, $"{key} has the type {other.Name}, which scenarios cannot state", "The author of the extension must choose another type."),
    };

    private object? Parse(Node node, ScalarType type, string key)
    {
        var value = node is Scalar { Text: { } text } ? type.Parse(text) : null;
        if (value is null && type.Doubt((node as Scalar)?.Text ?? "") is var (cause, remedy))
        {
            _problems.Add(node.Location, $"{key} is {node.Quoted}, which {cause}", remedy);
        }
        else if (value is null)
        {
            _problems.Add(node.Location, $"{key} cannot be {node.Quoted}", type.Remedy);
        }

        return value;
    }

    private Array List(Node node, Type itemType, string key)
    {
        var items = ItemsOf(node)
            .SelectMany(item => item is Scalar file && TableBinding.Suits(itemType) ? ItemsOf(_problems.Collect(() => TableBinding.Rows(file, itemType, key, context))) : [item])
            .Select(item => Bind(item, itemType, key)).OfType<object>().ToArray();
        var typed = Array.CreateInstance(itemType, items.Length);
        items.CopyTo(typed, 0);
        return typed;
    }

    private object Map(Node node, Type valueType, string key)
    {
        if (node is not Mapping)
        {
            _problems.Add(node.Location, $"{key} cannot be {node.Quoted}", "Write name: value pairs.");
        }

        var map = Activator.CreateInstance(typeof(OrderedDictionary<,>).MakeGenericType(typeof(string), valueType)) as IDictionary ?? throw new InvalidOperationException();
        foreach (var entry in (node as Mapping)?.Entries ?? [])
        {
            if (Bind(entry.Value, valueType, entry.Key) is { } value)
            {
                map[entry.Key] = value;
            }
        }

        return map;
    }
}
