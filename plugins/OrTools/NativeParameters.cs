using System.ComponentModel;
using Railtakt.Optimisation;

namespace Railtakt.OrTools;

/// <summary>The options of every backend here. Parameters are tried on the solver while the scenario is read, as some abort on a bad one.</summary>
internal abstract record NativeParameters : IExtensionOptions
{
    private const double Tolerance = 1e-4;

    // As CBC, HiGHS and the licensed solvers name what discards solutions above a cost.
    private static readonly string[] Cutoffs = ["cuto", "cutup", "objective_bound"];

    [Description("The solver's own parameters, under its own names. They override Railtakt's settings.")]
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = ImmutableDictionary<string, string>.Empty;

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (Absence() is { } absence)
        {
            return [absence];
        }

        List<OptionProblem> refused =
        [
            .. from parameter in Parameters
               let remedy = RemedyIfRefused(parameter.Key, parameter.Value)
               where remedy is not null
               select new OptionProblem(nameof(Parameters), $"the solver refuses \"{parameter.Key}: {parameter.Value}\"", remedy),
        ];
        return refused.Count == 0 && Parameters.Count > 1 && RemedyIfRefusedTogether() is { } together
            ? [new(nameof(Parameters), "the solver refuses these parameters together", together)]
            : refused;
    }

    /// <summary>With a wider gap or a cutoff of the user's, a solver claims what the step must not take for proven.</summary>
    public SolveResult Qualified(SolveResult result, Model model, SolveSettings settings)
    {
        if (result.Status == Status.Infeasible && Parameters.Keys.Any(IsCutoff))
        {
            return result with { Status = Status.NoSolution, Bound = double.NegativeInfinity };
        }

        if (result.Status != Status.Optimal || Parameters.Count == 0)
        {
            return result;
        }

        var objective = model.Objective.ValueAt(result.Values);
        var allowed = (settings.RelativeGap + Tolerance) * Math.Max(Math.Abs(objective), 1);
        return objective - result.Bound > allowed ? result with { Status = Status.Feasible } : result;
    }

    protected virtual OptionProblem? Absence() => null;

    protected virtual string? RemedyIfRefusedTogether() => null;

    protected abstract string? RemedyIfRefused(string name, string value);

    private static bool IsCutoff(string name) => Cutoffs.Any(part => name.Contains(part, StringComparison.OrdinalIgnoreCase));
}
