using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Scenarios;

/// <summary>The <c>plugins</c> of a scenario or a study.</summary>
internal static class PluginList
{
    public const string Key = "plugins";

    /// <summary>A note on each plugin that has been edited since it was built. They must have loaded.</summary>
    public static IEnumerable<string> Outdated(Mapping root, string folder) =>
        from plugin in Binder.ItemsOf(root[Key])
        let path = BindingContext.PathIn(folder, plugin, Key)
        where PluginFiles.IsOlderThanItsSources(path, plugin.Location)
        select $"The plugin {plugin.Quoted} has changed since it was built, and runs as it was. Run: dotnet build {path}";

    public static Catalog Load(Mapping root, string folder, ScriptPolicy scripts, ProblemList problems)
    {
        var (catalog, faults) = (Catalog.BuiltIn, 0);
        foreach (var plugin in Binder.ItemsOf(root[Key]))
        {
            var extended = problems.Collect(() => scripts != ScriptPolicy.Refuse
                ? catalog.With(BindingContext.PathIn(folder, plugin, Key), plugin.Location)
                : throw new BadInputException(plugin.Location, $"--no-scripts refuses the plugin {plugin.Quoted}", "Remove it, or leave out --no-scripts if you trust it."));
            (catalog, faults) = extended is null ? (catalog, faults + 1) : (extended, faults);
        }

        // Without a plugin, every use of its extensions would be a further, misleading problem.
        if (faults > 0)
        {
            problems.ThrowIfAny();
        }

        return catalog;
    }
}
