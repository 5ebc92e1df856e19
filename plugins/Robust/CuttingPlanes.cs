using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace Railtakt.Robust;

/// <summary>A timetable with its proof.</summary>
/// <param name="Timetable">It carries the guarantee.</param>
/// <param name="Times">Its times in the nominal problem.</param>
/// <param name="Cost">Its weighted supplements.</param>
/// <param name="Guarantee">Its beta is what the rule needs in the worst case, which may be less than was allowed.</param>
internal sealed record RobustTimetable(Plan Timetable, int[] Times, double Cost, Guarantee Guarantee);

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
        for (HasConverged = false; !HasConverged && _budget.Used(Work) < 1; Rounds++)
        {
            var program = new RecoveryProgram(order, budgets, reach, isWhole);
            waits.ForEach(wait => State(program, wait));
            if (Solved(program.Model) is not { HasSolution: true } solution)
            {
                HasConverged = _budget.Used(Work) < 1;
                break;
            }

            var needs = waits.ConvertAll(wait => Separate(program, wait, solution));
            HasConverged = waits.TrueForAll(wait => needs[wait] <= program.Slack(wait, solution) + Tolerance);
            var found = budgets.KeepsTimes && !HasConverged ? null : Complete(program.Rule(solution), needs);
            best = best?.Cost < found?.Cost ? best : found ?? best;
        }

        return best;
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
            .Select((term, rank) => (term.Disturbance, term.Need, Strength: Math.Clamp(budgets.Alpha - rank, 0, 1))).ToList();
        var need = worst.Sum(term => term.Need * term.Strength);
        if (need > program.Slack(wait, solution) + Tolerance)
        {
            _cuts[wait] = [.. _cuts.GetValueOrDefault(wait) ?? [], worst.ToDictionary(term => term.Disturbance, term => term.Strength)];
        }

        return need;
    }

    // Any rule within the budget is valid once every wait has the slack that it needs. That is a system of differences,
    // whose optimum is whole, so each round gives a timetable on the grid unless a cycle is too tight.
    private RobustTimetable? Complete(ImmutableArray<Disturbance> rule, List<double> needs)
    {
        var (setting, model) = (order.Setting, new Model());
        var variables = order.NewShifts(model, isWhole: true, budgets.KeepsTimes);
        foreach (var (wait, need) in needs.Index().Where(wait => !budgets.KeepsTimes && wait.Item > 0))
        {
            var planned = (double)order.Graph.Waits[wait].Slack / order.Step;
            model.AddAtLeast(order.Slack(wait, variables) - planned, Math.Ceiling(need - planned - (10 * Tolerance)));
        }

        model.Objective = order.Cost(variables);
        if ((budgets.KeepsTimes ? new int[variables.Length] : Solved(model, mayOverrun: true) is { HasSolution: true } solution ? Array.ConvertAll(variables, shift => (int)Math.Round(solution[shift])) : null) is not { } shifts)
        {
            return null;
        }

        var times = order.Shifted(shifts);
        var timetable = budgets.KeepsTimes ? order.Graph.Plan : setting.Network.PlanAt(times, Timing.Designed);
        var counted = order.Graph.Events.Where((_, place) => setting.Counts(order.Graph, place)).ToImmutableHashSet();
        var recovery = Setting.Worst(rule.Select(disturbance => disturbance.Delays.Where(delay => counted.Contains(delay.Key)).Sum(delay => delay.Value)), budgets.Alpha);
        var guarantee = new Guarantee(timetable.Trains, budgets.Alpha, Math.Min(recovery, budgets.BetaSeconds), counted, rule, order.Successions(shifts));
        return new(timetable with { Guarantee = guarantee }, times, budgets.KeepsTimes ? recovery / 60 : setting.Cost(times), guarantee);
    }

    private SolveResult Solved(Model model, bool mayOverrun = false)
    {
        var settings = _budget.Left(Work).Settings();
        var result = context.Solver.Solve(model, mayOverrun ? settings with { TimeLimit = null, WorkLimit = null } : settings);
        Work += result.WorkOn(model);
        return result;
    }
}
