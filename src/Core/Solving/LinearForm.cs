using Railtakt.Optimisation;

namespace Railtakt.Core.Solving;

/// <summary>
/// A model in the form that every file reader agrees on: one-sided rows, none of them empty, and no constant in the objective.
/// A last variable, fixed at 1, carries the constant.
/// </summary>
internal sealed class LinearForm
{
    public LinearForm(Model source)
    {
        var model = Linearisation.Of(source, SolverCapabilities.None);
        var one = model.NewInteger(1, 1);
        model.AddAtLeast(one, 1);
        (Domains, Objective) = (model.Domains, [.. model.Objective.Terms, new(one, model.Objective.Constant)]);
        Rows =
        [
            .. model.Rows
                .SelectMany(row => Sides(row).Select(side => (side.Sense, side.Limit, Terms: row.Expression.Terms.IsEmpty ? [new(one, 0)] : row.Expression.Terms)))
                .Select((row, index) => (FormattableString.Invariant($"r{index}"), row.Terms, row.Sense, row.Limit)),
        ];
    }

    public IReadOnlyList<Domain> Domains { get; }

    public ImmutableArray<Term> Objective { get; }

    public ImmutableArray<(string Name, ImmutableArray<Term> Terms, string Sense, double Limit)> Rows { get; }

    private static IEnumerable<(string Sense, double Limit)> Sides(Row row)
    {
        var (lower, upper) = (row.Lower - row.Expression.Constant, row.Upper - row.Expression.Constant);
        IEnumerable<(string Sense, double Limit)> sides = lower == upper ? [("=", lower)] : [(">=", lower), ("<=", upper)];
        return sides.Where(side => double.IsFinite(side.Limit));
    }
}
