using Railtakt.Core.Checking;
using Railtakt.Core.Solving;
using Railtakt.DelayManagement;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.Dispatching;

namespace Railtakt.Tests.DelayManagement;

public class DispatchBruteForceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheSearchAndTheModelEachFindTheBestOrderAndRoutes(int seed)
    {
        var (problem, isMaximum) = (RandomProblem(new(seed)), seed % 3 == 0);
        var least = BestOf(problem, [], isMaximum);
        var model = AlternativeGraphModel.Build(new(problem) { MinimisesMaximum = isMaximum }, known: null, CancellationToken.None)?.Model ?? new();
        var solved = Adjusting.Backend(seed % 4 == 0 ? "highs" : "cp-sat").Solve(model, new());
        Assert.Equal(least, solved.HasSolution ? model.Objective.ValueAt(solved.Values) : double.PositiveInfinity, tolerance: 1e-4);
        foreach (var method in new[] { SearchMethod.Search, SearchMethod.Whole })
        {
            var result = new DispatchStep(new() { Method = method, Objective = isMaximum ? Objective.MaxDelay : null }).On(new(new([], []), []) { Dispatch = problem }, work: method == SearchMethod.Search ? 0.01 : 2);
            Assert.Equal(least, result.Objective ?? double.PositiveInfinity);
            Assert.True(method == SearchMethod.Search || result.Status == (double.IsFinite(least) ? Status.Optimal : Status.Infeasible));
        }
    }

    [Fact]
    public void TrainsCannotSwapPlacesEvenInNoTime()
    {
        static ImmutableArray<Operation> Train(string from, string to) => [new(5, [new(from, 0)], [1]) { Latest = 0 }, new(5, [new(to, 0)], [2]), new(0, [], [])];
        var plan = new Plan(new([], []), []) { Dispatch = new([Train("a", "b"), Train("b", "a")], []) };
        Assert.Equal(Status.Infeasible, new DispatchStep(new()).On(plan).Status);
        Assert.Equal(
            "operation 1 takes b while train 1 has it",
            Assert.Single(Checker.Check(plan with { Dispatch = plan.Dispatch with { Starts = [new(0, 0, 0), new(0, 1, 0), new(5, 0, 1), new(5, 1, 1), new(10, 0, 2), new(10, 1, 2)] } })).Message);
    }

    // Three trains, each with a choice of two operations in the middle. Some start on a resource, and a few never leave one.
    private static DispatchProblem RandomProblem(Random random)
    {
        ImmutableArray<ResourceUse> Uses(int least) => [.. Enumerable.Range(0, random.Next(least, 3)).Select(_ => new ResourceUse($"r{random.Next(5)}", random.GetItems([0, 0, 1, 4], 1)[0]))];
        Operation Middle(params ImmutableArray<int> next) => new(random.GetItems([0, 2, 3, 7], 1)[0], Uses(1), next) { Earliest = random.Next(8) };
        return new(
            [
                .. Enumerable.Range(0, 3).Select(ImmutableArray<Operation> (train) =>
                [
                    new(random.Next(3), random.Next(3) == 0 ? [new($"r{train}", 1)] : [], [1, 2]) { Latest = 0 }, Middle(3), Middle(3), Middle(4),
                    new(0, random.Next(10) == 0 ? Uses(1) : [], []) { Latest = random.Next(8) == 0 ? 14 : null },
                ]),
            ],
            [.. Enumerable.Range(0, 3).SelectMany(train => new OperationCost[] { new(train, 4, random.Next(12), random.Next(1, 4)), new(train, 1, random.Next(5), 0, random.Next(4)) })]);
    }

    // Every sequence of starts, each as early as those before it allow.
    private static double BestOf(DispatchProblem problem, List<OperationStart> starts, bool isMaximum)
    {
        var moves = problem.Trains.SelectMany((train, index) => (starts.FindLastIndex(start => start.Train == index) is var last and >= 0 ? train[starts[last].Operation].Successors : [0]).Select(next => (index, next))).ToList();
        if (moves.Count == 0)
        {
            var lateness = from cost in problem.Costs from start in starts where (start.Train, start.Operation) == (cost.Train, cost.Operation) select start.Time - cost.Threshold;
            return isMaximum ? lateness.Append(0).Max() : (problem with { Starts = [.. starts] }).Objective;
        }

        return moves.Min(move => Earliest(problem, starts, move.index, move.next) is { } time ? BestOf(problem, [.. starts, new(time, move.index, move.next)], isMaximum) : double.PositiveInfinity);
    }

    private static long? Earliest(DispatchProblem problem, List<OperationStart> starts, int train, int index)
    {
        var operation = problem.Trains[train][index];
        var time = operation.Earliest;
        foreach (var (place, start) in starts.Index())
        {
            var (earlier, end) = (problem.Trains[start.Train][start.Operation], starts.FindIndex(place + 1, later => later.Train == start.Train));
            time = Math.Max(time, start.Train == train ? start.Time + earlier.MinDuration : 0);
            foreach (var use in earlier.Resources.Where(use => start.Train != train && operation.Resources.Any(wanted => wanted.Resource == use.Resource)))
            {
                time = Math.Max(time, end < 0 ? long.MaxValue : starts[end].Time + use.Release);
            }
        }

        // A sequence that goes back in time is also found in its proper order.
        return time == long.MaxValue || time > operation.Latest || time < starts.LastOrDefault().Time ? null : time;
    }
}
