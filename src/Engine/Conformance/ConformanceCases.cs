using Railtakt.Optimisation;

namespace Railtakt.Engine.Conformance;

/// <summary>What Railtakt relies on in a solver. Each case returns what went wrong, or null.</summary>
internal static class ConformanceCases
{
    private static readonly TimeSpan Brief = TimeSpan.FromSeconds(1);

    public static ImmutableArray<(string Name, Func<ISolver, string?> Run)> All { get; } =
    [
        ("optimal", solver => ExpectOptimum(solver, SampleModels.Fractional(), 107)),
        ("no objective", solver => ExpectOptimum(solver, SampleModels.FeasibilityOnly(), 0)),
        ("infeasible", solver => Expect(solver, SampleModels.Parity(), new(), Status.Infeasible)),
        ("enforced rows", solver => ExpectOptimum(solver, SampleModels.Enforced(), 20)),
        ("cumulative", solver => ExpectOptimum(solver, SampleModels.Scheduling(), 108)),
        ("large coefficients", solver => ExpectOptimum(solver, SampleModels.LargeCoefficients(), 1e9 + 3)),
        ("hints", Hints),
        ("time limit with a solution", solver => Expect(solver, SampleModels.MarketSplit(withSlack: true), new() { TimeLimit = Brief }, Status.Feasible)),
        ("time limit without a solution", solver => Expect(solver, SampleModels.MarketSplit(withSlack: false), new() { TimeLimit = Brief }, Status.NoSolution)),
        ("cancellation", Cancellation),
        ("concurrent calls", solver => Enumerable.Range(0, 4).AsParallel().Select(_ => ExpectOptimum(solver, SampleModels.Scheduling(), 108)).FirstOrDefault(fault => fault is not null)),
    ];

    // Whether they are good, bad or partial, hints never change the optimum.
    private static string? Hints(ISolver solver) => new double[][] { [4, 1], [10, 10], [0, 0], [7] }.Select(hints =>
    {
        var model = SampleModels.Fractional();
        foreach (var (index, value) in hints.Index())
        {
            model.Hint(new Variable(index), value);
        }

        return ExpectOptimum(solver, model, 107);
    }).FirstOrDefault(fault => fault is not null);

    private static string? Cancellation(ISolver solver)
    {
        using var soon = new CancellationTokenSource(Brief);
        return Expect(solver, SampleModels.MarketSplit(withSlack: false), new() { Stop = new(canceled: true) }, Status.NoSolution)
            ?? Expect(solver, SampleModels.MarketSplit(withSlack: true), new() { Stop = soon.Token }, Status.Feasible, Status.NoSolution);
    }

    private static string? ExpectOptimum(ISolver solver, Model model, double optimum)
    {
        var result = solver.Solve(model, new());
        return Fault(model, result, [Status.Optimal]) ?? (model.Objective.ValueAt(result.Values), result.Bound) switch
        {
            var (objective, _) when Math.Abs(objective - optimum) > 0.01 => $"the objective is {objective}, not {optimum}",
            var (_, bound) when Math.Abs(bound - optimum) > 0.01 + (1e-6 * optimum) => $"the bound is {bound}, not {optimum}",
            _ => null,
        };
    }

    private static string? Expect(ISolver solver, Model model, SolveSettings settings, params Status[] statuses) => Fault(model, solver.Solve(model, settings), statuses);

    private static string? Fault(Model model, SolveResult result, Status[] statuses) =>
        !statuses.Contains(result.Status) ? $"the status is {result.Status}, not {string.Join(" or ", statuses)}"
        : !result.HasSolution ? (result.Status == Status.NoSolution && !(result.Bound < double.PositiveInfinity) ? $"the bound is {result.Bound} without a proof" : null)
        : !IsSolution(model, result) ? "the values break the model"
        : !(result.Bound <= (model.Objective.ValueAt(result.Values) * (1 + 1e-6)) + 0.01) ? $"the bound {result.Bound} is above the objective"
        : null;

    private static bool IsSolution(Model model, SolveResult result) =>
        result.Values.Length == model.Domains.Count
        && model.Domains.Zip(result.Values).All(entry => entry.Second >= entry.First.Lower && entry.Second <= entry.First.Upper && double.IsInteger(entry.Second))
        && model.Rows.Where(row => row.EnforcedBy.All(literal => result[literal]))
            .All(row => row.Expression.ValueAt(result.Values) is var value && value >= row.Lower - 1e-6 && value <= row.Upper + 1e-6);
}
