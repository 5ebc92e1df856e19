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
    public const string Polish = "polish";

    // Weights are whole numbers up to this. An event without one still gets whatever window costs no other anything.
    private const int HeaviestWeight = 1000;
    private const double TieBreak = 1;
    private const double LeastGain = 0.001;
    private static readonly Duration NearReach = Duration.Minutes(3);
    private static readonly Duration FirstPolishReach = new(40);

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

        Rounds.Add(Measured("MINTRAVEL", quickest));
        var limit = (1 + (double)options.Epsilon.Fraction) * Rounds[0].TravelMinutes * 60;
        Rounds.Add(Measured("CONTRAVEL", ConTravel(quickest, options.FirstWindow, limit, _ => 1, share: options.FeedbackRounds == 0 ? ShareBeforePolish : 0.2)));
        var best = Improved(Rounds[^1]);
        for (var round = 1; round <= options.FeedbackRounds && best == Rounds[^1] && best.Impact.Total > 0 && _budget.Used(_work) < ShareBeforePolish; round++)
        {
            Rounds.Add(Measured($"feedback {round}", ConTravel(best.Layout, options.MaxWindow, limit, Weights(best), share: ShareBeforePolish / Math.Min(options.FeedbackRounds - round + 1, 3))));
            best = Improved(Rounds[^1]);
        }

        if (options.Polish && Polished(best, limit) is var polished && polished != best)
        {
            Rounds.Add(polished);
        }
    }

    private double ShareBeforePolish => options.Polish ? 0.9 : 1;

    private Round Improved(Round candidate)
    {
        if (Best is null || candidate.Impact.Total < Best.Impact.Total - 1e-9)
        {
            Best = candidate;
            context.Report(new(Best.Impact.Total, null));
        }

        return Best;
    }

    // The slope holds only nearby, so the steps shrink whenever one gains little.
    private Round Polished(Round best, double travelLimit)
    {
        for (var reach = Math.Min(network.Grid.Up(FirstPolishReach), Near); reach > 0 && best.Impact.Total > 0 && _budget.Used(_work) < 1;)
        {
            var (before, spreading) = (best.Impact.Total, new Spreading(network, best, reach, travelLimit));
            best = Solved(spreading.Model, share: 0.25) is { HasSolution: true } solution ? Improved(Measured(Polish, spreading.Read(solution))) : best;
            reach = best.Impact.Total < (1 - LeastGain) * before ? reach : reach / 2;
        }

        return best;
    }

    // The annealing counts platforms without naming them, so its timetable is only a start.
    private Layout? MinTravel()
    {
        var (space, given) = (new SearchSpace(network.Problem), options.FromGivenTimes ? design.GivenTimes() : null);
        using var phase = new TimeShare(_budget.Left(0), 0.1);
        var search = new LocalSearch(space, () => new FixedPrices(space))
        {
            Breeds = false,
            MostMembers = 4,
            Incumbent = given is not null && network.Problem.Holds(given) ? new(given, network.Problem.Cost(given)) : null,
        };
        (var annealed, _work) = space.IsContradictory ? (null, 0) : search.Run(phase.Context);
        var start = annealed is null ? null : new Layout(annealed.Times, new int[annealed.Times.Length], TrackChoices.FirstFit(choices, network.Problem, annealed.Times));
        start = start is { Tracks: null } ? Solve(() => new(network, choices, 0, start, Near), model => model.TravelTime, 0.3).Layout ?? start : start;
        var (layout, status) = Solve(() => new(network, choices, 0, start, reach: null), model => model.TravelTime, start?.Tracks is null ? 0.9 : 0.15);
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
            var found = Solve(() => new FlexibleModel(network, choices, steps, best, reach).Within(travelLimit), model => model.Flexibility(weight) * -1, Math.Min(share * part, 1)).Layout;
            best = found is not null && Worth(found) >= Worth(best) ? found : best;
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

    private (Layout? Layout, Status Status) Solve(Func<FlexibleModel> build, Func<FlexibleModel, LinearExpression> objective, double share)
    {
        if (_budget.Used(_work) >= 1)
        {
            return (null, Status.NoSolution);
        }

        var model = build();
        model.Model.Objective = objective(model);
        var result = Solved(model.Model, share);
        return (result.HasSolution ? model.Read(result) : null, result.Status);
    }

    private SolveResult Solved(Model model, double share)
    {
        var result = context.Solver.Solve(model, _budget.Left(_work).Settings(share));
        _work += result.WorkOn(model);
        return result;
    }

    private Round Measured(string name, Layout layout)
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
        return new(name, layout, plan, travel / 60, graph, new(graph, options.Impact));
    }
}
