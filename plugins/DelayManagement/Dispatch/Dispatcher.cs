using Railtakt.Core.Solving;

namespace Railtakt.DelayManagement.Dispatch;

/// <summary>Schedules the trains of a graph: by search, and by a solver where that is asked for or cheap.</summary>
internal sealed class Dispatcher(OperationGraph graph, StepContext context)
{
    private const int SmallModel = 1500;
    private const int LargestModel = 300_000;

    private readonly Budget _whole = new(context);
    private readonly double _alone = CostAlone(graph, isMaximum: false);
    private int _searches;
    private double _work;

    public Incumbent Best { get; } = new(graph, context.Report) { Bound = CostAlone(graph, graph.MinimisesMaximum) };

    /// <summary>A schedule on the same routes, whose order is kept for a start.</summary>
    public long[]? Earlier { get; init; }

    public Status Status => Best.Moments is not null ? Best.IsProven ? Status.Optimal : Status.Feasible : double.IsInfinity(Best.Bound) ? Status.Infeasible : Status.NoSolution;

    public bool IsTooLarge => AlternativeGraphModel.Size(graph) > LargestModel;

    public Dispatcher Run(SearchMethod method, Effort effort)
    {
        if (method != SearchMethod.Search && effort != Effort.None && AlternativeGraphModel.Size(graph) <= (method == SearchMethod.Whole ? LargestModel : SmallModel))
        {
            Search(Effort.Brief, share: 0.2);
            Solve(share: method == SearchMethod.Whole ? 1 : 0.5);
        }

        Search(effort, share: 1);
        return this;
    }

    // Each train by its cheapest route, with every operation as early as any route allows.
    private static double CostAlone(OperationGraph graph, bool isMaximum)
    {
        var (times, costs) = (Enumerable.Repeat(OperationGraph.Never, graph.Count).ToArray(), Enumerable.Repeat(double.PositiveInfinity, graph.Count).ToArray());
        for (var operation = 0; operation < graph.Count; operation++)
        {
            var isEntry = operation == graph.First[graph.TrainOf[operation]];
            var time = Math.Max(isEntry ? 0 : times[operation], graph.Earliest[operation]);
            costs[operation] = time > graph.Latest[operation] ? double.PositiveInfinity : isEntry ? 0 : costs[operation];
            foreach (var cost in graph.Costs(operation))
            {
                costs[operation] = isMaximum ? Math.Max(costs[operation], time - cost.Threshold) : costs[operation] + cost.At(time);
            }

            foreach (var next in graph.Successors[operation])
            {
                (times[next], costs[next]) = (Math.Min(times[next], time + graph.Duration[operation]), Math.Min(costs[next], costs[operation]));
            }
        }

        var trains = Enumerable.Range(0, graph.Trains).Select(train => costs[graph.Exit(train)]).Append(0);
        return isMaximum ? trains.Max() : trains.Sum();
    }

    private void Search(Effort effort, double share)
    {
        if (Status is Status.Optimal or Status.Infeasible)
        {
            return;
        }

        using var phase = new TimeShare(_whole.Left(_work), share);
        var (budget, seed) = (new Budget(phase.Context), unchecked(((context.Seed * 31) + _searches++) * 1009));
        budget.OnEveryThread(thread =>
        {
            var annealing = new Annealing(graph, Best, budget, new(unchecked(seed + thread)));
            annealing.Run(effort, Earlier, _alone);
            _work += thread == 0 ? annealing.Work : 0;
        });
    }

    private void Solve(double share)
    {
        if (Status is Status.Optimal or Status.Infeasible || context.Stop.IsCancellationRequested)
        {
            return;
        }

        var model = new AlternativeGraphModel(graph, Best.Moments);
        var result = context.Solver.Solve(model.Model, _whole.Left(_work).Settings(share));
        _work += result.WorkOn(model.Model);
        if (result.HasSolution)
        {
            Best.Offer(new Schedule(graph, new(graph), model.MomentsIn(result)).Moments());
        }

        Best.Bound = result.Status == Status.Optimal ? Best.Objective : Math.Min(Math.Max(Best.Bound, result.Bound), Best.Objective);
    }
}

/// <summary>How long a search goes on, within its time.</summary>
/// <param name="Attempts">At a first schedule.</param>
/// <param name="Patience">Rounds in a row without gain.</param>
/// <param name="Heat">A round's first temperature, as a share of what a train loses to the others on average.</param>
internal readonly record struct Effort(int Attempts, int Patience, double Heat)
{
    public static Effort None => new(1, 0, 0);

    public static Effort Brief => new(20, 1, 0.1);

    public static Effort Full => new(int.MaxValue, 9, 1);
}
