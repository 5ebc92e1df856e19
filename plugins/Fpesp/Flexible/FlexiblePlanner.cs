using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;
using Railtakt.Fpesp.Stability;
using Railtakt.Optimisation;

namespace Railtakt.Fpesp.Flexible;

/// <summary>One timetable of the iteration.</summary>
internal sealed record Round(string Name, Layout Layout, Plan Plan, double TravelMinutes, PrecedenceGraph Graph, DelayImpact Impact);

/// <summary>MINTRAVEL, then CONTRAVEL, then the iteration of section 2.4 of Wüst et al. (2019).</summary>
internal sealed class FlexiblePlanner(Design design, TimetableNetwork network, List<TrackChoice> choices, FpespOptions options, StepContext context)
{
    // Weights are whole numbers up to this. An event without one still gets whatever window costs no other anything.
    private const int HeaviestWeight = 1000;
    private const double TieBreak = 1;
    private static readonly Duration NearReach = Duration.Minutes(3);

    private readonly Budget _budget = new(context);
    private double _work;

    public List<Round> Rounds { get; } = [];

    public Round? Best { get; private set; }

    public bool IsInfeasible { get; private set; }

    /// <summary>Whether the least travel time is proven.</summary>
    public bool IsLeastProven { get; private set; }

    public void Run()
    {
        if (MinTravel() is not { } quickest)
        {
            return;
        }

        var limit = (1 + (double)options.Epsilon.Fraction) * Add("MINTRAVEL", quickest).TravelMinutes * 60;
        Best = Add("CONTRAVEL", ConTravel(quickest, options.FirstWindow, limit, _ => 1, share: options.FeedbackRounds == 0 ? 1 : 0.2));
        context.Report(new(Best.Impact.Total, null));
        for (var round = 1; round <= options.FeedbackRounds && Best.Impact.Total > 0 && _budget.Used(_work) < 1; round++)
        {
            var next = Add($"feedback {round}", ConTravel(Best.Layout, options.MaxWindow, limit, Weights(Best), share: 1.0 / Math.Min(options.FeedbackRounds - round + 1, 3)));
            if (next.Impact.Total >= Best.Impact.Total)
            {
                break;
            }

            Best = next;
            context.Report(new(Best.Impact.Total, null));
        }
    }

    // The annealing counts platforms without naming them, so its timetable is only a start.
    private Layout? MinTravel()
    {
        var (space, given) = (new SearchSpace(network.Problem), options.FromGivenTimes ? design.GivenTimes() : null);
        using var phase = new TimeShare(_budget.Left(0), 0.1);
        var search = new LocalSearch(space, () => new FixedPrices(space))
        {
            Breeds = false, MostMembers = 4, Incumbent = given is not null && network.Problem.Holds(given) ? new(given, network.Problem.Cost(given)) : null,
        };
        (var annealed, _work) = space.IsContradictory ? (null, 0) : search.Run(phase.Context);
        var start = annealed is null ? null : new Layout(annealed.Times, new int[annealed.Times.Length], null);
        start = start is null ? null : Solve(new(network, choices, 0, start, Near), model => model.TravelTime, 0.1).Layout ?? start;
        var (layout, status) = Solve(new(network, choices, 0, start, reach: null), model => model.TravelTime, start?.Tracks is null ? 0.6 : 0.1);
        (IsInfeasible, IsLeastProven) = (status == Status.Infeasible, status == Status.Optimal);
        return new[] { layout, start }.OfType<Layout>().Where(found => found.Tracks is not null).MinBy(found => network.Problem.Cost(found.Times));
    }

    private int Near => Math.Max(Math.Min(network.Grid.Up(NearReach), (network.Problem.Period / 2) - 1), 0);

    // First near the timetable before, which is almost a linear program, and then with orders and tracks free.
    private Layout ConTravel(Layout start, Duration widest, double travelLimit, Func<int, double> weight, double share)
    {
        var steps = network.Grid.Down(widest);
        var best = start with { Windows = Array.ConvertAll(start.Windows, window => Math.Min(window, steps)) };
        foreach (var (reach, part) in new (int?, double)[] { (Near, 0.3), (null, 0.7 / (1 - (0.3 * share))) })
        {
            var model = new FlexibleModel(network, choices, steps, best, reach);
            model.Model.AddAtMost(model.TravelTime, travelLimit + 1e-6);
            best = Solve(model, each => each.Flexibility(weight) * -1, Math.Min(share * part, 1)).Layout is { } found && Worth(found) >= Worth(best) ? found : best;
        }

        return best;

        double Worth(Layout layout) => layout.Windows.Take(network.Events.Length).Select((window, at) => window * weight(at)).Sum();
    }

    private Func<int, double> Weights(Round round)
    {
        var graph = round.Graph;
        var weights = options.Feedback.Weigh(
            [.. graph.Events.Select((at, place) => new EventImpact(graph.TrainOf(place), at, round.Impact.Impacts[place], round.Plan.TrackPlan?.Windows.GetValueOrDefault(at) ?? default))]).ToList();
        if (weights.Count != graph.Events.Length || !weights.TrueForAll(weight => weight is >= 0 and <= Weight.Largest))
        {
            throw new BadInputException(new("feedback"), $"the rule gives {weights.Count} weights for {graph.Events.Length} events, or one that is unusable", "Give each event one weight from 0 to 1e12.");
        }

        var scale = HeaviestWeight / Math.Max(weights.Max(), 1e-12);
        return at => graph.Events[graph.PlaceOf(network.Events[at])] == network.Events[at] ? TieBreak + Math.Round(scale * weights[graph.PlaceOf(network.Events[at])]) : 0;
    }

    private (Layout? Layout, Status Status) Solve(FlexibleModel model, Func<FlexibleModel, LinearExpression> objective, double share)
    {
        model.Model.Objective = objective(model);
        var result = context.Solver.Solve(model.Model, _budget.Left(_work).Settings(share));
        _work += result.WorkOn(model.Model);
        return (result.HasSolution ? model.Read(result) : null, result.Status);
    }

    private Round Add(string name, Layout layout)
    {
        var plan = network.PlanAt(layout.Times, Timing.Designed);
        var tracks = choices.Zip(layout.Tracks ?? []).SelectMany(chosen => new[] { chosen.First.Standing.Begins, chosen.First.Standing.Ends }.Select(at => ((at.Train, at.Position), chosen.Second)));
        plan = plan with
        {
            TrackPlan = new(plan.Trains, network.Events.Zip(layout.Windows).Where(window => window.Second > 0).ToImmutableDictionary(window => window.First, window => network.Grid.Step * window.Second),
                tracks.Distinct().ToImmutableDictionary(track => track.Item1, track => track.Item2)),
        };
        var graph = new PrecedenceGraph(plan);
        var travel = network.Problem.Activities.Sum(activity => activity.Weight * (activity.Lower + network.Problem.Slack(activity, layout.Times)));
        Rounds.Add(new(name, layout, plan, travel / 60, graph, new(graph, options.Impact)));
        return Rounds[^1];
    }
}
