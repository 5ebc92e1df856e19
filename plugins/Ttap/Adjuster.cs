using Railtakt.Core.Solving;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Rules;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap;

/// <summary>One optimisation, for given turnarounds: build the network, aggregate it, search, and restore every call.</summary>
internal sealed class Adjuster(Plan plan, ImmutableArray<Stretch> stretches, TtapOptions options, StepContext context)
{
    private const double RoughShareOfTime = 0.7;

    public Plan Plan => plan;

    public ImmutableArray<Stretch> Stretches => stretches;

    public Loads? Loads { get; init; }

    private IEnumerable<IAggregationPass> ExactPasses => options.Aggregation.Where(pass => pass.IsExact);

    public Layout Build(IReadOnlyList<Link> links)
    {
        var (layout, freight) = (NetworkBuilder.Build(plan, stretches, links, options), options.Freight);
        IEnumerable<IObjectiveTerm> terms =
        [
            new DelayTerm(new() { Weight = options.DelayWeight }) { Loads = Loads },
            new CancellationTerm(new() { Weight = options.CancelWeight }) { Loads = Loads },
            new ReroutingTerm(new() { DelayWeight = freight.DelayWeight, JourneyTimeWeight = freight.JourneyTimeWeight, ReversalWeight = freight.ReversalWeight, StopWeight = freight.StopWeight }),
            .. options.ObjectiveTerms,
        ];
        var unpaired = layout.Ends.Select(end => new DecisionCost(end.Unpaired, options.UnpairedWeight.For(new(plan, end.Event.Train, end.Event.Position))));
        return layout with { Network = WithRules(layout.Network, context.Rules) with { Costs = [.. terms.SelectMany(term => CheckedPrices(term, layout.Network)), .. unpaired] } };
    }

    /// <summary>Whether it is proven that no timetable meets the built-in rules and these.</summary>
    public bool IsImpossible(IReadOnlyList<Link> links, IEnumerable<IOperatingRule> rules) => !context.Stop.IsCancellationRequested
        && Search(new(Aggregate(WithRules(NetworkBuilder.Build(plan, stretches, links, options).Network, rules), ExactPasses)), null, context with { Report = _ => { } }) is { Best: null, IsProven: true };

    public Solution Solve(IReadOnlyList<Link> links, Schedule? start, StepContext turn)
    {
        var layout = Build(links);
        var network = layout.Network;
        var exact = new Problem(Aggregate(network, ExactPasses));
        var isExact = options.Aggregation.All(pass => pass.IsExact);
        var searched = isExact ? exact : new Problem(Aggregate(network, options.Aggregation));
        var incumbent = isExact ? Search(exact, start, turn) : SearchRoughly(searched, exact, network, start, turn);
        var status = (incumbent.Best, incumbent.IsProven) switch
        {
            (null, var isProven) => isProven ? Status.Infeasible : Status.NoSolution,
            (_, var isProven) => isProven ? Status.Optimal : Status.Feasible,
        };
        return new(status, layout, incumbent.Best is { } best ? WithEveryCall(network, best) : null)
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
        return [new("model_events", events.Count), new("model_requirements", problem.Requirements.Length), new("model_points", events.DistinctBy(trainEvent => trainEvent.Call.Point).Count())];
    }

    private static EventNetwork Aggregate(EventNetwork network, IEnumerable<IAggregationPass> passes) => passes.Aggregate(network, (smaller, pass) => pass.Apply(smaller));

    // Events that a pass left out follow from their trains' runs and stops.
    private static Schedule WithEveryCall(EventNetwork network, Schedule aggregated)
    {
        var activities = new Problem(network with { Requirements = network.Requirements.RemoveAll(requirement => !NetworkBuilder.IsRunOrDwell(requirement)), Costs = [] });
        var board = new Board(activities, aggregated.Clone());
        var pushing = new Pushing(activities, board);
        pushing.Suspect(activities.AllRequirements);
        pushing.Finish(_ => true);
        return board.Schedule;
    }

    private EventNetwork WithRules(EventNetwork network, IEnumerable<IOperatingRule> own)
    {
        IEnumerable<IOperatingRule> rules = [new HeadwayRule(new()), new CrossingRule(new()), new PlatformRule(new()), .. own];
        network = network with { ExistingConflicts = options.ExistingConflicts };
        return network with { Requirements = [.. network.Requirements, .. rules.SelectMany(rule => rule.Require(network))] };
    }

    private Incumbent Begin(Problem problem, Schedule? start, StepContext turn)
    {
        var incumbent = new Incumbent(problem, (double)options.Gap.Fraction, turn.Report);
        if (Mending.Mend(problem, start) is { } first)
        {
            incumbent.Offer(first);
        }

        return incumbent;
    }

    private Incumbent Search(Problem problem, Schedule? start, StepContext turn)
    {
        var incumbent = Begin(problem, start, turn);
        if (!incumbent.IsProven && !turn.Stop.IsCancellationRequested)
        {
            Action<Incumbent, StepContext> search = options.Method == Method.Lazy ? LazySearch.Run : WholeSearch.Run;
            search(incumbent, turn);
        }

        // A search that was cut short can leave trains waiting for others that have since moved.
        if (incumbent is { IsExactlyProven: false, Best: { } best })
        {
            incumbent.Offer(Pushing.Settle(problem, best, problem.AllServices));
        }

        return incumbent;
    }

    // The rough optimum is only a start on the full network, and its bound says nothing about it.
    private Incumbent SearchRoughly(Problem rough, Problem exact, EventNetwork network, Schedule? start, StepContext turn)
    {
        using var part = new TimeShare(turn, RoughShareOfTime);
        if (Search(rough, start, part.Context).Best is not { } sketch
            || Begin(exact, WithEveryCall(network, sketch), turn with { Report = progress => turn.Report(progress with { Bound = null }) }) is not { Best: not null } incumbent)
        {
            return Search(exact, start, turn);
        }

        LazySearch.Polish(incumbent, turn with { WorkLimit = turn.WorkLimit * (1 - RoughShareOfTime) });
        return incumbent;
    }

    private static IEnumerable<Cost> CheckedPrices(IObjectiveTerm term, EventNetwork network) => term.Price(network).Select(cost =>
        ((cost as DelayCost)?.PerSecond ?? ((DecisionCost)cost).Amount) is var price && price is >= 0 and <= Weight.Largest
            ? cost
            : throw new BadInputException(new($"objective_terms: {ExtensionAttribute.NameOf(term)}"), $"it gives the price {price}", "Prices run from 0 to 1e12."));
}
