using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Railtakt.Core.Editing;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Finds changed copies that a script makes and then never uses.</summary>
internal sealed class DroppedEdits(List<IOperation> operations, Variables variables)
{
    public IEnumerable<ScriptWarning> Warnings() =>
        operations.OfType<IExpressionStatementOperation>().Select(Dropped).Concat(variables.Writes.Select(Lost)).OfType<ScriptWarning>();

    private static ScriptWarning? Dropped(IExpressionStatementOperation statement)
    {
        var isScriptsValue = statement.Syntax is ExpressionStatementSyntax { SemicolonToken.Span.IsEmpty: true };
        var value = statement.Operation is IConditionalAccessOperation access ? access.WhenNotNull : statement.Operation;
        if (isScriptsValue || value is not IInvocationOperation call || !IsEdit(call))
        {
            return null;
        }

        var name = call.TargetMethod.Name;
        var owner = call.TargetMethod.DeclaringSyntaxReferences.IsEmpty ? "Plan." : "";
        var remedy = !call.Type.Is(typeof(Plan)) ? "It gives a changed copy, and changes nothing in place: put that into the plan."
            : statement.Syntax.EndsScript() ? "If it is the script's value, leave out the semicolon after it."
            : $"Plans never change: write \"var changed = {owner}{name}(...);\" and go on with that.";
        return new(EditSites.LineOf(call), $"the result of {name} is dropped", remedy);
    }

    private static bool IsEdit(IOperation value) => value.Unconverted() switch
    {
        IWithOperation => true,
        IConditionalOperation { WhenFalse: { } otherwise } choice => IsEdit(choice.WhenTrue) || IsEdit(otherwise),
        IInvocationOperation call => GivesCopy(call.TargetMethod),
        _ => false,
    };

    private static bool GivesCopy(IMethodSymbol method)
    {
        var (owner, result) = (method.ContainingType, method.ReturnType);
        if (owner.Is(typeof(PlanEditing)))
        {
            return method.Name is not (nameof(PlanEditing.Train) or nameof(PlanEditing.Point));
        }

        // One of the script's own, which takes a plan, a train or a call and gives one back.
        if (!method.DeclaringSyntaxReferences.IsEmpty || method.MethodKind == MethodKind.DelegateInvoke)
        {
            var isOfModel = result.Is(typeof(Plan)) || result.Is(typeof(Train)) || result.Is(typeof(Call));
            var takesOne = method.Parameters.Any(parameter => SymbolEqualityComparer.Default.Equals(parameter.Type, result));
            return isOfModel && (takesOne || IsOnlyAnEdit(method));
        }

        var isQuery = owner.ContainingNamespace.ToDisplayString() == typeof(Enumerable).Namespace
            && result.Name is "IEnumerable" or "IOrderedEnumerable";
        var isCopy = IsImmutable(owner) && IsImmutable(result) && !method.IsStatic;
        return isQuery || isCopy;
    }

    // It is one of the plan edits under another name, and so can have no other purpose.
    private static bool IsOnlyAnEdit(IMethodSymbol method) => method.DeclaringSyntaxReferences is [var declared]
        && declared.GetSyntax().ChildNodes().OfType<ArrowExpressionClauseSyntax>().FirstOrDefault()?.Expression is
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call }
        && typeof(PlanEditing).GetMember(call.Name.Identifier.Text) is [System.Reflection.MethodInfo edit, ..]
        && edit.ReturnType == typeof(Plan);

    private static bool IsImmutable(ITypeSymbol type) =>
        type.ContainingType is null && type.ContainingNamespace?.ToDisplayString() == typeof(ImmutableArray).Namespace;

    private static SyntaxNode? FunctionOf(SyntaxNode node) => node.Ancestors().FirstOrDefault(outer =>
        outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or BaseMethodDeclarationSyntax
            or BasePropertyDeclarationSyntax or BaseTypeDeclarationSyntax or QueryBodySyntax);

    private static IEnumerable<SyntaxNode> LoopsAround(SyntaxNode node) => node.Ancestors().TakeWhile(outer => outer != FunctionOf(node))
        .Where(outer => outer is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax);

    // The block or script of which a write is a statement of its own, so that it is made whenever that is run through.
    private static SyntaxNode? BlockOf(Write write) => write.Syntax.FirstAncestorOrSelf<SyntaxNode>(IsStatement) switch
    {
        { Parent: GlobalStatementSyntax global } => global.Parent,
        var statement => statement?.Parent,
    };

    private static bool IsStatement(SyntaxNode node) => node is StatementSyntax or FieldDeclarationSyntax;

    private static bool Jumps(SyntaxNode block) => block.DescendantNodes(inner => inner is not AnonymousFunctionExpressionSyntax)
        .Any(inner => inner is BreakStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax or TryStatementSyntax);

    private ScriptWarning? Lost(Write write)
    {
        var (name, reads) = (write.Variable.Name, variables.ReadsOf(write.Variable).Select(read => read.Syntax).ToList());
        if (!IsEdit(write.Value) || !CanBeFollowed(write, reads))
        {
            return null;
        }

        var loops = LoopsAround(write.Syntax).Where(loop => !write.IsDeclaration).ToList();
        var (at, block) = (write.Syntax.Line(), BlockOf(write));
        var nextRead = reads.Where(read => read.SpanStart >= write.Syntax.Span.End).Min(read => (int?)read.SpanStart);

        // What only goes into the next turn's edit is lost too, if nothing comes after.
        if (loops.Exists(loop => reads.Exists(read => loop.Contains(read) && (nextRead is not null || !write.Syntax.Contains(read)))))
        {
            return null;
        }

        if (nextRead is null)
        {
            return new(at, $"the changed copy in \"{name}\" is never used", $"Go on with \"{name}\", as the original stays as it was.");
        }

        if (block is null || Jumps(block))
        {
            return null;
        }

        var overwrite = variables.WritesOf(write.Variable).FirstOrDefault(other => other.Syntax.Parent is ExpressionStatementSyntax
            && BlockOf(other) == block && other.Syntax.SpanStart > write.Syntax.SpanStart && other.Syntax.Span.End <= nextRead);
        if (overwrite is not null && block is BlockSyntax or CompilationUnitSyntax)
        {
            return new(at, $"the changed copy in \"{name}\" is replaced before it is used", $"Make the next edit on \"{name}\".");
        }

        var isEveryTurn = loops is [var inner, ..] && (block == inner || block.Parent == inner || IsAllThatIsDone(write, inner));
        return isEveryTurn && write.Value.Type.Is(typeof(Plan))
            ? new(at, $"each turn of the loop replaces \"{name}\", so only the last edit counts", $"Make the edit on \"{name}\".")
            : null;
    }

    // Under a condition it may be a search for the best, but that would keep a score too.
    private static bool IsAllThatIsDone(Write write, SyntaxNode loop) =>
        !Jumps(loop) && !loop.DescendantNodes().OfType<ReturnStatementSyntax>().Any()
        && loop.DescendantNodes().OfType<ExpressionStatementSyntax>().All(statement => statement.Contains(write.Syntax));

    // Only within one function and file does the order of the text tell what runs first.
    private static bool CanBeFollowed(Write write, List<SyntaxNode> reads)
    {
        var function = FunctionOf(write.Syntax);
        var isLoaded = write.Syntax.SyntaxTree.FilePath != ScriptSource.OwnName;
        var outlives = write.Variable is IParameterSymbol { RefKind: not RefKind.None }
            || (write.Variable is IFieldSymbol && (function is not null || isLoaded))
            || (function is not null && !write.Variable.DeclaringSyntaxReferences.All(place => function.Span.Contains(place.Span)));
        var isAsValue = !write.IsDeclaration && write.Syntax.Parent is not ExpressionStatementSyntax;
        var hasGoto = write.Syntax.SyntaxTree.GetRoot().DescendantNodes().Any(node => node is GotoStatementSyntax);
        return !outlives && !isAsValue && !hasGoto
            && reads.TrueForAll(read => read.SyntaxTree == write.Syntax.SyntaxTree && FunctionOf(read) == function);
    }
}
