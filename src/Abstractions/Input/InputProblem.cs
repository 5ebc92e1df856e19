namespace Railtakt;

/// <summary>A place in the user's input.</summary>
/// <param name="File">The file as the user would name it, or a command-line flag.</param>
/// <param name="Line">Counted from 1; null for the file as a whole.</param>
public readonly record struct SourceLocation(string File, int? Line = null)
{
    /// <summary>For a running step, which does not know where it is written. The host fills that in.</summary>
    public static SourceLocation ThisStep { get; } = new("steps");

    /// <inheritdoc/>
    public override string ToString() => Line is { } line ? FormattableString.Invariant($"{File}:{line}") : File;
}

/// <summary>Something wrong with the user's input.</summary>
/// <param name="Location">Where it stands.</param>
/// <param name="Message">What is wrong, quoting the value; no full stop.</param>
/// <param name="Remedy">A sentence with the likely fix.</param>
public sealed record InputProblem(SourceLocation Location, string Message, string Remedy)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Location}: {Message}. {Remedy}";
}
