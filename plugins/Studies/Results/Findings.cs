using System.Text.Json.Nodes;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Results;

/// <summary>What a study of either kind has to show.</summary>
/// <param name="Runs">All that it asked for.</param>
/// <param name="Tables">Each is written as CSV, and shown in the report.</param>
/// <param name="HasAnswer">Whether there is a valid variant, or a confirmed assignment.</param>
internal sealed record Findings(IReadOnlyList<RunResult> Runs, ImmutableArray<Table> Tables, bool HasAnswer)
{
    private const int MostNamed = 10;

    public ImmutableArray<string> Sentences { get; init; } = [];

    public ImmutableArray<Plot> Plots { get; init; } = [];

    public PairMatrix? Matrix { get; init; }

    /// <summary>The column that gets bars.</summary>
    public string Emphasis { get; init; } = "";

    public static IEnumerable<string> OnUnfinished(IEnumerable<RunResult> runs) => runs.Where(run => !run.IsFinished).ToList() is [_, ..] unfinished
        ? [.. unfinished.Take(MostNamed).Select(run => $"{run.Case.Name}: {run.Failure}"), $"{unfinished.Count} runs are unfinished. Once the cause is gone, run the study again to do only those."]
        : [];

    public JsonObject Json() => new()
    {
        ["format_version"] = 1,
        ["has_answer"] = HasAnswer,
        ["runs"] = Runs.Count,
        ["finished"] = Runs.Count(run => run.IsFinished),
        ["valid"] = Runs.Count(run => run.IsValid),
        ["notes"] = new JsonArray([.. Sentences.Select(sentence => JsonValue.Create(sentence))]),
        ["tables"] = new JsonArray([.. Tables.Select(table => JsonValue.Create($"{table.Name}.csv"))]),
    };
}

/// <summary>Runs as dots. A front joins those that no other beats on both axes, less being better.</summary>
internal sealed record Plot(string Across, string Up, bool HasFront, ImmutableArray<Dot> Dots);

internal readonly record struct Dot(double X, double Y, int Rank, RunResult Run);

/// <summary>For each two works: what they cost together beyond their costs alone, and a word for it.</summary>
internal sealed record PairMatrix(ImmutableArray<string> Works, IReadOnlyDictionary<(int One, int Other), (string Verdict, double? Extra, RunResult Run)> Cells);
