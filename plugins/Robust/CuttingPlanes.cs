using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace Railtakt.Robust;

/// <summary>Section 6.6.2 of Polinder (2020), in an outer loop, since the free solvers take no rows while they run.</summary>
internal sealed class CuttingPlanes(Order order, Budgets budgets, StepContext context)
{
    private const double Tolerance = 1e-5;

    // A row that fails again after so many cuts is dualised, which ends its tail of ever smaller violations.
    private const int MostCuts = 1;

    private readonly Budget _budget = new(context);
    private readonly Dictionary<int, List<Dictionary<int, double>>> _cuts = [];

    public double Work { get; private set; }

    public int Rounds { get; private set; }

    /// <summary>Whether the last call ran to its end: its result is then the best for that order and reach, up to the grid.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>The best on the way, if any. The cuts stay for the next call.</summary>
    public RobustTimetable? Solve(List<int>[] reach, bool isWhole)
    {
        var (best, waits) = (default(RobustTimetable), Enumerable.Range(0, order.Graph.Waits.Count).ToList());
        var settled = order.Setting.KeepsTimes ? new int[order.Graph.Events.Length] : null;
        for (HasConverged = false; _budget.Used(Work) < 1; Rounds++)
        {
            var program = new RecoveryProgram(order, budgets, reach, isWhole, settled);
            waits.ForEach(wait => State(program, wait));
            var solution = Solved(program.Model);
            if (!solution.HasSolution)
            {
                HasConverged = solution.Status == Status.Infeasible;
                break;
            }

            var needs = waits.ConvertAll(wait => Separate(program, wait, solution));
            var holds = waits.TrueForAll(wait => needs[wait] <= program.Slack(wait, solution) + Tolerance);
            if (budgets.SeeksBeta && holds && settled is null)
            {
                // No supplement can make up for the grid, so the rule is fitted again to the rounded times.
                settled = program.RoundedShifts(solution);
                continue;
            }

            var found = budgets.SeeksBeta && !holds ? null : Complete(program.Rule(solution), settled ?? ShiftsFor(needs, isWhole: false));
            best = best?.Cost < found?.Cost ? best : found ?? best;
            if (holds)
            {
                (HasConverged, Rounds) = (solution.Status == Status.Optimal, Rounds + 1);
                break;
            }
        }

        return best;
    }

    /// <summary>The best timetable in this order that absorbs each disturbance where it occurs, (6.21). It needs no rule, and so only one small solve.</summary>
    public RobustTimetable? AbsorbEverything()
    {
        var disturbed = order.Setting.Disturbed;
        var needs = order.Graph.Waits.Select((_, wait) => order.DisturbanceOn(wait) is { } own ? disturbed[own].Extra.Seconds * budgets.Strength(0) / order.Step : 0);
        return Complete([.. disturbed.Select(each => new Disturbance(each.End, each.Extra, []))], ShiftsFor([.. needs], isWhole: false));
    }

    private void State(RecoveryProgram program, int wait)
    {
        var cuts = _cuts.GetValueOrDefault(wait) ?? [];
        if (order.Setting.Options.Reformulation == Reformulation.Dual || cuts.Count > MostCuts || order.DisturbanceOn(wait) is not null)
        {
            program.AddDual(wait);
        }
        else
        {
            cuts.ForEach(cut => program.AddCut(wait, cut));
        }
    }

    // The knapsack (6.19). Returns the slack that the wait needs under this rule.
    private double Separate(RecoveryProgram program, int wait, SolveResult solution)
    {
        var worst = program.Terms(wait).Select(term => (term.Disturbance, Need: term.Need.ValueAt(solution.Values))).Where(term => term.Need > 0).OrderByDescending(term => term.Need)
            .Select((term, rank) => (term.Disturbance, term.Need, Strength: budgets.Strength(rank))).ToList();
        var need = worst.Sum(term => term.Need * term.Strength);
        if (need > program.Slack(wait, solution) + Tolerance)
        {
            _cuts[wait] = [.. _cuts.GetValueOrDefault(wait) ?? [], worst.ToDictionary(term => term.Disturbance, term => term.Strength)];
        }

        return need;
    }

    private RobustTimetable? Complete(ImmutableArray<Disturbance> rule, int[]? shifts)
    {
        if (shifts is null)
        {
            return null;
        }

        var setting = order.Setting;
        var times = order.Shifted(shifts);
        var timetable = setting.KeepsTimes ? order.Graph.Plan : setting.Network.PlanAt(times, Timing.Designed);
        var counted = order.Graph.Events.Where((_, place) => setting.Counts(order.Graph, place)).ToImmutableHashSet();
        var recovery = budgets.Recovery(rule, counted);
        var guarantee = new Guarantee(timetable.Trains, budgets.Alpha, Math.Min(recovery, budgets.BetaSeconds), counted, rule, order.Successions(shifts));
        return new(timetable with { Guarantee = guarantee }, times, budgets.SeeksBeta ? recovery / 60 : setting.Cost(times), guarantee);
    }

    // Any rule within the budget is valid once every wait has the slack that it needs, so each round gives a timetable unless a cycle is too tight.
    // It is a system of differences, whose vertices are whole. Only a solver that ends between them must be told so.
    private int[]? ShiftsFor(List<double> needs, bool isWhole)
    {
        var model = new Model();
        var shifts = order.NewShifts(model, isWhole);
        foreach (var (wait, need) in needs.Index().Where(wait => wait.Item > 0))
        {
            var planned = (double)order.Graph.Waits[wait].Slack / order.Step;
            model.AddAtLeast(order.Slack(wait, shifts) - planned, Math.Ceiling(need - planned - (10 * Tolerance)));
        }

        model.Objective = order.Cost(model, shifts);
        if (Solved(model, mayOverrun: true) is not { HasSolution: true } solution)
        {
            return null;
        }

        var rounded = Array.ConvertAll(shifts, shift => (int)Math.Round(solution[shift]));
        return isWhole || shifts.Zip(rounded).All(shift => Math.Abs(solution[shift.First] - shift.Second) < Tolerance) ? rounded : ShiftsFor(needs, isWhole: true);
    }

    private SolveResult Solved(Model model, bool mayOverrun = false)
    {
        var settings = _budget.Left(Work).Settings();
        var result = context.Solver.Solve(model, mayOverrun ? settings with { TimeLimit = null, WorkLimit = null } : settings);
        Work += result.WorkOn(model);
        return result;
    }
}
