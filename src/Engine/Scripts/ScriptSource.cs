using Railtakt.Core.Input;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Scripts;

/// <summary>C# from a <c>.csx</c> file or from a scenario, and how its lines map to the user's.</summary>
/// <param name="Code">The text.</param>
/// <param name="Start">Where its first line stands.</param>
/// <param name="Folder">What <c>#load</c> is relative to.</param>
/// <param name="IsInline">Whether it stands in the scenario.</param>
internal sealed record ScriptSource(string Code, SourceLocation Start, string Folder, bool IsInline)
{
    /// <summary>What the compiler calls the script itself, so that the compiled form does not depend on where it lies.</summary>
    public const string OwnName = "<script>";

    public string Name => IsInline ? $"script at {Start}" : Start.File;

    public string StepName => IsInline ? "script" : Path.GetFileName(Start.File);

    /// <summary>Its name in a result, which is the same from any folder.</summary>
    public string Title =>
        IsInline && Start.Line is not null ? $"script at {Start with { File = Path.GetFileName(Start.File) }}" : StepName;

    private bool HasSeveralLines => Code.TrimEnd().Contains('\n', StringComparison.Ordinal);

    public static ScriptSource Inline(Scalar code, string folder) => new(code.Text ?? "", code.Location with { Line = code.Location.Line + (code.IsBlock ? 1 : 0) }, folder, IsInline: true);

    public static ScriptSource FromFile(string path) => new(TextFile.Read(path), new(path, 1), Path.GetDirectoryName(path) ?? "", IsInline: false);

    public SourceLocation Locate(ScriptLine line) => Locate(line.File, line.Line);

    /// <summary>The user's place for a line, counted from 1, of the script or of a file it loads.</summary>
    public SourceLocation Locate(string? compiledFile, int line) => string.IsNullOrEmpty(compiledFile) || compiledFile == OwnName
        ? Start with { Line = (Start.Line ?? (HasSeveralLines ? 1 : null)) + Math.Max(line, 1) - 1 }
        : new(Path.Combine(Folder, compiledFile), line);
}
