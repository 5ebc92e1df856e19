using System.Diagnostics;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;
using Railtakt.Fpesp.Stability;
using Railtakt.Optimisation;

namespace Railtakt.Fpesp.Flexible;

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

    // The longest that it has taken to build a model, and to measure a timetable.
    private TimeSpan _building;
    private TimeSpan _measuring;

    public List<Round> Rounds { get; } = [];

    public Round? Best { get; private set; }

    public bool IsInfeasible { get; private set; }

    /// <summary>Whether the least travel time is proven.</summary>
    public bool IsLeastProven { get; private set; }

    /// <summary>Whether it is proven that the first timetable's windows cannot be wider.</summary>
    public bool IsWidestProven { get; private set; }

    private double ShareBeforePolish => options.Polish ? 0.9 : 1;

    private int Near => Math.Max(Math.Min(network.Grid.Up(NearReach), (network.Problem.Period / 2) - 1), 0);

    // The solver takes about as long to load a model as it took to build. Its timetable is then still measured, and reported.
    private TimeSpan KeptBack => _building + (2 * _measuring);

    // Null where the clock does not count.
    private TimeSpan? TimeToSolve => context.WorkLimit is null ? _budget.Left(_work).TimeLimit - KeptBack : null;

    private bool HasTime => _budget.Used(_work) < 1 && !(TimeToSolve <= _building);

    public void Run()
    {
        if (MinTravel() is not { } quickest)
        {
            return;
        }

        Rounds.Add(Measured("MINTRAVEL", quickest));
        var limit = (1 + (double)options.Epsilon.Fraction) * Rounds[0].TravelMinutes * 60;
        (var first, IsWidestProven) = ConTravel(quickest, options.FirstWindow, limit, _ => 1, share: options.FeedbackRounds == 0 ? ShareBeforePolish : 0.2);
        Rounds.Add(Measured("CONTRAVEL", first));
        var best = Improved(Rounds[^1]);
        for (var round = 1; round <= options.FeedbackRounds && best == Rounds[^1] && best.Impact.Total > 0 && HasTime && _budget.Used(_work) < ShareBeforePolish; round++)
        {
            var share = ShareBeforePolish / Math.Min(options.FeedbackRounds - round + 1, 3);
            Rounds.Add(Measured($"feedback {round}", ConTravel(best.Layout, options.MaxWindow, limit, Weights(best), share).Layout));
            best = Improved(Rounds[^1]);
        }

        if (options.Polish && Polished(best, limit) is var polished && polished != best)
        {
            Rounds.Add(polished);
        }
    }

    private Round Improved(Round candidate)
    {
        if (Best is null || candidate.TotalImpact < Best.TotalImpact - 1e-9)
        {
            Best = candidate;
            context.Report(new(Best.TotalImpact, null));
        }

        return Best;
    }

    // The slope holds only nearby, so the steps shrink whenever one gains little.
    private Round Polished(Round best, double travelLimit)
    {
        for (var reach = Math.Min(network.Grid.Up(FirstPolishReach), Near); reach > 0 && best.Impact.Total > 0 && HasTime;)
        {
            var (before, spreading) = (best.Impact.Total, new Spreading(network, best, reach, travelLimit, context.Stop));
            best = Solved(spreading.Model, share: 0.25) is { HasSolution: true } solution ? Improved(Measured(Polish, spreading.Read(solution))) : best;
            reach = best.Impact.Total < (1 - LeastGain) * before ? reach : reach / 2;
        }

        return best;
    }

    // The annealing counts platforms without naming them, so its timetable is only a start.
    private Layout? MinTravel()
    {
        var start = Annealed() is { } times ? new Layout(times, new int[times.Length], TrackChoices.FirstFit(choices, network.Problem, times)) : null;
        var none = new int[network.Events.Length];
        start = start is { Tracks: null } ? Solve(() => new(network, choices, none, start, Near, context.Stop), model => model.TravelTime, 0.3).Layout ?? start : start;
        var (layout, status) = Solve(() => new(network, choices, none, start, reach: null, context.Stop), model => model.TravelTime, start?.Tracks is null ? 0.9 : 0.15);
        (IsInfeasible, IsLeastProven) = (status == Status.Infeasible, status == Status.Optimal);
        return new[] { layout, start }.OfType<Layout>().Where(found => found.Tracks is not null).MinBy(found => network.Problem.Cost(found.Times));
    }

    private int[]? Annealed()
    {
        var given = options.FromGivenTimes && design.GivenTimes() is { } times && network.Problem.Holds(times) ? times : null;
        if (given is not null && !HasTime)
        {
            return given;
        }

        var space = new SearchSpace(network.Problem);
        using var phase = new TimeShare(_budget.Left(0), 0.1);
        var search = new LocalSearch(space, () => new FixedPrices(space)) { Breeds = false, MostMembers = 4, Incumbent = given is null ? null : new(given, network.Problem.Cost(given)) };
        (var annealed, _work) = space.IsContradictory ? (null, 0) : search.Run(phase.Context);
        return annealed?.Times;
    }

    // First near the timetable before, which is almost a linear program, and then with orders and tracks free.
    private (Layout Layout, bool IsProven) ConTravel(Layout start, Duration window, double travelLimit, Func<int, double> weight, double share)
    {
        const double NearPart = 0.3;
        int[] widest = [.. Enumerable.Range(0, network.Events.Length).Select(at => options.WindowsAt?.Contains(network.CallOf(at).Point) == false ? 0 : network.Grid.Down(window))];
        var best = start with { Windows = [.. start.Windows.Select((steps, at) => Math.Min(steps, widest.ElementAtOrDefault(at)))] };
        Widen(Near, share * NearPart);
        var status = Widen(reach: null, Math.Min(share * (1 - NearPart) / (1 - (share * NearPart)), 1));
        return (best, status == Status.Optimal);

        Status Widen(int? reach, double part)
        {
            var (found, ending) = Solve(() => new FlexibleModel(network, choices, widest, best, reach, context.Stop).Within(travelLimit), model => model.Flexibility(weight) * -1, part);
            best = found is not null && Worth(found) >= Worth(best) ? found : best;
            return ending;
        }

        double Worth(Layout layout) => layout.Windows.Take(network.Events.Length).Select((steps, at) => steps * weight(at)).Sum();
    }

    private Func<int, double> Weights(Round round)
    {
        var graph = round.Graph;
        var weights = options.Feedback.Weigh(
            [.. graph.Events.Select((at, place) => new EventImpact(graph.TrainOf(place), at, round.Impact.Impacts[place], round.WindowOf(at)))]).ToList();
        if (weights.Count != graph.Events.Length || !weights.TrueForAll(weight => weight is >= 0 and <= Weight.Largest))
        {
            throw new BadInputException(new("feedback"), $"the rule gives {weights.Count} weights for {graph.Events.Length} events, or one that is unusable", "Give each event one weight from 0 to 1e12.");
        }

        var scale = HeaviestWeight / Math.Max(weights.Max(), 1e-12);
        return at => graph.Events[graph.PlaceOf(network.Events[at])] == network.Events[at] ? TieBreak + Math.Round(scale * weights[graph.PlaceOf(network.Events[at])]) : 0;
    }

    private (Layout? Layout, Status Status) Solve(Func<FlexibleModel> build, Func<FlexibleModel, LinearExpression> objective, double share)
    {
        if (!HasTime || Built(build) is not { } model || !HasTime)
        {
            return (null, Status.NoSolution);
        }

        model.Model.Objective = objective(model);
        var result = Solved(model.Model, share);
        return (result.HasSolution ? model.Read(result) : null, result.Status);
    }

    private FlexibleModel? Built(Func<FlexibleModel> build)
    {
        try
        {
            var clock = Stopwatch.StartNew();
            var model = build();
            _building = clock.Elapsed > _building ? clock.Elapsed : _building;
            return model;
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            return null;
        }
    }

    private SolveResult Solved(Model model, double share)
    {
        var left = _budget.Left(_work) with { TimeLimit = TimeToSolve < TimeSpan.Zero ? TimeSpan.Zero : TimeToSolve };
        var result = context.Solver.Solve(model, left.Settings(share));
        _work += result.WorkOn(model);
        return result;
    }

    private Round Measured(string name, Layout layout)
    {
        if (Rounds.Find(round => round.Layout.IsSameAs(layout)) is { } known)
        {
            return known with { Name = name };
        }

        var (clock, plan) = (Stopwatch.StartNew(), network.PlanAt(layout.Times, Timing.Designed));
        var tracks = choices.Zip(layout.Tracks ?? []).SelectMany(chosen => new[] { chosen.First.Standing.Begins, chosen.First.Standing.Ends }.Select(at => ((at.Train, at.Position), chosen.Second)));
        plan = plan with
        {
            TrackPlan = new(plan.Trains, network.Events.Zip(layout.Windows).Where(window => window.Second > 0).ToImmutableDictionary(window => window.First, window => network.Grid.Step * window.Second),
                tracks.Distinct().ToImmutableDictionary(track => track.Item1, track => track.Item2)),
        };
        var graph = new PrecedenceGraph(plan, context.Rules);
        var travel = network.Problem.Activities.Sum(activity => activity.Weight * network.Problem.Length(activity, layout.Times))
            - network.PriceOfLeastTimes;
        var impact = new DelayImpact(graph, options.Impact(), context.Stop);
        _measuring = clock.Elapsed > _measuring ? clock.Elapsed : _measuring;
        return new(name, layout, plan, travel / 60, graph, impact);
    }
}
