using System.Security.Cryptography;
using System.Text;
using Railtakt.Host.Binding;
using Railtakt.Host.Plugins;
using Railtakt.Host.Results;
using Railtakt.Host.Scenarios;
using Railtakt.Host.Yaml;

namespace Railtakt.Host.Running;

/// <summary>What a plugin's file command can ask of the program. Many variants share their files, so each is read and hashed once.</summary>
internal sealed class CommandHost(ScenarioRequest command, Terminal terminal) : ICommandHost
{
    private readonly Dictionary<string, ReadResult?> _networks = [];
    private readonly Dictionary<string, string> _hashes = [];

    public string Path => command.Path;

    private static ImmutableArray<string> Program => Environment.ProcessPath is { } process && System.IO.Path.GetFileNameWithoutExtension(process) != "dotnet"
        ? [process]
        : [Environment.ProcessPath ?? "dotnet", typeof(CommandHost).Assembly.Location];

    public void Print(string line) => terminal.Print(line);

    public void Tell(string line) => terminal.Tell(line);

    public void Write(Table table, string folder) => Catalog.BuiltIn.Tables.WriteTable(table, folder);

    public PreparedRun Prepare(string scenario, IReadOnlyList<string> changes)
    {
        var refuses = command.Scripts == ScriptPolicy.Refuse;
        var request = new ScenarioRequest(scenario) { Overrides = changes, NeedsSteps = true, Scripts = refuses ? ScriptPolicy.Refuse : ScriptPolicy.CompileOnly, Networks = _networks };
        var loaded = ScenarioLoader.Load(request, new());
        var inputs = Summary.Hashes(loaded, Hash).ToImmutableDictionary(input => input.Key, input => $"{input.Value}");

        // The scenario counts by its values, so that a comment or a value that is overridden changes nothing.
        IEnumerable<string> content = [YamlWriting.Text(ScenarioLoader.LoadNodes(request)), .. loaded.InputFiles.Where(file => file != scenario).Select(Hash), .. Code(loaded.Catalog)];
        return new(
            loaded.Plan,
            loaded.TimeLimit,
            [.. Program, "run", System.IO.Path.GetFullPath(scenario), .. refuses ? ["--no-scripts"] : Array.Empty<string>(), .. changes.SelectMany(change => new[] { "--set", change })],
            inputs,
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', content)))));
    }

    private IEnumerable<string> Code(Catalog catalog)
    {
        var assemblies = catalog.Extensions.Select(extension => extension.Constructor.Module.Assembly.Location).Distinct();
        var libraries = assemblies.Select(System.IO.Path.GetDirectoryName).Distinct().SelectMany(folder => Directory.GetFiles(folder ?? ".", "*.dll"));
        return libraries.Concat(new[] { typeof(CommandHost), typeof(Plan), typeof(Core.Cells) }.Select(type => type.Assembly.Location)).Select(Hash).Order(StringComparer.Ordinal);
    }

    private string Hash(string file) => _hashes.TryGetValue(file, out var hash) ? hash : _hashes[file] = Summary.Hash(file);
}
