using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Remedies for the compile errors that come from taking a plan for changeable, or an id for a text.</summary>
internal static class CompileRemedies
{
    private static readonly string[] IdTypes = [nameof(PointId), nameof(TrainId)];

    public static string? For(Diagnostic error, ScriptKind kind)
    {
        var message = error.GetMessage(CultureInfo.InvariantCulture);
        var node = error.Location.SourceTree?.GetRoot().FindNode(error.Location.SourceSpan, getInnermostNodeForTie: true);
        var isLast = node?.FirstAncestorOrSelf<StatementSyntax>()?.EndsScript() == true;
        var isAboutId = IdTypes.Any(type => message.Contains(type, StringComparison.Ordinal));
        return error.Id switch
        {
            "CS0201" when node is WithExpressionSyntax && !isLast =>
                "\"with\" gives a changed copy: keep it in a variable, and go on with that.",
            "CS0201" when kind.Globals is not null => "If this is the script's value, leave out the semicolon after it.",
            "CS0200" when message.Contains($"{nameof(EditScriptGlobals)}.", StringComparison.Ordinal) =>
                "Keep the changed plan in a variable of your own, and end the script with that.",
            "CS8852" => "Plans and their parts never change: make a changed copy, as in train with { Line = \"IC2\" }.",
            "CS0029" or "CS0266" when message.Contains("Train>", StringComparison.Ordinal) =>
                "End with a plan, as Plan.RemoveTrains(train => ...) or Plan.ChangeTrains(train => ...) gives one.",
            "CS0029" or "CS0411" or "CS1503" or "CS1929" or "CS9135" when isAboutId =>
                "An id is no text: use its Value, as in Point.Id.Value.",
            _ => null,
        };
    }
}
