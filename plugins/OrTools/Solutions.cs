using Railtakt.Optimisation;

namespace Railtakt.OrTools;

internal static class Solutions
{
    /// <summary>Floating-point solvers leave integers a hair off.</summary>
    public static ImmutableArray<double> Rounded(Model model, IEnumerable<double> values) =>
        [.. values.Zip(model.Domains, (value, domain) => domain.IsInteger ? Math.Round(value) : value)];

    /// <summary>The cost of each variable, by index.</summary>
    public static double[] Costs(Model model)
    {
        var costs = new double[model.Domains.Count];
        foreach (var (variable, coefficient) in model.Objective.Terms)
        {
            costs[variable.Index] = coefficient;
        }

        return costs;
    }
}
