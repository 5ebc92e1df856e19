namespace Railtakt;

/// <summary>
/// The base of every extension point. The host finds each class in a plugin that implements one and carries an
/// <see cref="ExtensionAttribute"/>. Its one public constructor takes nothing, or its <see cref="IExtensionOptions"/>.
/// </summary>
public interface IExtension;

/// <summary>Gives an extension the name by which scenarios choose it.</summary>
/// <param name="name">Lower case with hyphens; unique among extensions of its kind.</param>
/// <param name="summary">One sentence for <c>railtakt plugins</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExtensionAttribute(string name, string summary) : Attribute
{
    /// <summary>The name in scenarios.</summary>
    public string Name { get; } = name;

    /// <summary>One sentence on what it does.</summary>
    public string Summary { get; } = summary;

    /// <summary>The name of an extension, or what it calls itself where it has no attribute.</summary>
    public static string NameOf(IExtension extension) =>
        (GetCustomAttribute(extension.GetType(), typeof(ExtensionAttribute)) as ExtensionAttribute)?.Name ?? $"{extension}";
}
