using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;

namespace Railtakt.Robust;

/// <summary>Adjustable robust periodic timetabling: chapter 6 of Polinder (2020).</summary>
[Extension(
    "robust",
    "Designs the most efficient timetable that can be repaired within a recovery budget, whatever strikes within an uncertainty budget. "
    + "After Polinder (2020), chapter 6.")]
[Figures(
    "supplement_min", "recovery_min", "trains", "disturbed", "supplement_percent", "benchmark_min", "saving_percent",
    "given_supplement_min", "largest_shift_min", "lost_connections", "order_kept", "cut_rounds")]
internal sealed class RobustStep(RobustOptions options) : IStep, IRuledStep
{
    private const double ToleranceMinutes = 1e-6;

    public string? UsualSolver => "highs";

    public bool NeedsContinuousVariables => true;

    public bool NeedsPeriod => true;

    public void CheckInputs(Plan plan) => _ = options.Goal == Goal.LeastBudget || options.KeepOrder == true ? plan.RequireTimedTrains("robust") : plan.RequireTrains("robust");

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) =>
    [
        .. options.Goal == Goal.LeastBudget ? [] : Reservations.InDesigning(rule, plan),
        .. Reservations.WhenLate(rule, plan, "guarantees"),
    ];

    public StepResult Run(Plan plan, StepContext context)
    {
        plan = plan.WithoutVehicleLinks();
        var budget = new Budget(context);

        // The tracks that a track plan has chosen are in the calls too, and hold from there.
        var setting = new Setting(plan with { TrackPlan = null }, options, context);
        var result = Solve(setting, budget);
        return !setting.KeepsTimes ? setting.Design.Qualified(result)
            : result.Plan is { } measured ? result with { Plan = measured with { TrackPlan = plan.TrackPlan } }
            : result;
    }

    private StepResult Solve(Setting setting, Budget budget)
    {
        if (setting.Disturbed.IsEmpty)
        {
            throw new BadInputException(SourceLocation.ThisStep, "the disturbances of robust fit no run and no stop", "Check their places and types.");
        }

        if ((setting.KeepsTimes ? Unfit(setting) : setting.Design.Obstacle()) is { } obstacle)
        {
            return None(Status.Infeasible, obstacle);
        }

        var wanted = new Budgets(options.Alpha, options.Goal == Goal.Timetable ? options.Beta.Seconds : double.PositiveInfinity);
        var (main, curves) = SearchAll(setting, wanted, budget.Left(0));
        if (main?.Best is not { } best)
        {
            return Failure(main);
        }

        var report = new RobustReport(setting, best, curves);
        var bound = BoundOn(best, main, setting, wanted, budget.Left(0).Stop);
        var isOptimal = best.Cost <= (bound ?? 0) + ToleranceMinutes;
        string[] linear = !isOptimal && main.IsProven && setting.KeepsTimes
            ? [$"This is the least budget of any linear rule. A repair that is fitted to each case needs {bound:0.#} min or more."]
            : [];
        return new(isOptimal ? Status.Optimal : Status.Feasible, best.Timetable)
        {
            Objective = best.Cost,
            Bound = isOptimal ? best.Cost : bound,
            Figures = [.. report.Figures(main.BenchmarkMinutes), new("cut_rounds", main.Rounds)],
            Tables = [.. report.Tables()],
            Charts = [.. report.Charts()],
            Notes = [.. linear, .. report.Notes()],
        };
    }

    // Where one disturbance strikes at a time, no repair beats the best linear rule.
    private static double? BoundOn(RobustTimetable best, RobustSearch search, Setting setting, Budgets wanted, CancellationToken stop) =>
        !setting.KeepsTimes ? null
        : search.IsProven && wanted.Alpha <= 1 ? best.Cost
        : new LeastRepair(new(setting, setting.Given)).Minutes(wanted, stop);

    private static StepResult None(Status status, string why) => new(status, null) { Notes = [why] };

    private static string? Unfit(Setting setting) => Checker.Check(setting.Given, setting.Rules) is [var first, ..]
        ? $"Only a timetable without conflicts can be repaired, and this one has some. The first: {first}."
        : null;

    private StepResult Failure(RobustSearch? search) => (options.Goal, search) switch
    {
        (Goal.LeastBudget, { Rejection: { } fault }) =>
            None(Status.NoSolution, $"The recovery rule that was found fails the checker: {fault}."),
        (Goal.LeastBudget, { IsProven: true }) =>
            None(Status.Infeasible, $"No linear rule repairs this timetable at alpha {options.Alpha}: some cycle of trains has too little slack. Lower alpha, or let the step design the timetable."),
        (Goal.NoSupplements, { HasNominal: true, HasTimeLeft: true }) =>
            None(Status.NoSolution, "Of the timetables without supplements that were tried, none can be repaired. Raise max_orders, or lower alpha."),
        (Goal.LeastBudget, _) or (Goal.NoSupplements, { HasNominal: true }) => None(Status.NoSolution, "No recovery rule was found in time. Raise the time limit, or disturb fewer runs and stops."),
        (Goal.NoSupplements, _) => None(Status.NoSolution, "No timetable without supplements was found. Raise the time limit; or see with pesp whether trains must wait for each other."),
        (_, { HasNominal: true, HasTimeLeft: true }) =>
            None(Status.NoSolution, "None of the orders of the trains that were tried gives a robust timetable. Raise beta or max_orders, lower alpha, or allow longer runs and stops."),
        (_, { HasNominal: true }) => None(Status.NoSolution, "No robust timetable was found in time. Raise the time limit or beta, lower alpha, or allow longer runs and stops."),
        _ => None(Status.NoSolution, "No timetable was found, even without supplements. Raise the time limit, or put pesp or resolve-conflicts before this step."),
    };

    // A result for a larger alpha or a smaller beta is a start for the next.
    private (RobustSearch? Wanted, List<TradeOff> Curves) SearchAll(Setting setting, Budgets wanted, StepContext context)
    {
        var all = (
            from beta in (wanted.SeeksBeta ? [] : options.MoreBetas.Select(beta => (double)beta.Seconds)).Append(wanted.BetaSeconds).Distinct().Order()
            from alpha in options.MoreAlphas.Append(options.Alpha).Distinct().OrderDescending()
            select new Budgets(alpha, beta)).OrderBy(budgets => options.Goal == Goal.NoSupplements && budgets != wanted).ToList();

        // Without supplements there is no early result to fall back on, so the alpha that was asked for goes first, with all the time.
        var (budget, curves, work, isPressed) = (new Budget(context), new List<TradeOff>(), 0.0, options.Goal == Goal.NoSupplements);
        RobustSearch? main = null;
        foreach (var (place, budgets) in all.Index())
        {
            if (isPressed && main is null && budgets != wanted)
            {
                curves.Add(new(budgets, null, null));
                continue;
            }

            using var turn = new TimeShare(budget.Left(work), isPressed && main is null ? 1 : 1.0 / (all.Count - place));
            var search = new RobustSearch(setting, budgets, budgets == wanted ? turn.Context with { Report = context.Report } : turn.Context);
            var known = curves.Select(point => point.Result).OfType<RobustTimetable>();
            switch (options.Goal)
            {
                case Goal.LeastBudget:
                    search.Measure(setting.Given);
                    break;
                case Goal.NoSupplements:
                    search.DesignWithoutSupplements(known);
                    break;
                default:
                    search.Design(known);
                    break;
            }

            curves.Add(new(budgets, search.Best, search.BenchmarkMinutes));
            (main, work) = (budgets == wanted ? search : main, work + search.Work);

            // Where an equal share is too short for any timetable, the budgets that were asked for get all the rest.
            isPressed = !setting.KeepsTimes && search is { Best: null, HasNominal: false };
        }

        return (main, curves);
    }
}
