using Railtakt.Engine.Results;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine;

/// <summary>A finished run, in memory.</summary>
public sealed class PlanningResult
{
    private const string NotePrefix = "Note: ";

    private readonly ImmutableArray<string> _inputs;
    private readonly ScenarioRun _run;
    private readonly RunOutcome _outcome;

    internal PlanningResult(Scenario scenario, ScenarioRun run, RunOutcome outcome)
    {
        _inputs = scenario.InputFiles;
        _run = run;
        _outcome = outcome;
        Report = outcome.ReportOn(scenario);
        SummaryJson = JsonText.Of(run.Summarise(outcome));
    }

    /// <summary>How the run ended.</summary>
    public Status Status => Report.Status;

    /// <summary>The new timetable; null unless it passed the checker.</summary>
    public Plan? Timetable => Report.Result;

    /// <summary>The timetable's cost by the last step that optimises; null without one.</summary>
    public double? Objective => _outcome.LastOptimised?.Objective;

    /// <summary>No timetable can cost that step less; null if it does not know.</summary>
    public double? Bound => _outcome.LastOptimised?.Bound;

    /// <summary>The rest: the input, each step's figures, notes and tables, the conflicts, and whether the run was stopped early.</summary>
    public RunReport Report { get; }

    /// <summary>The content of <c>summary.json</c>, short of its list of files.</summary>
    public string SummaryJson { get; }

    /// <summary>Writes the result folder, as <c>railtakt run</c> does and with the same care for what is there.</summary>
    /// <param name="folder">Absent, empty or an earlier result.</param>
    /// <returns>Sentences that the user should read, such as why a file is missing.</returns>
    /// <exception cref="BadInputException">The folder holds something else, or cannot be written.</exception>
    public IReadOnlyList<string> WriteTo(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        List<string> notes = [];
        var claimed = ResultFolder.Claim(folder, _inputs, new(nameof(WriteTo)));
        var (_, isWritten) = Invariantly.Do(() => _run.Write(_outcome, claimed, Keep));
        return isWritten ? notes : [.. notes, "There is no valid timetable, so the earlier result is untouched."];

        void Keep(string line) => notes.Add(line.StartsWith(NotePrefix, StringComparison.Ordinal) ? line[NotePrefix.Length..] : line);
    }
}
