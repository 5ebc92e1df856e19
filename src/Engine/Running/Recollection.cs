using Railtakt.Core.Desk;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Running;

/// <summary>What the runs of one scenario keep for the next: the network as read, its plan, and what the first step found.</summary>
internal sealed class Recollection
{
    // Each may hold a country's day.
    private const int MostRuns = 4;

    private readonly List<(string Values, DeskRun Run, object? Kept)> _runs = [];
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
            _files = [.. Watched(scenario).Select(file => (file, File.GetLastWriteTimeUtc(file)))];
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

    public void Remember(Scenario scenario, DeskRun run)
    {
        if (run.Report.Result is not null)
        {
            _runs.RemoveAll(known => known.Values == scenario.Values);
            _runs.Add((scenario.Values, run, Memory.Kept));
            _runs.RemoveRange(0, Math.Max(_runs.Count - MostRuns, 0));
        }
    }

    /// <summary>A recent run of this very scenario, so that taking a decision back gives the plan before it. Null if none.</summary>
    public DeskRun? Resume(Scenario scenario)
    {
        if (_runs.Find(known => known.Values == scenario.Values) is not { Run: { } run, Kept: var kept })
        {
            return null;
        }

        Memory.Kept = kept;
        Remember(scenario, run);
        return run;
    }

    // A folder's time shows that a table was added. The scenario's own folder gets other files too, such as downloads.
    private static IEnumerable<string> Watched(Scenario scenario)
    {
        var folders = scenario.InputFiles.Select(FolderOf).Distinct().Where(folder => folder != FolderOf(scenario.Path));
        return scenario.InputFiles.Concat(folders);

        static string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file)) ?? file;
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
        _runs.Clear();
        return scenario;
    }
}
