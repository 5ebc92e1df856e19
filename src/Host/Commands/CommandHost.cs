using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Host.Commands;

/// <summary>What a plugin's file command can ask of the program. Many variants share their files, so each is read and hashed once.</summary>
internal sealed class CommandHost(ScenarioRequest command, Terminal terminal) : ICommandHost
{
    private readonly Dictionary<string, ReadResult?> _networks = [];
    private readonly InputHashes _hashes = new();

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
        return new(
            loaded.Plan,
            loaded.TimeLimit,
            [.. Program, "run", System.IO.Path.GetFullPath(scenario), .. refuses ? ["--no-scripts"] : Array.Empty<string>(), .. changes.SelectMany(change => new[] { "--set", change })],
            _hashes.Fingerprint(loaded),
            InputHashes.OfTexts(Libraries(loaded.Catalog).Select(_hashes.Of).Order(StringComparer.Ordinal)))
        {
            Figures = loaded.Figures,
            Doubts = loaded.Doubts,
        };
    }

    private static IEnumerable<string> Libraries(Catalog catalog) =>
    [
        .. catalog.Extensions.Select(extension => System.IO.Path.GetDirectoryName(extension.Constructor.Module.Assembly.Location)).Distinct().SelectMany(folder => Directory.GetFiles(folder ?? ".", "*.dll")),
        .. new[] { typeof(CommandHost), typeof(Catalog), typeof(Plan), typeof(Core.Cells) }.Select(type => type.Assembly.Location),
    ];
}
