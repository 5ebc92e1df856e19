using System.Text.Json.Nodes;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Schema;

/// <summary>A JSON Schema for scenarios, from the same options classes that bind them. Draft 7, which editors support best.</summary>
internal sealed class ScenarioSchema(Catalog catalog)
{
    private readonly HashSet<Type> _open = [];

    public JsonObject Build()
    {
        var schema = Keys(OptionInfo.Of(typeof(ScenarioKeys)));
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Railtakt scenario");
        schema["properties"]?[NetworkReading.Key] = Network(schema["properties"]?[NetworkReading.Key]?["description"]?.DeepClone());
        schema["definitions"] = new JsonObject(ExtensionKind.All.Select(kind => KeyValuePair.Create(kind.Contract.Name, (JsonNode?)Choice(kind, defaultName: null))));
        return schema;
    }

    private static JsonObject AnyOf(params IEnumerable<JsonNode> choices) => new() { ["anyOf"] = new JsonArray([.. choices]) };

    private static JsonObject OfType(params string[] types) => new() { ["type"] = Summary.Texts(types) };

    private static JsonObject Text(string pattern) => new() { ["type"] = "string", ["pattern"] = pattern };

    private static JsonObject Script(string key, bool hasOptions) => new()
    {
        ["type"] = "object",
        ["required"] = new JsonArray(key),
        ["properties"] = new JsonObject
        {
            [key] = new JsonObject { ["type"] = Summary.Texts(["string", "number"]), ["description"] = $"{(key == ScriptBinding.File ? "A .csx file" : "C# code")}. It runs with your full rights." },
        },
        ["additionalProperties"] = hasOptions,
    };

    private JsonObject Network(JsonNode? description)
    {
        var ofFormats = NetworkReading.Readable(catalog).SelectMany(format => OptionInfo.Of(format.OptionsType));
        var withOptions = Keys(OptionInfo.Of(typeof(NetworkKeys)).Concat(ofFormats).DistinctBy(option => option.Key));
        withOptions["required"] = new JsonArray(NetworkReading.PathKey);
        withOptions["properties"]?[NetworkReading.PathKey] = OfType("string");
        return new() { ["description"] = description, ["anyOf"] = new JsonArray(OfType("string"), withOptions) };
    }

    private JsonObject Keys(IEnumerable<OptionInfo> options) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(options.Select(option => KeyValuePair.Create(option.Key, (JsonNode?)Option(option)))),
        ["required"] = Summary.Texts(options.Where(option => option.IsRequired).Select(option => option.Key)),
        ["additionalProperties"] = false,
    };

    private JsonObject Option(OptionInfo option)
    {
        var schema = ExtensionKind.Of(option.Property.PropertyType) is { } kind && option.DefaultExtensions is [var name] ? Choice(kind, name) : For(option.Property.PropertyType);
        schema["description"] = option.Description + (option.DefaultText is { } text && !option.IsRequired ? $" Default: {text}." : "");
        if (option.Range is { } range)
        {
            (schema["minimum"], schema["maximum"]) = (range.Least, range.Most);
        }

        return schema;
    }

    private JsonObject For(Type declared) => OptionTypes.WithoutNull(declared) switch
    {
        var type when type == typeof(bool) => AnyOf(OfType("boolean"), new JsonObject { ["enum"] = new JsonArray("yes", "no", 1, 0) }, Text("^([Yy]([Ee][Ss])?|[Nn][Oo]?|[Xx])$")),
        var type when type == typeof(int) => OfType("integer"),
        var type when type == typeof(double) => OfType("number"),
        var type when type == typeof(Duration) => AnyOf(Text(@"^[0-9.]+ *(s|min|h)$"), new JsonObject { ["const"] = 0 }),
        var type when type == typeof(Instant) => Text("^[0-9]+:[0-5][0-9](:[0-5][0-9])?$"),
        var type when type == typeof(DateOnly) => Text("^[0-9]{4}-[0-9]{2}-[0-9]{2}"),
        var type when type == typeof(Core.Dated.DateRange) => OfType("string", "number", "object"),
        var type when type == typeof(Share) => AnyOf(Text("^[0-9.]+ *%$"), new JsonObject { ["type"] = "number", ["minimum"] = 0, ["exclusiveMaximum"] = 1 }),
        var type when type == typeof(Weight) => AnyOf(new JsonObject { ["type"] = "number", ["minimum"] = 0 }, Script(ScriptBinding.Script, false), Script(ScriptBinding.File, false)),
        var type when type == typeof(Way) => new() { ["type"] = "array", ["minItems"] = 2, ["items"] = For(typeof(PointId)) },
        { IsEnum: true } type => new() { ["enum"] = Summary.Texts(Enum.GetValues(type).Cast<Enum>().Select(OptionTypes.WordFor)) },
        var type when OptionTypes.ItemType(type) is { } item => AnyOf([new JsonObject { ["type"] = "array", ["items"] = For(item) }, For(item), .. TableBinding.Suits(item) ? [Text(@"\.[A-Za-z]+$")] : Array.Empty<JsonNode>()]),
        var type when OptionTypes.ValueType(type) is { } value => new() { ["type"] = "object", ["additionalProperties"] = For(value) },
        var type when ExtensionKind.Of(type) is not null => AnyOf(new JsonObject { ["$ref"] = $"#/definitions/{type.Name}" }),
        var type when type.IsAssignableTo(typeof(IExtensionOptions)) => Nested(type),
        _ => OfType("string", "number", "boolean"),
    };

    // A class that holds itself is described once; inside that, anything goes.
    private JsonObject Nested(Type options)
    {
        if (!_open.Add(options))
        {
            return OfType("object");
        }

        var schema = Keys(OptionInfo.Of(options));
        _open.Remove(options);
        return schema;
    }

    private JsonObject Choice(ExtensionKind kind, string? defaultName) =>
        AnyOf([.. catalog.OfKind(kind.Contract).SelectMany(extension => Forms(extension, extension.Name == defaultName)), Script(ScriptBinding.Script, true), Script(ScriptBinding.File, true)]);

    private IEnumerable<JsonNode> Forms(ExtensionInfo extension, bool isDefault)
    {
        var options = OptionInfo.Of(extension.OptionsType).AddRange(extension.Kind.Contract == typeof(IStep) ? OptionInfo.Of(typeof(StepKeys)) : []);
        var (name, full) = (new JsonObject { ["const"] = extension.Name, ["description"] = extension.Summary }, Keys(options));
        full["properties"]?.AsObject().Insert(0, Binder.Use, name.DeepClone());
        if (!isDefault)
        {
            full["required"]?.AsArray().Add(Binder.Use);
        }

        return options.Any(option => option.IsRequired) ? [full] : [name, full];
    }
}
