using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Search;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>What kind of timetable to anneal.</summary>
internal enum Aim
{
    /// <summary>The first valid one.</summary>
    Any,

    /// <summary>The best by the objective.</summary>
    Best,

    /// <summary>A good one with room behind trains that may be late.</summary>
    Buffered,
}

/// <summary>Anneals nominal timetables with given supplements, whose orders are then worth a linear program.</summary>
internal sealed class OrderSearch(Setting setting, Budgets budgets)
{
    // A buffer is wanted for all that a train may have lost so far, but no more than this.
    private const int LongestBufferSeconds = 300;
    private const double BufferWeight = 0.25;

    // Warm enough to mend given times, and too cool to forget them.
    private const double MendingTemperature = 0.05;

    public double Work { get; private set; }

    /// <summary>By event, the time that absorbs any disturbance of the run or stop that it ends: (6.21).</summary>
    public Dictionary<int, Duration> AbsorbingEverything() => setting.Disturbed.ToDictionary(
        disturbed => setting.Network.EventOf(disturbed.End),
        disturbed => setting.Network.Grid.Step * setting.Network.Grid.Up(new((int)Math.Ceiling((disturbed.Extra.Seconds * budgets.Strength(0)) - 1e-9))));

    /// <summary>By event, the supplement that some times have on the run or stop that it ends.</summary>
    public Dictionary<int, Duration> SupplementsIn(int[] times) => setting.Rides.ToDictionary(ride => ride.To, ride => setting.Network.Grid.Step * setting.Problem.Slack(ride, times));

    /// <summary>A timetable that has at least these supplements. It is sought on the coarsest grid that states them, which is the quickest.</summary>
    public Plan? Anneal(Dictionary<int, Duration> supplements, Aim aim, StepContext context)
    {
        if (context.Stop.IsCancellationRequested)
        {
            return null;
        }

        var design = new Design(setting.Design.Plan, setting.Brief with
        {
            OnGrid = [.. setting.Brief.OnGrid, .. supplements.Values],
            Widen = supplements.Count == 0 ? setting.Brief.Widen
                : (network, activity) => activity.Kind is ActivityKind.Run or ActivityKind.Dwell ? activity with { Lower = activity.Lower + network.Grid.Up(supplements.GetValueOrDefault(activity.To)) } : activity,
        });
        if (design.Trains is not { Grid: var grid } || design.Obstacle() is not null || new SearchSpace(design.Problem) is not { IsContradictory: false } space)
        {
            return null;
        }

        List<CostTerm> prices = [.. setting.Closeness?.Prices(design.Problem, grid.Step.Seconds) ?? space.WeightedSlack(), .. aim == Aim.Buffered ? Buffers(design.Problem, grid) : []];
        var mendsGivenTimes = setting.GivenTimes is not null && (setting.Closeness is not null || setting.ValidStart is null);
        var (best, work) = new LocalSearch(space, () => new FixedPrices(space, prices))
        {
            Start = mendsGivenTimes && design.GivenTimes() is { } given ? (given, MendingTemperature) : null,
            Breeds = false,
            MostMembers = 1,
            IsBrief = aim == Aim.Any,
            GivesUpAt = aim == Aim.Any ? 1 : 0.8,
        }.Run(context);
        Work += work;
        return best is null ? null : Aligned(design.PlanAt(best.Times, Timing.Designed));
    }

    // Unless a wish fixes a time, annealing is free to turn the whole timetable round the clock.
    private Plan Aligned(Plan timetable) => setting is { Closeness: { } closeness, Network: { Clock: null } network }
        ? network.PlanAt(closeness.Aligned(network.TimesIn(timetable)), Timing.Designed)
        : timetable;

    private IEnumerable<CostTerm> Buffers(PeriodicProblem problem, TimeGrid grid)
    {
        var (network, shapes) = (setting.Network, new Dictionary<int, Shape>());
        var losses = setting.Disturbed.ToLookup(disturbed => disturbed.End.Train);
        var weight = BufferWeight * problem.Activities.Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell).Average(ride => ride.Weight);
        return
            from activity in problem.Activities
            where activity.Kind is ActivityKind.Headway or ActivityKind.Crossing or ActivityKind.Transfer or ActivityKind.Turnaround
            from side in new[] { (activity.From, activity.To, activity.Lower), (From: activity.To, To: activity.From, Lower: -activity.Upper) }.Take(activity.Kind == ActivityKind.Headway ? 2 : 1)
            let lost = budgets.Worst(losses[network.Events[side.From].Train].Where(loss => network.EventOf(loss.End) <= side.From).Select(loss => (double)loss.Extra.Seconds))
            let wanted = grid.Up(new((int)Math.Min(lost, LongestBufferSeconds)))
            where wanted > 0
            select new CostTerm(side.From, side.To, ShapeOf(wanted), side.Lower, weight);

        // The first minute of a buffer is worth the most.
        Shape ShapeOf(int wanted) => shapes.TryGetValue(wanted, out var shape) ? shape : shapes[wanted] = new(problem.Period, slack => Math.Pow(Math.Max(wanted - slack, 0), 2) / wanted);
    }
}
