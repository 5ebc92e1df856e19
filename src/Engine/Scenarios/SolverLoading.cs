using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Yaml;
using Railtakt.Optimisation;

namespace Railtakt.Engine.Scenarios;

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
