using Railtakt.Core;
using Railtakt.Core.Checking;
using Railtakt.Engine.Results;
using Railtakt.Engine.Running;

namespace Railtakt.Host.Printing;

/// <summary>The summary as a person reads it.</summary>
internal static class SummaryText
{
    private const int MostConflictsShown = 20;

    public static void Print(Plan input, RunOutcome outcome, string? folder, Terminal terminal)
    {
        var names = CellNames.OnDays(outcome.Result ?? input);
        foreach (var (name, _, result, elapsed, _) in outcome.Steps)
        {
            var costs = result.Objective is null ? "" : $" ({ProgressDisplay.Describe(result.Objective, result.Bound)})";
            terminal.Print($"{name}: {Summary.WordFor(result.Status).Replace('_', ' ')} after {elapsed.TotalSeconds:0.0} s{costs}");
            foreach (var figure in result.Figures.Where(figure => figure.Label is not null))
            {
                terminal.Print($"  {figure.Value,9:#,0.#}  {figure.Label}");
            }

            foreach (var note in result.Notes)
            {
                terminal.Print($"  {names?.InSentence(note) ?? note}");
            }
        }

        var faults = outcome.Conflicts.Where(conflict => !conflict.IsKept).ToList();
        var shown = ConflictTable.Lines(faults.Take(MostConflictsShown), outcome.Checked).Select(line => $"  {line}");
        foreach (var line in shown.Concat(faults.Count > MostConflictsShown ? [$"  ... {faults.Count} in all."] : []))
        {
            terminal.Print(line);
        }

        if (folder is not null && outcome.Stages(input).Select(stage => ResultWriting.StageFolder(stage.Label)).ToList() is [_, ..] stages)
        {
            terminal.Print($"The timetables of earlier steps are in {string.Join(", ", stages.Select(stage => Path.Combine(folder, stage)))}");
        }

        terminal.Print((outcome.WasInterrupted ? "Interrupted. " : "") + Verdict(outcome, folder));
    }

    private static string Verdict(RunOutcome outcome, string? folder) => (outcome.Plan, outcome.Conflicts.Count) switch
    {
        (null, _) => "No valid timetable" + (folder is null ? "; the earlier result is untouched." : $"; {Path.Combine(folder, Summary.FileName)} says the same."),
        (_, 0) => $"The timetable passed the checker and is in {folder}",
        ({ Timing: Timing.Ideal }, var kept) => $"The ideal timetable is in {folder}. It cannot be run yet: kept-conflicts.csv lists {kept} conflicts with the infrastructure, which the step pot removes.",
        (_, 1) => $"The timetable passed the checker and is in {folder}; kept-conflicts.csv lists 1 conflict, no worse than planned.",
        (_, var kept) => $"The timetable passed the checker and is in {folder}; kept-conflicts.csv lists {kept} conflicts that are no worse than planned.",
    };
}
