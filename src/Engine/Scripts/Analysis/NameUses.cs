using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Railtakt.Core.Editing;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>The names of points, trains, lines and types that a script looks for, gives, or compares in vain.</summary>
internal sealed class NameUses(List<IOperation> operations, Values values)
{
    private const int Deepest = 8;

    private readonly List<Comparison> _comparisons = [.. operations.Select(Comparisons.In).OfType<Comparison>()];

    public IEnumerable<Mention> Mentions()
    {
        // A comparison knows more about a text than its conversion to an id does.
        var all = _comparisons.SelectMany(Compared).Concat(operations.SelectMany(Passed));
        return all.DistinctBy(mention => (mention.Text, mention.At, mention.Kind == NameKind.Train ? NameKind.TrainId : mention.Kind));
    }

    public IEnumerable<NewName> NewNames() => operations.SelectMany(operation => operation switch
    {
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target } set when target.Property.NameKindOf() is { } kind =>
            Given(kind, set.Value),
        IObjectCreationOperation made when made.Type.Is(typeof(Train)) => Given(NameKind.TrainId, IdOf(made)),
        IObjectCreationOperation made when made.Type.Is(typeof(Point)) => Given(NameKind.PointId, IdOf(made)),
        _ => [],
    }).Distinct();

    public IEnumerable<ScriptWarning> Warnings()
    {
        foreach (var comparison in _comparisons.Where(comparison => !comparison.IsLookup && !comparison.IsPart))
        {
            IOperation[] sides = [comparison.One.Unconverted(), comparison.Other.Unconverted()];
            var kinds = Array.ConvertAll(sides, side => SubjectOf(side)?.Kind);
            var hasText = sides.Any(side => side.Type?.SpecialType == SpecialType.System_String);
            if (kinds.Contains(NameKind.PointId) && kinds.Contains(NameKind.PointName))
            {
                yield return new(comparison.Syntax.Line(), "this compares a point's id with a name", "Compare Id with Id.");
            }
            else if (comparison.IsUntyped && hasText && sides.Any(side => side.Type.NameKindOf() is not null))
            {
                yield return new(comparison.Syntax.Line(), "this Equals never holds, as an id is no text", "Compare with ==.");
            }
        }
    }

    private static IOperation IdOf(IObjectCreationOperation made) =>
        made.Arguments.First(argument => argument.Parameter?.Ordinal == 0).Value;

    private static IEnumerable<Mention> Mentioned(NameKind kind, IEnumerable<IOperation> sources) =>
        from source in sources
        let text = source.Text()
        where !string.IsNullOrEmpty(text)
        select new Mention(kind, text, source.Syntax.Line());

    private IEnumerable<NewName> Given(NameKind kind, IOperation value) =>
        values.Of(value).Select(source => new NewName(kind, source.Text()));

    private IEnumerable<Mention> Compared(Comparison comparison)
    {
        var (one, other) = (comparison.One, comparison.Other);
        if (SubjectOf(one) is null && !comparison.IsLookup && !comparison.IsPart)
        {
            (one, other) = (other, one);
        }

        if (SubjectOf(one) is not { } subject)
        {
            return [];
        }

        var listIgnoresCase = comparison.IsLookup && values.Of(other).SelectMany(list => list.Descendants()).Any(Comparisons.MayIgnoreCase);
        var ignoresCase = subject.IgnoresCase || comparison.HasComparer || listIgnoresCase;
        return Mentioned(subject.Kind, comparison.IsLookup ? values.In(other) : values.Of(other))
            .Select(mention => mention with { IgnoresCase = ignoresCase, IsPart = comparison.IsPart });
    }

    // A text that becomes an id, or that a plan edit takes for a point.
    private IEnumerable<Mention> Passed(IOperation operation) => operation switch
    {
        IConversionOperation conversion when conversion.Type.NameKindOf() is { } kind => Mentioned(kind, values.Of(conversion)),
        IObjectCreationOperation made when made.Type.NameKindOf() is { } kind => Mentioned(kind, values.Of(made)),
        IInvocationOperation call when TakesPoint(call.TargetMethod) => Mentioned(NameKind.Point, values.Of(call.Operands()[1])),
        _ => [],
    };

    private static bool TakesPoint(IMethodSymbol method) =>
        method.Is(typeof(PlanEditing), nameof(PlanEditing.Point), nameof(PlanEditing.LengthenStops));

    private Subject? SubjectOf(IOperation value, int depth = 0)
    {
        var source = depth < Deepest && values.Of(value).Take(2).ToList() is [var only] ? only : null;
        var subject = source switch
        {
            IConditionalAccessOperation access => SubjectOf(access.WhenNotNull, depth + 1),
            IPropertyReferenceOperation read when read.Property.NameKindOf() is { } kind => new(kind),
            IPropertyReferenceOperation { Property.Name: nameof(PointId.Value), Instance: { } id } when id.Type.NameKindOf() is not null =>
                SubjectOf(id, depth + 1),
            IInvocationOperation { Instance: { } text, Arguments: [] } call => call.TargetMethod.Name switch
            {
                "ToString" or "Trim" => SubjectOf(text, depth + 1),
                "ToUpper" or "ToLower" or "ToUpperInvariant" or "ToLowerInvariant" when SubjectOf(text, depth + 1) is { } inner =>
                    inner with { IgnoresCase = true },
                _ => null,
            },
            _ => null,
        };
        return subject ?? (value.Unconverted().Type.NameKindOf() is { } named ? new(named) : null);
    }

    private sealed record Subject(NameKind Kind, bool IgnoresCase = false);
}
