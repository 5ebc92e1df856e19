using System.Collections;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Railtakt.Engine.Binding;

/// <summary>One property of an options class, as users see it. Binding and listing both read it from here.</summary>
internal sealed record OptionInfo(PropertyInfo Property)
{
    public string Key { get; private init; } = JsonNamingPolicy.SnakeCaseLower.ConvertName(Property.Name);

    public string Description => Property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "";

    public bool IsRequired => Property.IsDefined(typeof(RequiredMemberAttribute));

    public (double Least, double Most)? Range => Property.GetCustomAttribute<RangeAttribute>() is { } range
        ? (Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture), Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture))
        : null;

    public IReadOnlyList<string>? DefaultExtensions => Property.GetCustomAttribute<DefaultExtensionsAttribute>()?.Names;

    public string TypeName => Property.IsDefined(typeof(ListedAsTextAttribute))
        ? OptionTypes.NameAsText(Property.PropertyType)
        : OptionTypes.NameOf(Property.PropertyType);

    public string? DefaultText => DefaultExtensions is { } names
        ? Text(OptionTypes.ItemType(Property.PropertyType) is null ? names[0] : names)
        : Text(Property.GetValue(Activator.CreateInstance(Property.ReflectedType ?? typeof(object))));

    public static ImmutableArray<OptionInfo> Of(Type? options) =>
        [.. (options?.GetProperties() ?? []).Where(property => property.SetMethod is { IsPublic: true }).Select(property => new OptionInfo(property))];

    /// <summary>For listing: a group of options is followed by its own, as <c>group.key</c>.</summary>
    public static IEnumerable<OptionInfo> WithGroups(Type? options) => Of(options).SelectMany(option =>
        Of(option.Property.PropertyType.IsAssignableTo(typeof(IExtensionOptions)) ? option.Property.PropertyType : null).Select(inner => inner with { Key = $"{option.Key}.{inner.Key}" }).Prepend(option));

    private static string? Text(object? value) => value switch
    {
        null or IExtensionOptions or IDictionary => null,
        bool flag => flag ? "yes" : "no",
        Enum choice => OptionTypes.WordFor(choice),
        IEnumerable items and not string => $"[{string.Join(", ", items.Cast<object>().Select(Text))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
