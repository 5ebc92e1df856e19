namespace Railtakt.Engine.Plugins;

/// <summary>The extensions that a scenario can name.</summary>
internal sealed class Catalog
{
    private static readonly Lazy<Catalog> LazyBuiltIn = new(LoadBuiltIn);

    private Catalog(IEnumerable<ExtensionInfo> extensions) =>
        Extensions = [.. extensions.OrderBy(extension => ExtensionKind.All.IndexOf(extension.Kind)).ThenBy(extension => extension.Name, StringComparer.Ordinal)];

    public static Catalog BuiltIn => LazyBuiltIn.Value;

    public ImmutableArray<ExtensionInfo> Extensions { get; }

    public ITableFormat Tables => OfKind(typeof(IFormat)).Select(format => format.CreateWithDefaults()).OfType<ITableFormat>().First();

    public IEnumerable<ExtensionInfo> OfKind(Type contract) => Extensions.Where(extension => extension.Kind.Contract == contract);

    public ExtensionInfo? Find(Type contract, string name) => OfKind(contract).FirstOrDefault(extension => extension.Name == name);

    public Catalog With(string pluginPath, SourceLocation namedAt, bool isBuiltIn = false)
    {
        var catalog = new Catalog(Extensions.Concat(PluginLoading.Load(pluginPath, namedAt, isBuiltIn)));
        var namesakes = catalog.Extensions.GroupBy(extension => (extension.Kind, extension.Name)).FirstOrDefault(group => group.Count() > 1)?.ToList();
        return namesakes is [var first, var second, ..]
            ? throw new BadInputException(namedAt, $"{first.Plugin} and {second.Plugin} both have the {first.Kind.Name} \"{first.Name}\"", "Rename it in one, or load only one of them.")
            : catalog;
    }

    private static Catalog LoadBuiltIn()
    {
        // The package gives the folder a longer name, since a program that embeds the engine may have plugins of its own.
        var packaged = Path.Combine(AppContext.BaseDirectory, "railtakt-plugins");
        var folder = Directory.Exists(packaged) ? packaged : Path.Combine(AppContext.BaseDirectory, "plugins");
        return Directory.Exists(folder)
            ? Directory.GetDirectories(folder).Order(StringComparer.Ordinal).Aggregate(new Catalog([]), (catalog, plugin) => catalog.With(plugin, new(plugin), isBuiltIn: true))
            : throw new BadInputException(new(folder), "the built-in plugins are missing",
                "Keep the folder plugins beside the railtakt program, or railtakt-plugins beside your own.");
    }
}
