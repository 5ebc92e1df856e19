using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Tells Railtakt's own types and members among Roslyn's symbols.</summary>
internal static class Symbols
{
    public static bool Is(this ITypeSymbol? symbol, Type type) =>
        symbol?.Name == type.Name && symbol.ContainingNamespace?.ToDisplayString() == type.Namespace;

    public static bool Is(this ISymbol member, Type owner, params string[] names) =>
        names.Contains(member.Name) && member.ContainingType.Is(owner);

    /// <summary>What a value of this type names; null if it is none of the types for ids.</summary>
    public static NameKind? NameKindOf(this ITypeSymbol? type) => type switch
    {
        INamedTypeSymbol { Name: nameof(Nullable), TypeArguments: [var inner] } => inner.NameKindOf(),
        _ when type.Is(typeof(PointId)) => NameKind.PointId,
        _ when type.Is(typeof(TrainId)) => NameKind.Train,
        _ when type.Is(typeof(LineId)) => NameKind.Line,
        _ when type.Is(typeof(TrainType)) => NameKind.Type,
        _ => null,
    };

    /// <summary>What this property of a train or a point holds; null for any other.</summary>
    public static NameKind? NameKindOf(this IPropertySymbol property) => property.Name switch
    {
        nameof(Train.Id) when property.ContainingType.Is(typeof(Train)) => NameKind.TrainId,
        nameof(Train.Line) when property.ContainingType.Is(typeof(Train)) => NameKind.Line,
        nameof(Train.Type) when property.ContainingType.Is(typeof(Train)) => NameKind.Type,
        nameof(Point.Id) when property.ContainingType.Is(typeof(Point)) => NameKind.PointId,
        nameof(Point.Name) when property.ContainingType.Is(typeof(Point)) => NameKind.PointName,
        nameof(Point.Label) when property.ContainingType.Is(typeof(Point)) => NameKind.PointLabel,
        _ => null,
    };

    public static IOperation Unconverted(this IOperation value) =>
        value is IConversionOperation conversion ? conversion.Operand.Unconverted() : value;

    public static string? Text(this IOperation value) => value.ConstantValue is { HasValue: true, Value: string text } ? text : null;

    /// <summary>What a method is called on, then its arguments in the order of its parameters.</summary>
    public static List<IOperation> Operands(this IInvocationOperation call)
    {
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value);
        return call.Instance is { } instance ? [instance, .. arguments] : [.. arguments];
    }

    public static bool EndsScript(this SyntaxNode statement) =>
        statement.Parent is GlobalStatementSyntax { Parent: CompilationUnitSyntax script } last && script.Members[^1] == last;

    public static ScriptLine Line(this SyntaxNode node)
    {
        var place = node.GetLocation().GetLineSpan();
        return new(place.Path, place.StartLinePosition.Line + 1);
    }
}
