using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;
using Railtakt.Optimisation;
using Railtakt.Spot.Passengers;

namespace Railtakt.Spot.Linearised;

/// <summary>Section 3.5 of Polinder (2020). Every timetable on the way is judged by the true objective, with all passengers.</summary>
internal sealed class LinearisedSolver(PassengerNetwork network, LinearisedOptions options, StepContext context)
{
    // Near this size CP-SAT takes gigabytes on each thread, and no longer stops in time.
    private const long MostSliceVariables = 400_000;
    private const double ShareOfEachRelaxation = 0.1;
    private const double MostForTheStart = 0.6;
    private const int FewOrders = 50;

    private readonly Budget _budget = new(context);
    private readonly Routing _routing = new(network);
    private readonly Lock _gate = new();
    private readonly double _lowerBound = LowerBound.Total(network);
    private Solution? _best;
    private double _work;

    public (Solution? Best, double Bound) Solve()
    {
        var routes = new RouteGeneration(network, options, context.Stop);
        if (routes.Pairs.Sum(pair => (long)pair.Departures.Length) * network.Problem.Period is var size and > MostSliceVariables)
        {
            throw new BadInputException(SourceLocation.ThisStep, $"the linearised model would have more than {2 * size:N0} variables", "Lower linearised.passenger_share, raise time_step, or use \"method: search\".");
        }

        // Some valid timetable, in case the solver finds none in time.
        var space = new SearchSpace(network.Problem);
        using (var phase = new TimeShare(_budget.Left(0), ShareOfEachRelaxation))
        {
            Offer(new LocalSearch(space, () => new FixedPrices(space)) { IsBrief = true }.Run(phase.Context with { Threads = 1 }).Best?.Times);
        }

        if (options.RelaxAndFix)
        {
            RelaxAndFix(RouteGeneration.Largest(routes.Pairs, options.StartShare));
        }

        var model = new SpotModel(network, routes.Pairs.TakeWhile(_ => !context.Stop.IsCancellationRequested), options.FirstTrain, new(options.RelaxAndFix), _best?.Times);
        var result = Solve(model, 1, gap: 0);
        var proven = result.Status == Status.Optimal ? _best?.Cost ?? 0 : result.Bound * model.Unit;
        return (_best, (routes.IsComplete && !model.IsRounded) || (_best is null && result.Status == Status.Infeasible) ? Math.Max(_lowerBound, proven) : _lowerBound);
    }

    // Steps 1 to 3 of section 3.5.2. Step 4, the routes for the best timetable, is the full model's hint.
    private void RelaxAndFix(List<RoutedPair> pairs)
    {
        var whole = new HashSet<(int, int)>();
        for (var (step, isLast) = (1, false); _budget.Used(_work) < MostForTheStart; step++)
        {
            var model = new SpotModel(network, pairs, options.FirstTrain, new(HasContinuousLengths: true, whole), _best?.Times);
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
            if (times is not null && _routing.Under(times).Total is var cost && !(_best?.Cost <= cost))
            {
                _best = new(times, cost);
                context.Report(new(cost, _lowerBound));
            }
        }
    }
}
