using Railtakt.Core.Solving;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Patterns;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap;

/// <summary>One search of one layout: aggregate it, search, and restore every call.</summary>
internal sealed class Round(Layout layout, TtapOptions options, Frontier frontier, PatternSearch patterns)
{
    private const double RoughShareOfTime = 0.7;

    /// <summary>What earlier rounds have proven.</summary>
    public double KnownBound { get; init; }

    /// <summary>What the last round's relaxation has found out, and after the search what this one's has.</summary>
    public Lessons? Lessons { get; set; }

    /// <summary>Whether the start is a good timetable for other trains, with a few faults.</summary>
    public bool IsStartForeign { get; init; }

    private bool IsExact => options.Aggregation.All(pass => pass.IsExact);

    /// <summary>Its schedule is of the aggregated network; see <see cref="WithEveryCall"/>.</summary>
    public Solution Solve(Schedule? start, StepContext turn)
    {
        var exact = new Problem(Aggregate(options.Aggregation.Where(pass => pass.IsExact)));
        var searched = IsExact ? exact : new Problem(Aggregate(options.Aggregation));
        var incumbent = IsExact ? Search(exact, start, turn) : SearchRoughly(searched, exact, start, turn);
        var status = (incumbent.Best, incumbent.IsProven) switch
        {
            (null, var isProven) => isProven ? Status.Infeasible : Status.NoSolution,
            (_, var isProven) => isProven ? Status.Optimal : Status.Feasible,
        };
        return new(status, layout, incumbent.Best)
        {
            Cost = incumbent.Cost,
            Bound = IsExact || incumbent.IsProven ? Math.Min(incumbent.Bound, incumbent.Cost) : null,
            Problem = exact,
            Figures = SizeOf(searched),
        };
    }

    /// <summary>Events that a pass left out follow from their trains' runs and stops.</summary>
    public Schedule WithEveryCall(Schedule aggregated)
    {
        var runsAndDwells = layout.Network.Requirements.RemoveAll(requirement => !NetworkBuilder.IsRunOrDwell(requirement));
        var activities = new Problem(layout.Network with { Requirements = runsAndDwells, Costs = [] });
        var board = new Board(activities, aggregated.Clone());
        var pushing = new Pushing(activities, board);
        pushing.Suspect(activities.AllRequirements);
        pushing.Finish(_ => true);
        return board.Schedule;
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

    private Incumbent Begin(Problem problem, Schedule? start, StepContext turn)
    {
        var incumbent = new Incumbent(problem, (double)options.Gap.Fraction, turn.Report) { Sunk = options.SunkCost };
        if (Mending.Mend(problem, start, frontier.Note) is { } mended)
        {
            incumbent.Offer(mended);
        }

        if (IsStartForeign && start is not null && !problem.IsValid(start))
        {
            if (!problem.IsDated && Mending.Patch(problem, start, frontier.Note, new(turn.Seed), turn.Stop) is { } patched)
            {
                incumbent.Offer(patched);
                Rebalance(incumbent, turn);
            }

            Regraft(incumbent, start);
        }

        if (KnownBound > 0)
        {
            incumbent.Raise(KnownBound);
        }

        return incumbent;
    }

    // On real days a vehicle that does not come back is paid for once, which is often less than a train.
    private static void Rebalance(Incumbent incumbent, StepContext turn)
    {
        if (incumbent is { Problem.IsDated: false, IsExactlyProven: false })
        {
            new Rebalancing(incumbent, turn).Run();
        }
    }

    // Pushing spreads a few faults far. So what is sound of the start is also laid over a timetable that is made afresh.
    private void Regraft(Incumbent incumbent, Schedule start)
    {
        var problem = incumbent.Problem;
        var fresh = new Incumbent(problem, 0, _ => { });
        if (Mending.Mend(problem, null, frontier.Note) is not { } afresh)
        {
            return;
        }

        fresh.Offer(afresh);
        foreach (var donor in new[] { start, incumbent.Best }.OfType<Schedule>())
        {
            foreach (var service in problem.Differing(afresh, donor))
            {
                fresh.Graft(donor, [service]);
            }
        }

        incumbent.Offer(fresh.Best ?? afresh);
    }

    private Incumbent Search(Problem problem, Schedule? start, StepContext turn)
    {
        var incumbent = Begin(problem, start, turn);
        frontier.BeginSearch(problem);

        // A train that must run cannot give way to those outside the model, so they have to join it first.
        if (incumbent.IsExactlyProven || (incumbent.Best is null && frontier.Ends(incumbent, work: 0, isStalled: true)))
        {
            return incumbent;
        }

        var workBefore = frontier.Work;
        if (options.IsHurried && incumbent.Best is not null)
        {
            LazySearch.Polish(incumbent, turn);
        }
        else if (!turn.Stop.IsCancellationRequested && options.Method == Method.Lazy && IsExact && !incumbent.IsProven
            && !layout.HasChoicesOfRules)
        {
            patterns.Improve(incumbent, layout, frontier, turn);
            turn = turn with { WorkLimit = turn.WorkLimit - (frontier.Work - workBefore) };
        }

        if (frontier.EndedRound)
        {
            return incumbent;
        }

        if (!turn.Stop.IsCancellationRequested && options.Method == Method.Lazy && (!incumbent.IsProven || KnownBound > 0))
        {
            var lessons = LazySearch.Run(incumbent, frontier, Lessons, turn);
            Lessons = IsExact ? lessons : null;
        }
        else if (!turn.Stop.IsCancellationRequested && !incumbent.IsProven)
        {
            WholeSearch.Run(incumbent, turn);
        }

        // A search that was cut short can leave trains waiting for others that have since moved.
        if (incumbent is { IsExactlyProven: false, Best: { } best })
        {
            incumbent.Offer(Charges.Trimmed(problem, Pushing.Settle(problem, best, problem.AllServices)));
        }

        Rebalance(incumbent, turn);

        if (incumbent is { Problem.IsDated: true, Best: { } settled } && !frontier.EndedRound)
        {
            incumbent.Offer(Restoring.Restore(problem, settled));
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
