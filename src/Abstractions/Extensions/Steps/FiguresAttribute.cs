namespace Railtakt;

/// <summary>The key of every <see cref="Figure"/> that a built-in step may give, so that a study can be checked before it runs.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class FiguresAttribute(params string[] keys) : Attribute
{
    public IReadOnlyList<string> Keys { get; } = keys;
}

/// <summary>A step of a scenario by its name in the summary, and the keys of its figures; null where only a run shows them.</summary>
internal sealed record StepFigures(string Step, IReadOnlyList<string>? Keys)
{
    /// <summary>A scripted step's count of the edits that changed nothing.</summary>
    public const string IdleEdits = "idle_edits";

    /// <summary>Its counts of the trains that it adds, removes and changes.</summary>
    public static ImmutableArray<string> OfEdits { get; } = ["trains_added", "trains_removed", "trains_edited"];
}
