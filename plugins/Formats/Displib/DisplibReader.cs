using Railtakt.Core.Input;
using Railtakt.Dispatching;
using Railtakt.Formats.Files;

namespace Railtakt.Formats.Displib;

/// <summary>Reads DISPLIB's two kinds of file, and holds them to its specification (Kloster et al. 2025).</summary>
internal static class DisplibReader
{
    public const string CostType = "op_delay";

    private const string Remedy = "Correct it as DISPLIB's specification says.";

    // Room for times counted from 1970, while no sum along a route can overflow.
    private const long LatestTime = 1L << 32;
    private const int MostFaults = 200;

    public static DispatchProblem Problem(string path)
    {
        var (file, problems) = (new JsonFile(path), new ProblemList());
        var document = file.Read(DisplibJson.Default.ProblemDocument, Remedy);
        var faults = document.Trains.SelectMany((train, index) => Faults(train ?? []).Select(fault => (List: "trains", Place: new[] { index, fault.Operation }, Text: $"operation {fault.Operation} of train {index} {fault.Text}")))
            .Concat(document.Objective.Select((cost, index) => (List: "objective", Place: new[] { index }, Text: Fault(cost, document) is { } text ? $"objective entry {index} {text}" : "")).Where(fault => fault.Text.Length > 0));
        foreach (var (list, place, text) in faults.Take(MostFaults))
        {
            problems.Add(file.Locate(list, place), text, Remedy);
        }

        problems.ThrowIfAny();
        return document.Trains.Length == 0 ? throw new BadInputException(new(path), "there are no trains", Remedy) : new(
            [.. document.Trains.Select(train => (train ?? []).OfType<OperationEntry>().Select(Operation).ToImmutableArray())],
            [.. document.Objective.OfType<ObjectiveEntry>().Select(cost => new OperationCost(cost.Train, cost.Operation, cost.Threshold, cost.Coeff, cost.Increment))]);
    }

    public static DispatchProblem Solved(DispatchProblem problem, string path)
    {
        var file = new JsonFile(path);
        return problem with
        {
            Starts =
            [
                .. file.Read(DisplibJson.Default.SolutionDocument, Remedy).Events.Select((start, index) =>
                    start is { Time: >= 0 and < LatestTime * 1024 } && (uint)start.Train < problem.Trains.Length && (uint)start.Operation < problem.Trains[start.Train].Length
                        ? new OperationStart(start.Time, start.Train, start.Operation)
                        : throw new BadInputException(file.Locate("events", index), $"event {index} has no time or operation of this problem", "Keep a solution beside its own problem.")),
            ],
        };
    }

    private static bool IsTime(long seconds) => seconds is >= 0 and <= LatestTime;

    private static Operation Operation(OperationEntry entry) =>
        new(entry.MinDuration, [.. (entry.Resources ?? []).OfType<ResourceEntry>().Select(use => new ResourceUse(use.Resource, use.ReleaseTime))], [.. entry.Successors]) { Earliest = entry.StartLb, Latest = entry.StartUb };

    private static IEnumerable<(int Operation, string Text)> Faults(OperationEntry?[] train)
    {
        var reached = train.SelectMany(operation => operation?.Successors ?? []).Append(0).ToHashSet();
        foreach (var (index, operation) in train.DefaultIfEmpty().Index())
        {
            var fault = operation is null || operation.Resources?.Contains(null) == true ? "is missing, or has null for a resource"
                : !IsTime(operation.StartLb) || operation.StartUb < 0 ? $"has a start outside 0 to {LatestTime}"
                : (operation.Resources ?? []).Select(use => use?.ReleaseTime ?? 0).Append(operation.MinDuration).Any(seconds => seconds < 0 || seconds > Duration.Longest.Seconds) ? $"has a duration outside 0 to {Duration.Longest.Seconds}"
                : operation.Successors.Any(next => next <= index || next >= train.Length) ? "has a successor that is not a later operation of the train"
                : operation.Successors.Length == 0 && index < train.Length - 1 ? "has no successor, yet is not the last"
                : !reached.Contains(index) ? "follows no operation, yet is not the first"
                : null;
            if (fault is not null)
            {
                yield return (index, fault);
            }
        }
    }

    private static string? Fault(ObjectiveEntry? cost, ProblemDocument document) =>
        cost is not { Type: CostType } ? $"is not of the type {CostType}"
        : (uint)cost.Operation >= (document.Trains.ElementAtOrDefault(cost.Train)?.Length ?? 0) ? "names an operation that does not exist"
        : !IsTime(cost.Threshold) || cost is not { Coeff: >= 0 and <= 1e9, Increment: >= 0 and <= 1e12 } ? "has a negative or far too large number"
        : null;
}
