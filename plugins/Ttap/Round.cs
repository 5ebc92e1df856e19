using Railtakt.Core.Solving;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap;

/// <summary>One search of one layout: aggregate it, search, and restore every call.</summary>
internal sealed class Round(Layout layout, TtapOptions options, Frontier frontier)
{
    private const double RoughShareOfTime = 0.7;

    /// <summary>What earlier rounds have proven.</summary>
    public double KnownBound { get; init; }

    /// <summary>Whether the planned timetable is tried as a start, beside the one given.</summary>
    public bool StartsAfresh { get; init; }

    public Solution Solve(Schedule? start, StepContext turn)
    {
        var exact = new Problem(Aggregate(options.Aggregation.Where(pass => pass.IsExact)));
        var isExact = options.Aggregation.All(pass => pass.IsExact);
        var searched = isExact ? exact : new Problem(Aggregate(options.Aggregation));
        var incumbent = isExact ? Search(exact, start, turn) : SearchRoughly(searched, exact, start, turn);
        var status = (incumbent.Best, incumbent.IsProven) switch
        {
            (null, var isProven) => isProven ? Status.Infeasible : Status.NoSolution,
            (_, var isProven) => isProven ? Status.Optimal : Status.Feasible,
        };
        return new(status, layout, incumbent.Best is { } best ? WithEveryCall(best) : null)
        {
            Cost = incumbent.Cost,
            Bound = isExact || incumbent.IsProven ? Math.Min(incumbent.Bound, incumbent.Cost) : null,
            Problem = exact,
            Figures = SizeOf(searched),
        };
    }

    // Van Aken et al. (2017), table 2.
    private static ImmutableArray<Figure> SizeOf(Problem problem)
    {
        var events = problem.Network.Events.Where(trainEvent => problem.AtEvent[trainEvent.Id.Number].Count > 0).ToList();
        return
        [
            new("model_events", events.Count),
            new("model_requirements", problem.Requirements.Length),
            new("model_points", events.DistinctBy(trainEvent => trainEvent.Call.Point).Count()),
        ];
    }

    private EventNetwork Aggregate(IEnumerable<IAggregationPass> passes) =>
        passes.Aggregate(layout.Network, (smaller, pass) => pass.Apply(smaller));

    // Events that a pass left out follow from their trains' runs and stops.
    private Schedule WithEveryCall(Schedule aggregated)
    {
        var runsAndDwells = layout.Network.Requirements.RemoveAll(requirement => !NetworkBuilder.IsRunOrDwell(requirement));
        var activities = new Problem(layout.Network with { Requirements = runsAndDwells, Costs = [] });
        var board = new Board(activities, aggregated.Clone());
        var pushing = new Pushing(activities, board);
        pushing.Suspect(activities.AllRequirements);
        pushing.Finish(_ => true);
        return board.Schedule;
    }

    private Incumbent Begin(Problem problem, Schedule? start, StepContext turn)
    {
        var incumbent = new Incumbent(problem, (double)options.Gap.Fraction, turn.Report);
        Schedule?[] starts = StartsAfresh && start is not null ? [start, null] : [start];
        foreach (var mended in starts.Select(faulty => Mending.Mend(problem, faulty, frontier.Note)).OfType<Schedule>())
        {
            incumbent.Offer(mended);
        }

        if (KnownBound > 0)
        {
            incumbent.Raise(KnownBound);
        }

        return incumbent;
    }

    private Incumbent Search(Problem problem, Schedule? start, StepContext turn)
    {
        var incumbent = Begin(problem, start, turn);
        if (incumbent.IsExactlyProven || frontier.EndsAtOnce(incumbent))
        {
            return incumbent;
        }

        if (!turn.Stop.IsCancellationRequested && options.Method == Method.Lazy && (!incumbent.IsProven || KnownBound > 0))
        {
            LazySearch.Run(incumbent, frontier, turn);
        }
        else if (!turn.Stop.IsCancellationRequested && !incumbent.IsProven)
        {
            WholeSearch.Run(incumbent, turn);
        }

        // A search that was cut short can leave trains waiting for others that have since moved.
        if (incumbent is { IsExactlyProven: false, Best: { } best })
        {
            incumbent.Offer(Pushing.Settle(problem, best, problem.AllServices));
        }

        return incumbent;
    }

    // The rough optimum is only a start on the full network, and its bound says nothing about it.
    private Incumbent SearchRoughly(Problem rough, Problem exact, Schedule? start, StepContext turn)
    {
        using var part = new TimeShare(turn, RoughShareOfTime);
        var withoutBound = turn with { Report = progress => turn.Report(progress with { Bound = null }) };
        if (Search(rough, start, part.Context).Best is not { } sketch
            || Begin(exact, WithEveryCall(sketch), withoutBound) is not { Best: not null } incumbent)
        {
            return Search(exact, start, turn);
        }

        if (!frontier.EndedRound)
        {
            LazySearch.Polish(incumbent, turn with { WorkLimit = turn.WorkLimit * (1 - RoughShareOfTime) });
        }

        return incumbent;
    }
}
