using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Search;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>Anneals nominal timetables with given supplements, whose orders are then worth a linear program.</summary>
internal sealed class OrderSearch(Setting setting, double alpha)
{
    // A buffer is wanted for all that a train may have lost so far, but no more than this.
    private const int LongestBufferSeconds = 300;
    private const double BufferWeight = 0.25;

    public double Work { get; private set; }

    /// <summary>By event, the steps that absorb any disturbance of the run or stop that it ends: (6.21).</summary>
    public Dictionary<int, int> AbsorbingEverything() =>
        setting.Disturbed.ToDictionary(disturbed => setting.Network.EventOf(disturbed.End), disturbed => setting.Network.Grid.Up(new((int)Math.Ceiling((disturbed.Extra.Seconds * Math.Min(alpha, 1)) - 1e-9))));

    /// <summary>The most efficient timetable that has at least these supplements, and if asked also room behind trains that may be late.</summary>
    public Plan? Anneal(Dictionary<int, int> supplements, bool wantsBuffers, StepContext context)
    {
        var design = new Design(setting.Design.Plan, setting.Brief with
        {
            Widen = (_, activity) => activity.Kind is ActivityKind.Run or ActivityKind.Dwell ? activity with { Lower = activity.Lower + supplements.GetValueOrDefault(activity.To) } : activity,
        });
        if (design.Obstacle() is not null || new SearchSpace(design.Problem) is not { IsContradictory: false } space)
        {
            return null;
        }

        List<CostTerm> prices = [.. space.WeightedSlack(), .. wantsBuffers ? Buffers(design.Problem) : []];
        var (best, work) = new LocalSearch(space, () => new FixedPrices(space, prices)) { Breeds = false, MostMembers = 1, GivesUpAt = 0.8 }.Run(context);
        Work += work;
        return best is null ? null : design.PlanAt(best.Times, Timing.Designed);
    }

    private IEnumerable<CostTerm> Buffers(PeriodicProblem problem)
    {
        var (network, shapes) = (setting.Network, new Dictionary<int, Shape>());
        var losses = setting.Disturbed.ToLookup(disturbed => disturbed.End.Train);
        var weight = BufferWeight * setting.Rides.Average(ride => ride.Weight);
        return
            from activity in problem.Activities
            where activity.Kind is ActivityKind.Headway or ActivityKind.Crossing or ActivityKind.Transfer or ActivityKind.Turnaround
            from side in new[] { (activity.From, activity.To, activity.Lower), (From: activity.To, To: activity.From, Lower: -activity.Upper) }.Take(activity.Kind == ActivityKind.Headway ? 2 : 1)
            let lost = Setting.Worst(losses[network.Events[side.From].Train].Where(loss => network.EventOf(loss.End) <= side.From).Select(loss => (double)loss.Extra.Seconds), alpha)
            let wanted = network.Grid.Up(new((int)Math.Min(lost, LongestBufferSeconds)))
            where wanted > 0
            select new CostTerm(side.From, side.To, ShapeOf(wanted), side.Lower, weight);

        // The first minute of a buffer is worth the most.
        Shape ShapeOf(int wanted) => shapes.TryGetValue(wanted, out var shape) ? shape : shapes[wanted] = new(problem.Period, slack => Math.Pow(Math.Max(wanted - slack, 0), 2) / wanted);
    }
}
