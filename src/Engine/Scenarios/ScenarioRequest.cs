using Railtakt.Engine.Binding;

namespace Railtakt.Engine.Scenarios;

/// <summary>A scenario file or a bare network, with what the command line says about it.</summary>
internal sealed record ScenarioRequest(string Path)
{
    /// <summary>The YAML, if no file has it. The path then only gives its name and its folder.</summary>
    public string? Text { get; init; }

    /// <summary>What problems call it.</summary>
    public string Name => Text is null ? Path : System.IO.Path.GetFileName(Path);

    /// <summary>Stands in for the network that the scenario names.</summary>
    public Plan? Network { get; init; }

    public IReadOnlyList<string> Overrides { get; init; } = [];

    public string? Solver { get; init; }

    public string? TimeLimit { get; init; }

    public ScriptPolicy Scripts { get; init; }

    public bool IsRepeatable { get; init; }

    public bool NeedsSteps { get; init; }

    /// <summary>Whether a feed for which no day is named is read for a usual one, and not as a period.</summary>
    public bool PicksDay { get; init; }

    /// <summary>Networks that were read for other variants of the same file.</summary>
    public Dictionary<string, ReadResult?>? Networks { get; init; }
}
