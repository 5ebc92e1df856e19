using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Railtakt.Core.Editing;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Where a script edits, so that what is seen while it runs can be laid at a line.</summary>
internal static class EditSites
{
    public static IEnumerable<EditSite> Calls(List<IOperation> operations) =>
        from call in operations.OfType<IInvocationOperation>()
        where call.TargetMethod.ContainingType.Is(typeof(PlanEditing))
        orderby call.Syntax.Span.End
        let statement = call.Syntax.AncestorsAndSelf().First(StartsStatement)

        // Where a call may be skipped, counting calls does not tell them apart.
        let mayBeSkipped = statement.DescendantNodesAndSelf(inner => inner is not AnonymousFunctionExpressionSyntax)
            .Any(inner => inner is ConditionalExpressionSyntax or SwitchExpressionSyntax)
        select new EditSite(call.TargetMethod.Name, statement.Line(), mayBeSkipped ? statement.Line() : LineOf(call));

    public static IEnumerable<ScriptLine> Times(List<IOperation> operations) =>
        operations.Where(SetsTime).Select(operation => operation.Syntax.Line()).Distinct();

    /// <summary>That of the method's name, which in a chain is not where the expression starts.</summary>
    public static ScriptLine LineOf(IInvocationOperation call) =>
        (call.Syntax is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax member } ? member.Name : call.Syntax).Line();

    private static bool StartsStatement(SyntaxNode node) => node is StatementSyntax or MemberDeclarationSyntax
        || node.Parent is AnonymousFunctionExpressionSyntax or ArrowExpressionClauseSyntax;

    private static bool SetsTime(IOperation operation) => operation switch
    {
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target } =>
            target.Property.Is(typeof(Call), nameof(Call.Arrival), nameof(Call.Departure)),
        IObjectCreationOperation made => made.Type.Is(typeof(Call)),
        _ => false,
    };
}
