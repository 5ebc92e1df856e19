using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Where a script's variables are set and read. Those at its top level are fields, so the compiler does not say.</summary>
internal sealed class Variables
{
    private readonly ILookup<ISymbol?, Write> _writes;
    private readonly ILookup<ISymbol?, IOperation> _reads;

    public Variables(List<IOperation> operations)
    {
        Writes = [.. operations.Select(WriteIn).OfType<Write>()];
        _writes = Writes.ToLookup(ISymbol? (write) => write.Variable, SymbolEqualityComparer.Default);
        _reads = operations.Where(use => Of(use) is not null && !IsSet(use)).ToLookup(Of, SymbolEqualityComparer.Default);
    }

    public List<Write> Writes { get; }

    public static ISymbol? Of(IOperation use) => use switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IFieldReferenceOperation { Field.DeclaringSyntaxReferences.IsEmpty: false } field => field.Field,
        _ => null,
    };

    public IEnumerable<IOperation> ReadsOf(ISymbol variable) => _reads[variable];

    public IEnumerable<Write> WritesOf(ISymbol variable) => _writes[variable];

    /// <summary>What a variable is declared with, if it keeps that.</summary>
    public IOperation? FixedValue(IOperation use) =>
        Of(use) is { } variable && _writes[variable].ToList() is [{ IsDeclaration: true } only] && !_reads[variable].Any(IsAltered)
            ? only.Value
            : null;

    private static Write? WriteIn(IOperation operation) => operation switch
    {
        IVariableDeclaratorOperation { Initializer.Value: var value } local => new(local.Symbol, value, operation.Syntax, true),
        IFieldInitializerOperation { InitializedFields: [var field] } given => new(field, given.Value, operation.Syntax, true),
        ISimpleAssignmentOperation set when Of(set.Target) is { } variable => new(variable, set.Value, operation.Syntax, false),
        _ => null,
    };

    private static bool IsSet(IOperation use) => use.Parent is ISimpleAssignmentOperation assignment && assignment.Target == use;

    private static bool IsAltered(IOperation use) => use.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == use,
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => IsAltered(tuple),
        _ => false,
    };
}

internal sealed record Write(ISymbol Variable, IOperation Value, SyntaxNode Syntax, bool IsDeclaration);
