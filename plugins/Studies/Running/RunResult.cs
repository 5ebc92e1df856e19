using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;

namespace Railtakt.Studies.Running;

/// <summary>What became of a case.</summary>
/// <param name="Case">The case.</param>
/// <param name="Key">Its folder among the runs.</param>
/// <param name="Summary">That of its result; null if it has none.</param>
/// <param name="Failure">Why not.</param>
internal sealed record RunResult(Case Case, string Key, JsonObject? Summary, string Failure)
{
    public bool IsFinished => Summary is not null;

    public bool IsValid => Status is "optimal" or "feasible";

    public string Status => Summary is null ? "unfinished" : $"{Summary["status"]}";

    public double? Objective => IsValid ? Number(Summary?["objective"]) : null;

    /// <summary>The figure of that name, which unlike an objective compares between possessions; or else the objective.</summary>
    public double? Harm => IsValid ? Figure("harm") ?? Objective : null;

    /// <summary>The points at which it changes trains; null if it does not say.</summary>
    public HashSet<string>? Reach { get; init; }

    public double? Bound => IsValid ? Number(Summary?["bound"]) : null;

    /// <summary>A figure that a later step has too gets its own step in front.</summary>
    public IEnumerable<(string Column, double? Value)> Figures
    {
        get
        {
            var steps = (Summary?["steps"] as JsonArray ?? []).OfType<JsonObject>().ToList();
            return
            [
                ("objective", Objective),
                ("bound", Bound),
                .. from step in steps.Index()
                   let use = $"{step.Item["use"]}"
                   from figure in step.Item["figures"] as JsonObject ?? []
                   let isLast = !steps.Skip(step.Index + 1).Any(later => later["figures"]?[figure.Key] is not null)
                   let prefix = isLast ? "" : Prefix(use, step.Index, steps.Count(other => $"{other["use"]}" == use))
                   select (prefix + figure.Key, Number(figure.Value)),
                ("seconds", Number(Summary?["seconds"])),
            ];
        }
    }

    public bool HasIdleEdits => Figures.Any(figure => figure.Column.Split('.')[^1] == StepFigures.IdleEdits && figure.Value > 0);

    /// <summary>How many trains its scripts add, remove and change, to tell it from other runs.</summary>
    public string EditedTrains =>
        string.Join(' ', Figures.Where(figure => figure.Value > 0 && StepFigures.OfEdits.Contains(figure.Column.Split('.')[^1])));

    public double KeptConflicts => Number(Summary?["kept_conflicts"]) ?? 0;

    /// <summary>A step that is used more than once goes by its place too.</summary>
    public static string Prefix(string step, int index, int uses) => uses == 1 ? $"{step}." : $"{step}.{index}.";

    /// <summary>Null unless the folder holds a run that came to its end.</summary>
    public static JsonObject? SummaryIn(string folder)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json"))) is JsonObject summary && summary["interrupted"]?.GetValueKind() == JsonValueKind.False ? summary : null;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return null;
        }
    }

    public static HashSet<string>? ReachIn(string folder) => Path.Combine(folder, "reach.csv") is var file && File.Exists(file)
        ? [.. FirstColumn(file).Skip(1)]
        : null;

    public double? Figure(string column) => Figures.FirstOrDefault(figure => figure.Column == column).Value;

    private static IEnumerable<string> FirstColumn(string file)
    {
        using var rows = new TextFieldParser(file) { Delimiters = [","], TrimWhiteSpace = false };
        while (rows.ReadFields() is [var first, ..])
        {
            yield return first;
        }
    }

    private static double? Number(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number ? (double)node : null;
}
