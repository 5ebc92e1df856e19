using Railtakt.Core.Input;
using Railtakt.Host.Binding;
using Railtakt.Host.Plugins;
using Railtakt.Host.Yaml;
using Railtakt.Optimisation;

namespace Railtakt.Host.Scenarios;

/// <summary>Makes a solver that is named on the command line, without a scenario.</summary>
internal static class SolverLoading
{
    public static ISolver Load(string yaml, IEnumerable<string> plugins)
    {
        var (problems, catalog) = (new ProblemList(), plugins.Aggregate(Catalog.BuiltIn, (known, plugin) => known.With(plugin, new("--plugin"))));
        var binder = new Binder(new(catalog, problems, "", ScriptPolicy.Run, new()), Plan.Empty);
        var solver = binder.Bind<ISolver>(YamlReading.ReadValue(yaml, new("SOLVER"), problems), "the solver");
        problems.ThrowIfAny();
        return solver ?? throw new InvalidOperationException("There is no solver, and nothing says why.");
    }
}
