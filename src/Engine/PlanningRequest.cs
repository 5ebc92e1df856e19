using Railtakt.Engine.Binding;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine;

/// <summary>A scenario, and what the flags of <c>railtakt run</c> would say about it. Vary it with <c>with</c>.</summary>
public sealed record PlanningRequest
{
    private readonly ScenarioRequest _source;

    private PlanningRequest(ScenarioRequest source) => _source = source;

    /// <summary>A plan in memory, in place of the scenario's network. The scenario's possessions are added to its own.</summary>
    public Plan? Network { get; init; }

    /// <summary>Changes to the scenario, each written as after <c>--set</c>: <c>steps.0.max_delay=5min</c>, <c>solver=highs</c>.</summary>
    public ImmutableArray<string> Overrides { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Bounds the whole run; from a second to 31 days. Null leaves it to the scenario, and else to one minute.</summary>
    public Duration? TimeLimit
    {
        get;
        init
        {
            RequireRange(value?.Seconds, 1, Duration.Longest.Seconds, nameof(TimeLimit));
            field = value;
        }
    }

    /// <summary>How many threads to keep busy, from 1 to 1024. Null for one per core.</summary>
    public int? Threads { get; init => field = RequireRange(value, 1, RunSettings.MostThreads, nameof(Threads)); }

    /// <summary>The seed of every random choice; not negative.</summary>
    public int Seed { get; init => field = RequireRange(value, 0, int.MaxValue, nameof(Seed)).GetValueOrDefault(); }

    /// <summary>False refuses a scenario that has scripts or outside plugins, which run with your program's rights.</summary>
    public bool AllowsScripts { get; init; } = true;

    /// <summary>A YAML scenario. A relative path starts from the folder that is current now, whatever becomes of that later.</summary>
    public static PlanningRequest FromFile(string path) => new(new ScenarioRequest(Path.GetFullPath(path)));

    /// <summary>A scenario that is in no file. Problems name it <c>scenario</c>.</summary>
    /// <param name="yaml">As in a file. With a <see cref="Network"/>, <c>steps: [ttap]</c> is enough.</param>
    /// <param name="folder">Where its relative paths start. Null for the folder that is current now.</param>
    public static PlanningRequest FromText(string yaml, string? folder = null)
    {
        ArgumentNullException.ThrowIfNull(yaml);
        var path = Path.Combine(Path.GetFullPath(folder ?? "."), "scenario");
        return new(new ScenarioRequest(path) { Text = yaml });
    }

    internal ScenarioRequest ForLoader(bool runs) => _source with
    {
        Network = Network,
        Overrides = Overrides,
        TimeLimit = TimeLimit?.ToString(),
        Scripts = !AllowsScripts ? ScriptPolicy.Refuse : runs ? ScriptPolicy.Run : ScriptPolicy.CompileOnly,
        NeedsSteps = runs,
    };

    private static int? RequireRange(int? value, int least, int most, string name) =>
        value < least || value > most ? throw new ArgumentOutOfRangeException(name, value, $"It must be from {least} to {most}.") : value;
}
