using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace Railtakt.Spot.Linearised;

/// <summary>Section 3.5 of Polinder (2020). Every timetable on the way is judged by the true objective, with all passengers.</summary>
internal sealed class LinearisedSolver(PassengerNetwork network, LinearisedOptions options, StepContext context)
{
    // Near this size CP-SAT takes gigabytes on each thread, and no longer stops in time.
    private const long MostSliceVariables = 400_000;
    private const double ShareOfEachRelaxation = 0.1;
    private const double MostForTheStart = 0.6;
    private const int FewOrders = 50;
    private const string Remedy = "Lower linearised.passenger_share, raise time_step, or use \"method: search\".";

    private readonly Budget _budget = new(context);
    private readonly Routing _routing = new(network);
    private readonly Lock _gate = new();
    private readonly double _lowerBound = LowerBound.Total(network);
    private Solution? _best;
    private double _work;

    public List<string> Notes { get; } = [];

    /// <summary>The bound is infinite where there is proven to be no timetable.</summary>
    /// <param name="given">Times that are the result to beat, if they are valid.</param>
    public (Solution? Best, double Bound) Solve(int[]? given = null)
    {
        var space = new SearchSpace(network.Problem);
        if (space.IsContradictory)
        {
            return (null, double.PositiveInfinity);
        }

        Offer(given is not null && network.Problem.Holds(given) ? given : null);
        FindStart(space);
        try
        {
            var bound = SolveModel();
            return (_best, bound);
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            Notes.Add($"The step was stopped before the linearised model was built, so this is only the timetable that it would have started from. {Remedy}");
            return (_best, _lowerBound);
        }
    }

    // Some valid timetable, in case the solver finds none in time. As in section 3.6.2, it has no longer stops than it needs.
    private void FindStart(SearchSpace space)
    {
        var rides = network.Links.Where(link => !link.IsChange).SelectMany(link => link.Activities);
        var prices = rides.Select(activity => new CostTerm(activity.From, activity.To, space.Slack, activity.Lower, 1)).ToList();
        using var phase = new TimeShare(_budget.Left(0), ShareOfEachRelaxation);
        var (start, work) = new LocalSearch(space, () => new FixedPrices(space, prices)) { IsBrief = true }.Run(phase.Context with { Threads = 1 });
        _work += work;
        Offer(start?.Times);
    }

    // Returns the bound.
    private double SolveModel()
    {
        var routes = new RouteGeneration(network, options, context.Stop);
        var sliceVariables = routes.Pairs.Sum(pair => (long)pair.Departures.Length) * network.Problem.Period;
        if (sliceVariables > MostSliceVariables)
        {
            throw new BadInputException(SourceLocation.ThisStep, $"the linearised model would have more than {2 * sliceVariables:N0} variables", Remedy);
        }

        if (options.RelaxAndFix)
        {
            RelaxAndFix(RouteGeneration.Largest(routes.Pairs, options.StartShare));
        }

        var model = new SpotModel(network, routes.Pairs, options.FirstTrain, new(options.RelaxAndFix), _best?.Times, context.Stop);
        var result = Solve(model, 1, gap: 0);
        if (_best is null && result.Status == Status.Infeasible)
        {
            return double.PositiveInfinity;
        }

        var proven = result.Status == Status.Optimal ? _best?.Cost ?? 0 : result.Bound * model.Unit;
        return routes.IsComplete && !model.IsRounded ? Math.Max(_lowerBound, proven) : _lowerBound;
    }

    // Steps 1 to 3 of section 3.5.2. Step 4, the routes for the best timetable, is the full model's hint.
    private void RelaxAndFix(List<RoutedPair> pairs)
    {
        var whole = new HashSet<(int, int)>();
        for (var (step, isLast) = (1, false); _budget.Used(_work) < MostForTheStart; step++)
        {
            var model = new SpotModel(network, pairs, options.FirstTrain, new(HasContinuousLengths: true, whole), _best?.Times, context.Stop);
            var result = Solve(model, ShareOfEachRelaxation / (1 - _budget.Used(_work)), gap: step == 1 ? 0 : 0.01);
            var open = model.Orders.Where(order => !whole.Contains(order.Key)).ToList();
            if (isLast || open.Count == 0)
            {
                return;
            }

            var next = step == 1 ? FirstMeetings(model.Orders.Keys) : [.. open.Where(order => result.HasSolution && result[order.Value] is >= 0.05 and <= 0.95).Select(order => order.Key)];
            isLast = step > 1 && next.Count <= FewOrders;
            whole.UnionWith(isLast ? model.Orders.Keys : next);
        }
    }

    // Where two trains first leave the same station: neither has an order with the other at an earlier departure.
    private List<(int, int)> FirstMeetings(IEnumerable<(int First, int Second)> orders)
    {
        var before = network.Links.Where(link => !link.IsChange).DistinctBy(link => link.To).ToDictionary(link => link.To, link => link.From);
        return [.. orders.GroupBy(order => (Origin(order.First).Event, Origin(order.Second).Event)).Select(trains => trains.MinBy(order => Origin(order.First).Rides))];

        (int Event, int Rides) Origin(int at)
        {
            var rides = 0;
            for (; rides < before.Count && before.TryGetValue(at, out var earlier); rides++)
            {
                at = earlier;
            }

            return (at, rides);
        }
    }

    private SolveResult Solve(SpotModel model, double shareOfRest, double gap)
    {
        var result = context.Solver.Solve(model.Model, _budget.Left(_work).Settings(shareOfRest) with { RelativeGap = gap, OnSolution = found => Offer(model.Times(found)) });
        _work += result.WorkOn(model.Model);
        Offer(result.HasSolution ? model.Times(result) : null);
        return result;
    }

    private void Offer(int[]? times)
    {
        lock (_gate)
        {
            if (times is not null && _routing.Under(times).Cost is var cost && !(_best?.Cost <= cost))
            {
                _best = new(times, cost);
                context.Report(new(cost, _lowerBound));
            }
        }
    }
}
