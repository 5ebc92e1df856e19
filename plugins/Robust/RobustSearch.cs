using Railtakt.Core.Checking;
using Railtakt.Core.Solving;

namespace Railtakt.Robust;

/// <summary>Tries the given order, or a few, with a short reach, then lets the disturbances reach ever further in the best one.</summary>
internal sealed class RobustSearch(Setting setting, Budgets budgets, StepContext context)
{
    private const int FirstReach = 3;
    private const int FirstReachInOneOrder = 12;

    // No train makes up time there, so each delay lasts to its train's end at least.
    private const int ReachWithoutSupplements = 48;

    private const double ShareForOrders = 0.45;
    private const double ShareForOneOrder = 0.25;
    private const double ShareForGivenOrder = 0.6;
    private const double AnnealingShare = 0.06;
    private const double FirstAnnealingShare = 4 * AnnealingShare;
    private const int MostOrdersWithoutResult = 20;
    private const int MostEventsForWholeShifts = 700;

    private readonly Budget _budget = new(context);
    private readonly OrderSearch _orders = new(setting, budgets);
    private double _solverWork;
    private bool _keepsOrder;

    public RobustTimetable? Best { get; private set; }

    /// <summary>The supplements of the absorb-everything benchmark, if there is one.</summary>
    public double? BenchmarkMinutes { get; private set; }

    /// <summary>Whether any timetable was found, robust or not.</summary>
    public bool HasNominal { get; private set; }

    public int Rounds { get; private set; }

    /// <summary>Why the checker refused the last result that would have been the best, if it did.</summary>
    public Conflict? Rejection { get; private set; }

    /// <summary>For a given timetable, whether no linear rule is better than the best; without a best, whether there is none.</summary>
    public bool IsProven => IsExhaustive && Rejection is null;

    public double Work => _solverWork + _orders.Work;

    public bool HasTimeLeft => _budget.Used(Work) < 1;

    // Whether the rule was free to put off any event.
    private bool IsExhaustive { get; set; }

    private bool IsOpen => HasTimeLeft && !(Best?.Cost <= 1e-9);

    /// <param name="known">Timetables found for other budgets. Those that hold for these too are results, and their orders are starts.</param>
    public void Design(IEnumerable<RobustTimetable> known)
    {
        var holding = known.Where(other => other.Guarantee.Alpha >= budgets.Alpha && other.Guarantee.BetaSeconds <= budgets.BetaSeconds).ToList();
        if (setting is { Closeness: not null, ValidStart: { } given })
        {
            _keepsOrder = true;
            holding.FindAll(other => other.KeepsOrder).ForEach(Offer);
            DesignInOrder(given);
            _keepsOrder = false;
        }

        if (Best is null)
        {
            holding.ForEach(Offer);
            DesignInAnyOrder();
        }
    }

    public void Measure(Plan timetable) => Widen(timetable, FirstReach);

    /// <summary>Section 6.7.1: the timetable without supplements that needs the least recovery budget.</summary>
    /// <param name="known">Results for other alphas. The rule for a larger one holds for this too, and needs less.</param>
    public void DesignWithoutSupplements(IEnumerable<RobustTimetable> known)
    {
        foreach (var larger in known.Where(other => other.Guarantee.Alpha >= budgets.Alpha))
        {
            var guarantee = larger.Guarantee with { Alpha = budgets.Alpha, BetaSeconds = budgets.Recovery(larger.Guarantee.Disturbances, larger.Guarantee.Counted) };
            Offer(new(larger.Timetable with { Guarantee = guarantee }, larger.Times, guarantee.BetaSeconds / 60, guarantee));
        }

        var start = (Best ?? known.LastOrDefault())?.Timetable ?? setting.ValidStart ?? Anneal([], Aim.Buffered, FirstAnnealingShare) ?? Anneal([], Aim.Any, share: 1);
        HasNominal = start is not null;
        if (start is null)
        {
            return;
        }

        // There is no result until the cuts have converged, so the first order is not cut short.
        Try(start, ReachWithoutSupplements, Best is null ? 1 : ShareForOneOrder);
        TryFurtherOrders(_ => [], ReachWithoutSupplements);
        Widen(start, ReachWithoutSupplements);
    }

    private void DesignInOrder(Plan given)
    {
        BenchmarkMinutes = Absorb(given) is { } benchmark ? setting.SupplementMinutes(benchmark.Times) : null;
        var reach = SeekFirst(given, FirstReachInOneOrder, ShareForGivenOrder);
        if (Best is not null)
        {
            Widen(given, reach);
        }
    }

    // A cycle of trains with little slack has no result until the reach goes all round it. Returns the next reach to try.
    private int SeekFirst(Plan timetable, int reach, double share)
    {
        var until = _budget.Used(Work) + (share * (1 - _budget.Used(Work)));
        for (IsExhaustive = false; Best is null && !IsExhaustive && _budget.Used(Work) is var used && used < until; reach *= 2)
        {
            Try(timetable, reach, (until - used) / (1 - used), isLast: true);
        }

        IsExhaustive &= Best is not null;
        return reach;
    }

    private void DesignInAnyOrder()
    {
        List<Plan> starts = Best is null ? [] : [Best.Timetable];
        var benchmarkShare = Best is null ? FirstAnnealingShare : AnnealingShare;
        if (setting is { Closeness: null, ValidStart: { } given })
        {
            Absorb(given);
        }

        var absorbing = _orders.AbsorbingEverything();
        if (Anneal(absorbing, Aim.Best, benchmarkShare) is { } benchmark)
        {
            var order = new Order(setting, benchmark);
            BenchmarkMinutes = setting.SupplementMinutes(order.Times);
            var guarantee = new Guarantee(benchmark.Trains, budgets.Alpha, 0, [], [.. setting.Disturbed.Select(disturbed => new Disturbance(disturbed.End, disturbed.Extra, []))], [.. order.Graph.Successions]);
            Offer(new(benchmark with { Guarantee = guarantee }, order.Times, setting.Cost(order.Times), guarantee));
            starts.Add(benchmark);
        }

        // Where even one timetable is hard to find, that search must not be cut into short ones.
        if ((setting.ValidStart ?? (starts.Count == 0 ? Anneal([], Aim.Any, share: 1) : null)) is { } nominal)
        {
            starts.Add(nominal);
        }

        HasNominal = starts.Count > 0;
        if (HasNominal)
        {
            starts.ForEach(start => Try(start, FirstReach, ShareForOneOrder));
            var reach = SeekFirst(starts[0], 2 * FirstReach, ShareForGivenOrder);

            // In turn: with the supplements of the best so far, with none, and with all.
            TryFurtherOrders(turn => (turn % 3, Best) switch { (0, { } best) => _orders.SupplementsIn(best.Times), (1, _) => [], _ => absorbing }, 2 * FirstReach);
            Widen(starts[0], reach);
        }
    }

    private void TryFurtherOrders(Func<int, Dictionary<int, Duration>> supplementsInTurn, int reach)
    {
        for (var turn = 0; IsOpen && WantsAnother(turn); turn++)
        {
            if (Anneal(supplementsInTurn(turn), Aim.Buffered, Best is null ? FirstAnnealingShare : AnnealingShare, seed: turn + 1) is { } start)
            {
                Try(start, reach, ShareForOneOrder);
            }
        }

        bool WantsAnother(int tried) => Best is null
            ? tried < Math.Max(setting.Options.MaxOrders, MostOrdersWithoutResult)
            : tried < setting.Options.MaxOrders && _budget.Used(Work) < ShareForOrders;
    }

    private RobustTimetable? Absorb(Plan timetable)
    {
        var planes = new CuttingPlanes(new(setting, timetable), budgets, _budget.Left(Work));
        var found = planes.AbsorbEverything();
        _solverWork += planes.Work;
        Offer(found);
        return found;
    }

    // In the order of the best timetable, or of this one while there is none.
    private void Widen(Plan timetable, int firstReach)
    {
        for (var (reach, idle) = (firstReach, 0); IsOpen && !IsExhaustive && (idle < 2 || Best is null || setting.KeepsTimes); reach *= 2)
        {
            var before = Best?.Cost;
            Try(setting.KeepsTimes ? timetable : Best?.Timetable ?? timetable, reach, share: 1, isLast: true);
            idle = Best?.Cost < before - 1e-9 || before is null ? 0 : idle + 1;
        }
    }

    private void Try(Plan timetable, int counted, double share, bool isLast = false)
    {
        if (!IsOpen)
        {
            return;
        }

        using var phase = new TimeShare(_budget.Left(Work), share);
        var order = new Order(setting, timetable);
        var (planes, reach) = (new CuttingPlanes(order, budgets, phase.Context), Reach.Of(setting, order.Graph, counted));
        Offer(planes.Solve(reach, isWhole: false));
        var isWidest = isLast && planes.HasConverged && Reach.Of(setting, order.Graph, 2 * counted).Sum(events => events.Count) == reach.Sum(events => events.Count);
        if (isWidest && !setting.KeepsTimes && IsOpen && order.Graph.Events.Length <= MostEventsForWholeShifts)
        {
            Offer(planes.Solve(reach, isWhole: true));
        }

        (IsExhaustive, Rounds, _solverWork) = (isWidest, Rounds + planes.Rounds, _solverWork + planes.Work);
    }

    private Plan? Anneal(Dictionary<int, Duration> supplements, Aim aim, double share, int seed = 0)
    {
        using var phase = new TimeShare(_budget.Left(Work), share);
        return _orders.Anneal(supplements, aim, phase.Context with { Seed = unchecked(context.Seed + (1000 * seed)) });
    }

    // The solver's tolerances are its own, so only what the checker proves counts.
    private void Offer(RobustTimetable? found)
    {
        if (found is null || Best?.Cost <= found.Cost)
        {
            return;
        }

        if (Checker.Check(found.Timetable, setting.Rules).FirstOrDefault(conflict => !conflict.IsKept) is { } fault)
        {
            Rejection = fault;
            return;
        }

        (Best, Rejection) = (found with { KeepsOrder = _keepsOrder }, null);
        context.Report(new(found.Cost, null));
    }
}
