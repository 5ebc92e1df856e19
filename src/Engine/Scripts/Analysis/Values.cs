using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Follows an expression back through variables, choices and written-out lists, to what it may be.</summary>
internal sealed class Values(List<IOperation> operations, Variables variables)
{
    // Fields may be declared with each other.
    private const int Deepest = 8;

    private static readonly string[] Copying =
    [
        "Create", "ToArray", "ToList", "ToHashSet", "ToImmutableArray", "ToImmutableList", "ToImmutableHashSet", "ToFrozenSet",
    ];

    private static readonly string[] Asking = ["Any", "All", "Exists", "TrueForAll", "Count", "Where", "Select", "SelectMany", "Sum"];

    private readonly ILookup<ISymbol?, IOperation> _loops = operations.OfType<IForEachLoopOperation>().ToLookup(
        loop => (loop.LoopControlVariable as IVariableDeclaratorOperation)?.Symbol,
        loop => loop.Collection,
        SymbolEqualityComparer.Default);

    /// <summary>Constants, and whatever cannot be followed further.</summary>
    public IEnumerable<IOperation> Of(IOperation value) => Of(value, 0);

    /// <summary>Likewise for the items of a list, or the keys of a dictionary.</summary>
    public IEnumerable<IOperation> In(IOperation list) => In(list, 0);

    private IEnumerable<IOperation> Of(IOperation value, int depth)
    {
        var plain = value.Unconverted();
        if (depth > Deepest)
        {
            return [plain];
        }

        IEnumerable<IOperation>? sources = plain switch
        {
            IObjectCreationOperation { Arguments: [var text] } id when id.Type.NameKindOf() is not null => [text.Value],
            IConditionalOperation { WhenFalse: { } otherwise } choice => [choice.WhenTrue, otherwise],
            ISwitchExpressionOperation choice => choice.Arms.Select(arm => arm.Value),
            ILocalReferenceOperation item when _loops[item.Local].FirstOrDefault() is { } list => In(list, depth + 1).DefaultIfEmpty(item),
            IParameterReferenceOperation item when ListOf(item, depth + 1) is { } list => In(list, depth + 1),
            _ => variables.FixedValue(plain) is { } declared ? [declared] : null,
        };
        return sources?.SelectMany(source => source == plain ? [plain] : Of(source, depth + 1)) ?? [plain];
    }

    // A text is a list of letters, and no name.
    private IEnumerable<IOperation> In(IOperation list, int depth) =>
        Of(list, depth).Where(source => source.Text() is null).SelectMany(source => source switch
        {
            _ when depth > Deepest => [source],
            IArrayCreationOperation { Initializer: { } array } => array.ElementValues.SelectMany(item => Of(item, depth + 1)),
            ICollectionExpressionOperation items => items.Elements.SelectMany(item => Of(item, depth + 1)),
            IObjectCreationOperation { Initializer: { } filled } => filled.Initializers.SelectMany(entry => Of(KeyOf(entry), depth + 1)),
            IObjectCreationOperation { Arguments: [var first, ..] } => In(first.Value, depth + 1),
            IInvocationOperation copy when Copying.Contains(copy.TargetMethod.Name) => copy.Operands().SelectMany(operand =>
                operand.Unconverted().Text() is null ? In(operand, depth + 1) : [operand.Unconverted()]),
            _ => [source],
        });

    // The list whose items a lambda is asked about, if that is written out.
    private IOperation? ListOf(IParameterReferenceOperation item, int depth)
    {
        var (lambda, owner) = (item.Parent, item.Parameter.ContainingSymbol);
        while (lambda is not null && !SymbolEqualityComparer.Default.Equals((lambda as IAnonymousFunctionOperation)?.Symbol, owner))
        {
            lambda = lambda.Parent;
        }

        return item.Parameter is { Ordinal: 0, Type.SpecialType: SpecialType.System_String }
            && lambda?.Parent?.Parent?.Parent is IInvocationOperation query && Asking.Contains(query.TargetMethod.Name)
            && query.Operands()[0] is var list && In(list, depth).Any(source => source.Text() is not null)
            ? list
            : null;
    }

    private static IOperation KeyOf(IOperation entry) => entry switch
    {
        IInvocationOperation { Arguments: [var key, ..] } => key.Value,
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments: [var key] } } => key.Value,
        _ => entry,
    };
}
