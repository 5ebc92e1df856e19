using Railtakt.Engine.Binding;

namespace Railtakt.Engine.Scenarios;

/// <summary>A scenario file or a bare network, with what the command line says about it.</summary>
internal sealed record ScenarioRequest(string Path)
{
    public IReadOnlyList<string> Overrides { get; init; } = [];

    public string? Solver { get; init; }

    public string? TimeLimit { get; init; }

    public ScriptPolicy Scripts { get; init; }

    public bool IsRepeatable { get; init; }

    public bool NeedsSteps { get; init; }

    /// <summary>Networks that were read for other variants of the same file.</summary>
    public Dictionary<string, ReadResult?>? Networks { get; init; }
}
