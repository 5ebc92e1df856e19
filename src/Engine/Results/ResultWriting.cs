using System.Text.Json.Nodes;
using Railtakt.Core;
using Railtakt.Core.Checking;
using Railtakt.Core.Dated;
using Railtakt.Core.Editing;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Results;

/// <summary>Decides what a run leaves in its result folder.</summary>
internal static class ResultWriting
{
    private const string ResultFormat = "network";

    /// <summary>False if there was no timetable to write and an earlier one was left in place.</summary>
    public static bool Write(
        ResultFolder folder, Scenario scenario, RunOutcome outcome, JsonObject summary, int threads, Action<string> tell)
    {
        if (outcome.Plan is null && folder.HoldsTimetable)
        {
            return false;
        }

        folder.Replace(
            path =>
            {
                WriteTimetables(scenario, outcome, path);

                // Each takes about a second for a country's day.
                var reporting = threads > 1
                    ? Task.Run(() => WriteReports(scenario, outcome, path))
                    : Task.FromResult(WriteReports(scenario, outcome, path));
                try
                {
                    WriteAmended(scenario, outcome, path, summary, tell);
                }
                finally
                {
                    reporting.GetAwaiter().GetResult().ForEach(tell);
                }
            },
            summary);
        return true;
    }

    public static string StageFolder(string label) => $"after-{label}";

    private static void WriteTimetables(Scenario scenario, RunOutcome outcome, string path)
    {
        var format = scenario.Catalog.Find(typeof(IFormat), ResultFormat)?.CreateWithDefaults() as IWritableFormat
            ?? throw new InvalidOperationException($"No plugin writes the format \"{ResultFormat}\".");
        if (outcome.Result is { } plan)
        {
            format.Write(plan, [], path);
        }

        var names = CellNames.OnDays(outcome.Result);
        var tables = Tables(outcome).Concat(outcome.Plan is null ? [] : KeptConflicts(outcome))
            .Select(table => names?.AlsoInWords(table) ?? table);
        var earlier = outcome.Plan is null ? [] : scenario.Tables;

        // A step's table must not take the place of one of the network's.
        foreach (var table in tables.Concat(earlier).DistinctBy(table => table.Name))
        {
            scenario.Catalog.Tables.WriteTable(Directory.GetFiles(path, table.Name + ".*") is [] ? table : table with { Name = $"{table.Name}-table" }, path);
        }

        foreach (var (label, stage) in outcome.Stages(scenario.Plan))
        {
            format.Write(stage.AsOneAdjustment(), [], Path.Combine(path, StageFolder(label)));
        }
    }

    private static IEnumerable<Table> KeptConflicts(RunOutcome outcome) =>
        outcome.Conflicts.Count > 0 ? [ConflictTable.Of("kept-conflicts", outcome.Conflicts, outcome.Checked)] : [];

    // The timetable stays even if its feed cannot be written; convert can try again from the result.
    private static void WriteAmended(Scenario scenario, RunOutcome outcome, string path, JsonObject summary, Action<string> tell)
    {
        if (outcome.Result is not { Dates: not null } plan)
        {
            return;
        }

        foreach (var format in scenario.Catalog.OfKind(typeof(IFormat))
            .Select(known => known.CreateWithDefaults()).OfType<IAmendingFormat>())
        {
            IReadOnlyList<string> notes;
            try
            {
                notes = format.Amend(plan, path);
            }
            catch (BadInputException bad)
            {
                notes = [$"The amended feed could not be written: {bad.Problems[0]}"];
            }

            foreach (var note in notes)
            {
                summary["notes"]?.AsArray().Add(JsonValue.Create(note));
                tell($"Note: {note}");
            }
        }
    }

    // A report that fails must not cost the timetable.
    private static List<string> WriteReports(Scenario scenario, RunOutcome outcome, string path)
    {
        List<string> failures = [];
        foreach (var extension in scenario.Catalog.OfKind(typeof(IReportWriter)))
        {
            try
            {
                (extension.CreateWithDefaults() as IReportWriter)?.Write(outcome.ReportOn(scenario), path);
            }
            catch (Exception error)
            {
                failures.Add($"Note: the report \"{extension.Name}\" could not be written: {error.GetBaseException().Message}");
            }
        }

        return failures;
    }

    private static IEnumerable<Table> Tables(RunOutcome outcome) =>
        from step in outcome.Steps.Index()
        from table in outcome.TablesOf(step.Index)
        select table.Name.Length > 0 && table.Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
            ? table
            : throw new InvalidOperationException($"Step {step.Item.Name} calls a table \"{table.Name}\"; only letters, digits, hyphens and underscores will do.");
}
