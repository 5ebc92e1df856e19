using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.CodeAnalysis.Text;
using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.Engine.Scripts.Analysis;

namespace Railtakt.Engine.Scripts;

/// <summary>The only way to Roslyn, which is therefore loaded only for a script that is not in the cache.</summary>
internal static partial class ScriptCompiler
{
    private static readonly string[] Imports =
    [
        "System", "System.Collections.Generic", "System.Collections.Immutable", "System.ComponentModel", "System.ComponentModel.DataAnnotations", "System.Linq",
        "Railtakt", "Railtakt.Dispatching", "Railtakt.Events", "Railtakt.Periodic", "Railtakt.Core.Editing",
        "Railtakt.Core.Rules",
    ];

    public static ScriptImage Compile(ScriptSource source, ScriptKind kind)
    {
        var loads = new Loads(source.Folder);
        var options = ScriptOptions.Default
            .AddReferences(typeof(Plan).Assembly, typeof(Checker).Assembly, typeof(Enumerable).Assembly, typeof(ImmutableArray).Assembly)
            .AddReferences(typeof(System.ComponentModel.DescriptionAttribute).Assembly, typeof(System.ComponentModel.DataAnnotations.RangeAttribute).Assembly)
            .AddImports(Imports).WithSourceResolver(loads).WithFilePath(ScriptSource.OwnName).WithFileEncoding(Encoding.UTF8).WithEmitDebugInformation(true);
        Script script = kind == ScriptKind.Weight ? CSharpScript.Create<double?>(source.Code, options, kind.Globals)
            : kind == ScriptKind.Step ? CSharpScript.Create<Plan>(LeadingWith().Replace(source.Code, "$0!"), options, kind.Globals)
            : CSharpScript.Create(source.Code, options);
        using var assembly = new MemoryStream();
        var result = script.GetCompilation().Emit(assembly, options: new(debugInformationFormat: DebugInformationFormat.Embedded));
        return result.Success
            ? new(assembly.ToArray(), loads.Hashes, ScriptAnalysis.Of(script.GetCompilation()))
            : throw new BadInputException([.. result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(error => Problem(error, source, kind, script.GetCompilation()))]);
    }

    // At the start of a statement, C# reads "plan with {" as the declaration of a property. The mark after it changes nothing else.
    [GeneratedRegex(@"(?<=(^|;)\s*)[A-Za-z_]\w*(?=\s+with\s*\{)", RegexOptions.Multiline)]
    private static partial Regex LeadingWith();

    private static InputProblem Problem(Diagnostic error, ScriptSource source, ScriptKind kind, Compilation compilation)
    {
        var place = error.Location.GetLineSpan();
        var remedy = kind.Globals is { } globals ? $"The script sees {string.Join(", ", globals.GetProperties().Select(property => property.Name))}." : "Correct the C# there.";
        return new(source.Locate(place.Path, place.StartLinePosition.Line + 1), $"{error.GetMessage(CultureInfo.InvariantCulture).Split(" and no accessible")[0].TrimEnd('.')} ({error.Id})",
            error.Id is "CS0103" or "CS0117" or "CS0246" or "CS1061" ? NearestName(error.Location, compilation, remedy)
                : CompileRemedies.For(error, kind) ?? "Correct the C# there.");
    }

    private static string NearestName(Location location, Compilation compilation, string otherwise)
    {
        if (location.SourceTree is not { } tree)
        {
            return otherwise;
        }

        var (model, name) = (compilation.GetSemanticModel(tree), tree.GetRoot().FindNode(location.SourceSpan, getInnermostNodeForTie: true));
        var owner = name.Parent is Microsoft.CodeAnalysis.CSharp.Syntax.MemberAccessExpressionSyntax access && access.Name == name ? model.GetTypeInfo(access.Expression).Type : null;
        return Suggestion.For(name.ToString(), model.LookupSymbols(location.SourceSpan.Start, owner, includeReducedExtensionMethods: true).Select(symbol => symbol.Name), otherwise);
    }

    // Files go by their path from the script's folder, so that a moved project finds its cache.
    private sealed class Loads(string folder) : SourceReferenceResolver
    {
        public Dictionary<string, string> Hashes { get; } = [];

        public override string NormalizePath(string path, string? baseFilePath) => path;

        public override string? ResolveReference(string path, string? baseFilePath)
        {
            var full = Path.GetFullPath(Path.Combine(folder, Path.GetDirectoryName(baseFilePath) ?? "", path));
            return File.Exists(full) ? Path.GetRelativePath(Path.GetFullPath(Path.Combine(folder, ".")), full) : null;
        }

        public override SourceText ReadText(string resolvedPath)
        {
            var text = TextFile.Read(Path.Combine(folder, resolvedPath));
            Hashes[resolvedPath] = ScriptCache.Hash(text);
            return SourceText.From(text, Encoding.UTF8);
        }

        public override Stream OpenRead(string resolvedPath) => File.OpenRead(Path.Combine(folder, resolvedPath));

        public override bool Equals(object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => folder.GetHashCode(StringComparison.Ordinal);
    }
}
