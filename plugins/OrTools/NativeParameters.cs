using System.ComponentModel;
using Railtakt.Optimisation;

namespace Railtakt.OrTools;

/// <summary>The options of every backend here. Parameters are tried on the solver while the scenario is read, as some abort on a bad one.</summary>
internal abstract record NativeParameters : IExtensionOptions
{
    private const double Tolerance = 1e-4;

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

    /// <summary>With a wider gap of the user's, a solver calls optimal what the step must not take for proven.</summary>
    public SolveResult Qualified(SolveResult result, Model model, SolveSettings settings)
    {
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
}
