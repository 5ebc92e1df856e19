namespace Railtakt;

/// <summary>Makes the variants of a study.</summary>
public interface IVariantSource : IExtension
{
    /// <summary>The variants, given the base scenario's plan.</summary>
    IEnumerable<Variant> Variants(Plan plan);
}

/// <summary>One what-if of a study.</summary>
/// <param name="Name">Unique in the study.</param>
/// <param name="Changes">Each as after <c>--set</c>, such as <c>steps.0.max_delay=5min</c>.</param>
public sealed record Variant(string Name, params ImmutableArray<string> Changes);
