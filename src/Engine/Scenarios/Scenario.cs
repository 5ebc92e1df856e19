using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts;

namespace Railtakt.Engine.Scenarios;

/// <summary>A scenario with its network read and its extensions made.</summary>
internal sealed record Scenario(string Path, Plan Plan, Catalog Catalog)
{
    public required ImmutableArray<ScenarioStep> Steps { get; init; }

    public required ImmutableArray<IOperatingRule> Rules { get; init; }

    /// <summary>Scripted rules that were only compiled.</summary>
    public required int RulesNotRun { get; init; }

    public required Duration TimeLimit { get; init; }

    public required ScriptWatchdog Watchdog { get; init; }

    public required bool IsRepeatable { get; init; }

    public required ImmutableArray<string> InputFiles { get; init; }

    /// <summary>Its keys after the overrides, as YAML.</summary>
    public required string Values { get; init; }

    public required ImmutableArray<string> Overrides { get; init; }

    public required ImmutableArray<string> Notes { get; init; }

    /// <summary>Those of the notes that are about likely mistakes in scripts.</summary>
    public ImmutableArray<string> Doubts { get; init; } = [];

    /// <summary>What each step may give, also one that is only compiled.</summary>
    public ImmutableArray<StepFigures> Figures { get; init; } = [];

    /// <summary>Set if the run is dated, and its plan still periodic.</summary>
    public Dating? Dating { get; init; }

    /// <summary>What the reader has to show.</summary>
    public required ImmutableArray<Table> Tables { get; init; }

    /// <summary>For a command that runs no step: on its real days, if it has any and a timetable.</summary>
    public Scenario AsDated()
    {
        List<string> notes = [.. Notes];
        return Dating is { } dating && Plan.HasTimes
            ? this with { Plan = dating.Apply(Plan, notes), Notes = [.. notes], Dating = null }
            : this;
    }
}
