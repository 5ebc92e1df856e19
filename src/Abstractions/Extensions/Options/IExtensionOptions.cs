namespace Railtakt;

/// <summary>
/// An extension's options. Each settable property is a key in the scenario, in snake case. Its initial value is the default,
/// <c>required</c> makes it mandatory, <c>[Description]</c> documents it and <c>[Range]</c> bounds it.
/// </summary>
public interface IExtensionOptions
{
    /// <summary>Checks what the types alone cannot: options against each other, or against the network.</summary>
    IEnumerable<OptionProblem> Validate(Plan plan) => [];

    /// <summary>Tells options where they were written, for those that can be checked only when their step runs.</summary>
    void StatedAt(SourceLocation location)
    {
    }
}

/// <summary>An option whose value cannot be used. The host adds the file and line.</summary>
/// <param name="Property">The C# name of the option.</param>
/// <param name="Message">What is wrong, quoting the value; no full stop.</param>
/// <param name="Remedy">A sentence with the likely fix.</param>
public sealed record OptionProblem(string Property, string Message, string Remedy);

/// <summary>Names the default for an option that holds an extension, or a list of them.</summary>
/// <param name="names">The extensions' names.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class DefaultExtensionsAttribute(params string[] names) : Attribute
{
    /// <summary>The extensions' names.</summary>
    public IReadOnlyList<string> Names { get; } = names;
}
