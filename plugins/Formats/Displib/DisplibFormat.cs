using System.Text.Json;
using Railtakt.Dispatching;
using Railtakt.Formats.Files;

namespace Railtakt.Formats.Displib;

[Extension("displib", "A DISPLIB problem, or a folder with problem.json and solution.json.")]
internal sealed class DisplibFormat : IReadableFormat
{
    private const string ProblemFile = "problem.json";
    private const string SolutionFile = "solution.json";

    public static void Write(DispatchProblem problem, string folder)
    {
        var document = new ProblemDocument(
            [.. problem.Trains.Select(train => train.Select(Entry).ToArray())],
            [.. problem.Costs.Select(cost => new ObjectiveEntry(DisplibReader.CostType, cost.Train, cost.Operation, cost.Threshold, cost.PerSecond, cost.Increment))]);
        File.WriteAllText(Path.Combine(folder, ProblemFile), JsonSerializer.Serialize(document, DisplibJson.Default.ProblemDocument) + "\n");
        if (!problem.Starts.IsEmpty)
        {
            var solution = new SolutionDocument([.. problem.Starts.Select(start => new EventEntry(start.Time, start.Train, start.Operation))], problem.Objective);
            File.WriteAllText(Path.Combine(folder, SolutionFile), JsonSerializer.Serialize(solution, DisplibJson.Default.SolutionDocument) + "\n");
        }
    }

    public bool Recognises(string path) => JsonFile.Mentions(ProblemIn(path), "successors");

    public ReadResult Read(string path)
    {
        var (problem, solution) = (DisplibReader.Problem(ProblemIn(path)), Path.Combine(path, SolutionFile));
        var plan = Plan.Empty with { Dispatch = File.Exists(solution) ? DisplibReader.Solved(problem, solution) : problem };
        return new(plan, [ProblemIn(path), .. File.Exists(solution) ? new[] { solution } : []]);
    }

    private static string ProblemIn(string path) => Directory.Exists(path) ? Path.Combine(path, ProblemFile) : path;

    private static OperationEntry Entry(Operation operation) =>
        new([.. operation.Successors], operation.MinDuration, operation.Earliest, operation.Latest, [.. operation.Resources.Select(use => new ResourceEntry(use.Resource, use.Release))]);
}
