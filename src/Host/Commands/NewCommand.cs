using System.CommandLine;
using System.Text.RegularExpressions;
using Railtakt.Engine;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Schema;

namespace Railtakt.Host.Commands;

/// <summary>Copies a starting point from the templates beside the program.</summary>
internal sealed partial class NewCommand : Command
{
    private const string Ending = ".template";

    public NewCommand(Terminal terminal)
        : base("new", "Start a scenario or a plugin in a new folder.")
    {
        var kind = new Argument<string>("KIND") { Description = "What to start." }.AcceptOnlyFromAmong("scenario", "plugin");
        var folder = new Argument<string?>("DIR") { Arity = ArgumentArity.ZeroOrOne, Description = "A new or empty folder. Default: my-scenario or my-plugin." };
        Add(kind);
        Add(folder);
        SetAction(parsed => Create(parsed.GetRequiredValue(kind), parsed.GetValue(folder) ?? $"my-{parsed.GetRequiredValue(kind)}", terminal));
    }

    private static void Create(string kind, string folder, Terminal terminal)
    {
        EmptyFolder.Require(folder, new("railtakt new"));
        var name = ProjectName(folder);
        Copy("network", Path.Combine(folder, "north-holland"), name);
        Copy(kind, folder, name);
        File.WriteAllText(Path.Combine(folder, "railtakt.schema.json"), JsonText.Of(new ScenarioSchema(Catalog.BuiltIn).Build()) + "\n");
        terminal.Print($"Wrote {folder}. Next:");
        if (kind == "plugin")
        {
            terminal.Print($"  dotnet build {folder}");
        }

        terminal.Print($"  railtakt run {Path.Combine(folder, "scenario.yaml")}");
    }

    // Never Railtakt's own name, whose assemblies the host supplies.
    private static string ProjectName(string folder) =>
        string.Concat(Word().Matches(new DirectoryInfo(folder).Name).Select(word => char.ToUpperInvariant(word.Value[0]) + word.Value[1..])) is { Length: > 0 } name
        && !name.Equals("railtakt", StringComparison.OrdinalIgnoreCase) ? name : "MyPlugin";

    private static void Copy(string template, string folder, string name)
    {
        var source = Path.Combine(AppContext.BaseDirectory, "templates", template);
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(folder, Filled(Path.GetRelativePath(source, file).Replace(Ending, "", StringComparison.Ordinal)));
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? folder);
            File.WriteAllBytes(target, target.EndsWith(".nupkg", StringComparison.Ordinal) ? File.ReadAllBytes(file) : System.Text.Encoding.UTF8.GetBytes(Filled(File.ReadAllText(file))));
        }

        string Filled(string text) => text.Replace("PluginName", name, StringComparison.Ordinal).Replace("RAILTAKT_VERSION", ProductVersion.Of(typeof(Plan).Assembly), StringComparison.Ordinal);
    }

    [GeneratedRegex("[A-Za-z][A-Za-z0-9]*")]
    private static partial Regex Word();
}
