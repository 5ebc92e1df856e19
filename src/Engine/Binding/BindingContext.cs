using Railtakt.Core.Input;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Binding;

internal enum ScriptPolicy
{
    Run,
    CompileOnly,
    Refuse,
}

/// <summary>What all the binding of one scenario shares.</summary>
internal sealed record BindingContext(Catalog Catalog, ProblemList Problems, string Folder, ScriptPolicy Scripts, ScriptWatchdog Watchdog)
{
    public const string RelativePaths = "Check the path. It starts from the folder of the YAML file, also after --set.";

    /// <summary>The scripts and other files that options name.</summary>
    public List<string> Files { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>A path relative to the scenario, as the user would reach it from here.</summary>
    public static string PathIn(string folder, Node node, string key) => node is Scalar { Text: { Length: > 0 } text } && !text.Contains('\0', StringComparison.Ordinal)
        ? Path.Combine(folder, text)
        : throw new BadInputException(node.Location, $"{key} cannot be {node.Quoted}", "Write a path, relative to this file.");

    public string ExistingFile(Node node, string key)
    {
        var path = PathIn(Folder, node, key);
        Files.Add(File.Exists(path) ? path : throw TextFile.NotFound(node.Location, path, RelativePaths));
        return path;
    }
}
