using Railtakt.Core.Solving;

namespace Railtakt.DelayManagement.Dispatch;

/// <summary>Schedules the trains of a graph: by search, and by a solver where that is asked for or cheap.</summary>
internal sealed class Dispatcher
{
    private const int SmallModel = 1500;
    private const int LargestModel = 300_000;

    private readonly OperationGraph _graph;
    private readonly StepContext _context;
    private readonly Budget _whole;
    private readonly CostAlone _alone;
    private int _searches;
    private double _work;

    public Dispatcher(OperationGraph graph, StepContext context)
    {
        (_graph, _context, _whole, _alone) = (graph, context, new(context), CostAlone.Of(graph));
        Best = new(graph, context.Report) { Bound = graph.MinimisesMaximum ? _alone.Largest : _alone.Sum };
    }

    public Incumbent Best { get; }

    /// <summary>A schedule on the same routes, whose order is kept for a start.</summary>
    public long[]? Earlier { get; init; }

    public Status Status => Best switch
    {
        { Moments: not null, IsProven: true } => Status.Optimal,
        { Moments: not null } => Status.Feasible,
        { Bound: double.PositiveInfinity } => Status.Infeasible,
        _ => Status.NoSolution,
    };

    public bool IsTooLarge => AlternativeGraphModel.Size(_graph) > LargestModel;

    public Dispatcher Run(SearchMethod method, Effort effort)
    {
        if (method != SearchMethod.Search && effort != Effort.None && AlternativeGraphModel.Size(_graph) <= (method == SearchMethod.Whole ? LargestModel : SmallModel))
        {
            Search(Effort.Brief, share: 0.2);
            Solve(share: method == SearchMethod.Whole ? 1 : 0.5);
        }

        Search(effort, share: 1);
        return this;
    }

    private void Search(Effort effort, double share)
    {
        if (Status is Status.Optimal or Status.Infeasible)
        {
            return;
        }

        using var phase = new TimeShare(_whole.Left(_work), share);
        var (budget, seed) = (new Budget(phase.Context), unchecked(((_context.Seed * 31) + _searches++) * 1009));
        budget.OnEveryThread(thread =>
        {
            var annealing = new Annealing(_graph, Best, budget, new(unchecked(seed + thread)));
            annealing.Run(effort, Earlier, _alone.Sum);
            _work += thread == 0 ? annealing.Work : 0;
        });
    }

    private void Solve(double share)
    {
        if (Status is Status.Optimal or Status.Infeasible || AlternativeGraphModel.Build(_graph, Best.Moments, _context.Stop) is not { } model)
        {
            return;
        }

        var result = _context.Solver.Solve(model.Model, _whole.Left(_work).Settings(share));
        _work += result.WorkOn(model.Model);
        if (result.HasSolution)
        {
            Best.Offer(new Schedule(_graph, new(_graph), model.MomentsIn(result)).Moments());
        }

        Best.Bound = result.Status == Status.Optimal ? Best.Objective : Math.Min(Math.Max(Best.Bound, result.Bound), Best.Objective);
    }
}
