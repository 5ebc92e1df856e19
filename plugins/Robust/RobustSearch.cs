using Railtakt.Core.Checking;
using Railtakt.Core.Solving;

namespace Railtakt.Robust;

/// <summary>Tries a few orders with a short reach, then lets the disturbances reach ever further in the best one.</summary>
internal sealed class RobustSearch(Setting setting, Budgets budgets, StepContext context)
{
    private const int FirstReach = 3;
    private const double ShareForOrders = 0.45;
    private const double AnnealingShare = 0.06;
    private const int MostOrdersWithoutResult = 20;
    private const int MostEventsForWholeShifts = 700;

    private readonly Budget _budget = new(context);
    private readonly OrderSearch _orders = new(setting, budgets.Alpha);
    private double _solverWork;

    public RobustTimetable? Best { get; private set; }

    /// <summary>The supplements of the absorb-everything benchmark, if there is one.</summary>
    public double? BenchmarkMinutes { get; private set; }

    /// <summary>Whether any timetable was found, robust or not.</summary>
    public bool HasNominal { get; private set; }

    public int Rounds { get; private set; }

    /// <summary>For a given timetable, whether the rule was free to put off any event.</summary>
    public bool IsExhaustive { get; private set; }

    public double Work => _solverWork + _orders.Work;

    private bool IsOpen => _budget.Used(Work) < 1 && !(Best?.Cost <= 1e-9);

    /// <param name="known">Timetables found for other budgets. Those that hold for these too are results, and their orders are starts.</param>
    public void Design(IEnumerable<RobustTimetable> known)
    {
        foreach (var other in known.Where(other => other.Guarantee.Alpha >= budgets.Alpha && other.Guarantee.BetaSeconds <= budgets.BetaSeconds))
        {
            Offer(other);
        }

        var (absorbing, starts) = (_orders.AbsorbingEverything(), new List<Plan?> { Best?.Timetable });
        if (Anneal(absorbing, wantsBuffers: false) is { } benchmark)
        {
            var order = new Order(setting, benchmark);
            BenchmarkMinutes = setting.SupplementMinutes(order.Times);
            var guarantee = new Guarantee(benchmark.Trains, budgets.Alpha, 0, [], [.. setting.Disturbed.Select(disturbed => new Disturbance(disturbed.End, disturbed.Extra, []))], [.. order.Graph.Successions]);
            Offer(new(benchmark with { Guarantee = guarantee }, order.Times, setting.Cost(order.Times), guarantee));
            starts.Add(benchmark);
        }

        starts.Add(setting.Options.FromGivenTimes && setting.Design.GivenTimes() is { } given && setting.Problem.Holds(given) ? setting.Network.PlanAt(given, Timing.Designed) : null);
        var tried = starts.OfType<Plan>().ToList();
        tried.ForEach(start => Try(start, FirstReach, share: 0.25));
        for (var turn = 0; IsOpen && (turn < setting.Options.Orders ? Best is null || _budget.Used(Work) < ShareForOrders : Best is null && turn < MostOrdersWithoutResult); turn++)
        {
            // In turn: with the supplements of the best so far, with none, and with all.
            var supplements = turn % 3 == 0 && Best is { } best ? setting.Rides.ToDictionary(ride => ride.To, ride => setting.Problem.Slack(ride, best.Times)) : turn % 3 == 1 ? [] : absorbing;
            if (Anneal(supplements, wantsBuffers: true, seed: turn + 1) is { } start)
            {
                tried.Add(start);
                Try(start, 2 * FirstReach, share: 0.25);
            }
        }

        HasNominal = tried.Count > 0;
        if ((Best?.Timetable ?? tried.FirstOrDefault()) is { } chosen)
        {
            Widen(chosen, 2 * FirstReach);
        }
    }

    public void Measure(Plan timetable) => Widen(timetable, FirstReach);

    private void Widen(Plan timetable, int firstReach)
    {
        for (var (reach, idle) = (firstReach, 0); IsOpen && !IsExhaustive && (idle < 2 || Best is null || budgets.KeepsTimes); reach *= 2)
        {
            var before = Best?.Cost;
            Try(budgets.KeepsTimes ? timetable : Best?.Timetable ?? timetable, reach, share: 1, isLast: true);
            idle = Best?.Cost < before - 1e-9 || before is null ? 0 : idle + 1;
        }
    }

    private void Try(Plan timetable, int counted, double share, bool isLast = false)
    {
        using var phase = new TimeShare(_budget.Left(Work), share);
        var order = new Order(setting, timetable);
        var (planes, reach) = (new CuttingPlanes(order, budgets, phase.Context), Reach.Of(setting, order.Graph, counted, budgets.KeepsTimes));
        Offer(IsOpen ? planes.Solve(reach, isWhole: false) : null);
        var isWidest = isLast && planes.HasConverged && Reach.Of(setting, order.Graph, 2 * counted, budgets.KeepsTimes).Sum(events => events.Count) == reach.Sum(events => events.Count);
        if (isWidest && !budgets.KeepsTimes && IsOpen && order.Graph.Events.Length <= MostEventsForWholeShifts)
        {
            Offer(planes.Solve(reach, isWhole: true));
        }

        (IsExhaustive, Rounds, _solverWork) = (isWidest, Rounds + planes.Rounds, _solverWork + planes.Work);
    }

    private Plan? Anneal(Dictionary<int, int> supplements, bool wantsBuffers, int seed = 0)
    {
        using var phase = new TimeShare(_budget.Left(Work), Best is null ? 4 * AnnealingShare : AnnealingShare);
        return _orders.Anneal(supplements, wantsBuffers, phase.Context with { Seed = unchecked(context.Seed + (1000 * seed)) });
    }

    // The solver's tolerances are its own, so only what the checker proves counts.
    private void Offer(RobustTimetable? found)
    {
        if (found is not null && !(Best?.Cost <= found.Cost) && !Checker.Check(found.Timetable).Any(conflict => !conflict.IsKept))
        {
            Best = found;
            context.Report(new(found.Cost, null));
        }
    }
}
