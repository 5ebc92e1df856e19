using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Running;

/// <summary>What the runs of one scenario keep for the next: the network as read, its plan, and what the first step found.</summary>
internal sealed class Recollection
{
    private readonly Dictionary<string, ReadResult?> _networks = [];
    private List<(string File, DateTime Written)> _files = [];
    private (string Keys, Plan Plan)? _last;

    public StepMemory Memory { get; } = new();

    /// <summary>Where only rules and steps differ from the last scenario, it has the very same plan, by which a step knows it.</summary>
    public Scenario Load(ScenarioRequest request, ScriptWatchdog watchdog)
    {
        if (_files.Exists(known => File.GetLastWriteTimeUtc(known.File) != known.Written))
        {
            _networks.Clear();
            _last = null;
        }

        var earlier = _networks.Keys.ToList();
        try
        {
            var scenario = ScenarioLoader.Load(request with { Networks = _networks }, watchdog);
            _files = [.. scenario.InputFiles.Select(file => (file, File.GetLastWriteTimeUtc(file)))];
            return WithLastPlan(scenario, KeysOfPlan(request));
        }
        finally
        {
            // A country's day is too large to keep for each set of works that was tried.
            if (_networks.Count > earlier.Count)
            {
                earlier.ForEach(key => _networks.Remove(key));
            }
        }
    }

    private static string KeysOfPlan(ScenarioRequest request) =>
        YamlWriting.Line(((Mapping)ScenarioLoader.LoadNodes(request)).Without("operating_rules", "steps"));

    // A rule keeps nights from sharing a plan, and so may bring more days.
    private Scenario WithLastPlan(Scenario scenario, string keys)
    {
        if (_last is var (lastKeys, plan) && lastKeys == keys && plan.Repeats.SequenceEqual(scenario.Plan.Repeats))
        {
            return scenario with { Plan = plan };
        }

        _last = (keys, scenario.Plan);
        Memory.Kept = null;
        return scenario;
    }
}
