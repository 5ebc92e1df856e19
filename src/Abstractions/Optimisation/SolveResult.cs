namespace Railtakt.Optimisation;

/// <summary>What a solver found.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Values">Each variable's value, by index; empty without a solution.</param>
/// <param name="Bound">No solution has a lower objective; minus infinity where nothing is known.</param>
public sealed record SolveResult(Status Status, ImmutableArray<double> Values, double Bound)
{
    /// <summary>The result for a model that has no solution.</summary>
    public static SolveResult Infeasible { get; } = new(Status.Infeasible, [], double.PositiveInfinity);

    /// <summary>The result of stopping with neither a solution nor a bound.</summary>
    public static SolveResult NoSolution { get; } = new(Status.NoSolution, [], double.NegativeInfinity);

    /// <summary>The work done, in the units of <see cref="SolveSettings.WorkLimit"/>; the same on every run.</summary>
    public double Work { get; init; }

    /// <summary>Whether <see cref="Values"/> holds a solution.</summary>
    public bool HasSolution => Status is Status.Optimal or Status.Feasible;

    /// <summary>The value of a variable.</summary>
    public double this[Variable variable] => Values.IsEmpty ? throw new InvalidOperationException("The solver found no solution; ask HasSolution first.") : Values[variable.Index];

    /// <summary>Whether a literal holds.</summary>
    public bool this[Literal literal] => this[literal.Variable] > 0.5 != literal.IsNegated;
}
