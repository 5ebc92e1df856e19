using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Two things that a script compares, in whichever of C#'s ways.</summary>
/// <param name="Syntax">Where.</param>
/// <param name="One">One side.</param>
/// <param name="Other">The other side; for <see cref="IsLookup"/>, the list.</param>
internal sealed record Comparison(SyntaxNode Syntax, IOperation One, IOperation Other)
{
    public bool IsLookup { get; init; }

    /// <summary>Whether the other need only be a part of the one.</summary>
    public bool IsPart { get; init; }

    /// <summary>Whether both are compared as objects, so that a text is not made an id first.</summary>
    public bool IsUntyped { get; init; }

    /// <summary>Whether it is given a way of comparing, which may ignore case.</summary>
    public bool HasComparer { get; init; }
}

internal static class Comparisons
{
    public static Comparison? In(IOperation operation) => operation switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } equality =>
            new(operation.Syntax, equality.LeftOperand, equality.RightOperand),
        IConstantPatternOperation pattern when Tested(pattern) is { } tested => new(operation.Syntax, tested, pattern.Value),
        ISingleValueCaseClauseOperation { Parent.Parent: ISwitchOperation choice } clause =>
            new(operation.Syntax, choice.Value, clause.Value),
        IPropertyReferenceOperation { Instance: { } table, Arguments: [var key] } when !IsSet(operation) =>
            new(operation.Syntax, key.Value, table) { IsLookup = true },
        IInvocationOperation call when call.Operands() is [var first, var second, ..] => InCall(call, first, second),
        _ => null,
    };

    private static Comparison? InCall(IInvocationOperation call, IOperation first, IOperation second)
    {
        var method = call.TargetMethod;
        var isOnText = method.ContainingType.SpecialType == SpecialType.System_String;
        var isUntyped = method.Parameters is [{ Type.SpecialType: SpecialType.System_Object }, ..];
        Comparison? comparison = method.Name switch
        {
            "Equals" => new(call.Syntax, first, second) { IsUntyped = isUntyped },
            "Contains" or "StartsWith" or "EndsWith" when isOnText => new(call.Syntax, first, second) { IsPart = true },
            "Contains" or "ContainsKey" or "TryGetValue" or "GetValueOrDefault" or "IndexOf" when !isOnText =>
                new(call.Syntax, second, first) { IsLookup = true },
            _ => null,
        };
        return comparison is null ? null : comparison with { HasComparer = call.Operands().Skip(2).Any(MayIgnoreCase) };
    }

    public static bool MayIgnoreCase(IOperation argument) => argument.Unconverted() switch
    {
        IFieldReferenceOperation { Field: { Name: nameof(StringComparison.Ordinal) } } => false,
        IPropertyReferenceOperation { Property.Name: nameof(StringComparer.Ordinal) } => false,
        var other => other.Type.Is(typeof(StringComparison)) || other.Type.Is(typeof(StringComparer)),
    };

    private static bool IsSet(IOperation target) => target.Parent is ISimpleAssignmentOperation set && set.Target == target;

    // What a pattern is matched against.
    private static IOperation? Tested(IPatternOperation pattern) => pattern.Parent switch
    {
        IBinaryPatternOperation or INegatedPatternOperation => Tested((IPatternOperation)pattern.Parent),
        IPropertySubpatternOperation property => property.Member,
        IIsPatternOperation test => test.Value,
        ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } => choice.Value,
        IPatternCaseClauseOperation { Parent.Parent: ISwitchOperation choice } => choice.Value,
        IRecursivePatternOperation whole when Tested(whole)?.Unconverted() is ITupleOperation tuple =>
            tuple.Elements.ElementAtOrDefault(whole.DeconstructionSubpatterns.IndexOf(pattern)),
        _ => null,
    };
}
