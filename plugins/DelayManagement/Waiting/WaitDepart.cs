using Railtakt.Core.Solving;
using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>Wait-depart decisions, with their passenger-seconds of delay under the process times that they were made for.</summary>
internal sealed record Decisions(Hold[] Holds, double Delay)
{
    /// <summary>What a solver has proven of any decisions.</summary>
    public double Bound { get; init; }

    public bool IsTooLarge { get; init; }
}

/// <summary>Solves the wait-depart model: by search, and then by a solver where that is asked for or cheap.</summary>
internal static class WaitDepart
{
    private const int SmallModel = 4000;
    private const int LargestModel = 1_500_000;

    public static Decisions Solve(Travellers travellers, ProcessTimes process, IEnumerable<Decisions> starts, SearchMethod method, StepContext context)
    {
        var whole = new Budget(context);
        var model = method == SearchMethod.Search ? null : WaitDepartModel.Build(travellers, process, method == SearchMethod.Whole ? LargestModel : SmallModel, context.Stop);
        var best = starts.MinBy(decisions => decisions.Delay) ?? Priced(travellers, process, []);
        using (var share = new TimeShare(whole.Left(0), model is null ? 1 : 0.3))
        {
            var (budget, found) = (new Budget(share.Context), new Decisions[context.Threads]);
            budget.OnEveryThread(thread =>
            {
                var search = new HoldSearch(travellers, process, best.Holds, new(unchecked((context.Seed * 1009) + thread)));
                search.Run(budget);
                found[thread] = new(search.Best.Holds, search.Best.Delay);
            });
            best = found.MinBy(decisions => decisions.Delay) ?? best;
        }

        if (model is null || context.Stop.IsCancellationRequested)
        {
            return best with { IsTooLarge = method == SearchMethod.Whole && !context.Stop.IsCancellationRequested };
        }

        model.Hint(new(process, best.Holds));
        var result = context.Solver.Solve(model.Model, whole.Left(0).Settings());
        var solved = result.HasSolution ? Priced(travellers, process, model.HoldsIn(result)) : best;
        best = solved.Delay < best.Delay ? solved : best;
        return best with
        {
            Bound = result.Status switch
            {
                Status.Optimal => best.Delay,
                Status.Infeasible => 0,
                _ => Math.Clamp(result.Bound, 0, best.Delay),
            },
        };
    }

    public static Decisions Priced(Travellers travellers, ProcessTimes process, IEnumerable<Hold> holds)
    {
        var timeline = new Timeline(process, holds);
        return new(timeline.Binding(), travellers.Delay(new(travellers.Stops, process, at => timeline[at])));
    }
}
