using Railtakt.Core.Input;

namespace Railtakt.Engine.Plugins;

/// <summary>Finds a plugin's assembly from what a scenario names: the file, its output folder, or its project folder.</summary>
internal static class PluginFiles
{
    private const string ManifestEnding = ".deps.json";

    public static string MainAssembly(string path, SourceLocation namedAt) =>
        File.Exists(path) ? path
        : !Directory.Exists(path) ? throw TextFile.NotFound(namedAt, path)
        : IsProject(path) ? LatestBuild(path, namedAt)
        : Directory.GetFiles(path, "*" + ManifestEnding) is [var manifest] ? AssemblyOf(manifest)
        : Directory.GetFiles(path, "*.dll") is [var only] ? only
        : throw new BadInputException(namedAt, $"\"{path}\" does not hold one plugin", "Name the plugin's project folder, the folder that dotnet publish wrote, or its .dll.");

    // Building writes sources of its own into obj.
    public static bool IsOlderThanItsSources(string path, SourceLocation namedAt) => IsProject(path) && File.GetLastWriteTimeUtc(LatestBuild(path, namedAt)) is var built
        && Directory.EnumerateFiles(path, "*.cs", new EnumerationOptions { RecurseSubdirectories = true })
            .Any(file => Path.GetRelativePath(path, file).Split(Path.DirectorySeparatorChar)[0] != "obj" && File.GetLastWriteTimeUtc(file) > built);

    private static bool IsProject(string path) => Directory.Exists(path) && Directory.GetFiles(path, "*.*proj").Length > 0;

    private static string LatestBuild(string project, SourceLocation namedAt) =>
        (Path.Combine(project, "bin") is var output && Directory.Exists(output) ? Directory.GetFiles(output, "*" + ManifestEnding, SearchOption.AllDirectories) : [])
            .Select(AssemblyOf).MaxBy(File.GetLastWriteTimeUtc)
        ?? throw new BadInputException(namedAt, $"plugin \"{project}\" has not been built", $"Run: dotnet build {project}");

    private static string AssemblyOf(string manifest) => manifest[..^ManifestEnding.Length] + ".dll";
}
