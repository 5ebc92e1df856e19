using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;
using Railtakt.Periodic;

namespace Railtakt.Pesp;

/// <summary>The periodic event scheduling problem, as in chapter 2 of Polinder (2020).</summary>
[Extension(
    "pesp",
    "Designs a conflict-free timetable from a line plan or an event network, with the least weighted slack. "
    + "After Serafini and Ukovich (1989) and Polinder (2020), chapter 2.")]
[Figures("run_slack_min", "dwell_slack_min", "turnaround_slack_min", "trains", "time_step_s", "events", "activities")]
internal sealed class PespStep(PespOptions options) : IStep, IRuledStep
{
    public bool NeedsPeriod => true;

    public void CheckInputs(Plan plan) => plan.RequirePeriod("pesp");

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) => Reservations.InDesigning(rule, plan);

    public StepResult Run(Plan plan, StepContext context)
    {
        plan = plan.WithoutVehicleLinks();
        var budget = new Budget(context);
        var design = new Design(plan, options.Brief() with { Statement = options.StatementOn(plan, options.Brief(), context) });
        return design.Qualified(Solve(design, budget));
    }

    private StepResult Solve(Design design, Budget budget)
    {
        var plan = design.Plan;
        if (design.Obstacle() is { } obstacle)
        {
            return new(Status.Infeasible, null) { Notes = [obstacle] };
        }

        var solver = new PespSolver(design.Problem, options, budget.Left(0));
        solver.Solve(options.FromGivenTimes ? design.GivenTimes() : null);
        if (solver.Best is not { } best)
        {
            return new(solver.Status, null) { Notes = [design.WhyNone(solver.Status)] };
        }

        return new(solver.Status, design.PlanAt(best.Times, Timing.Designed))
        {
            Objective = best.Cost,
            Bound = solver.Bound,
            Figures = [.. design.Figures(), .. SlackFigures(design, best.Times)],
            Notes =
            [
                .. plan.Activities?.Activities.All(activity => activity.Weight == 0) == true ? ["No activity has a weight, so any valid timetable is optimal. The step spot plans for passengers."] : Array.Empty<string>(),
            ],
        };
    }

    private static IEnumerable<Figure> SlackFigures(Design design, int[] times) =>
        from kind in new[]
        {
            (Is: ActivityKind.Run, Key: "run_slack_min", Label: "minutes added to runs"),
            (Is: ActivityKind.Dwell, Key: "dwell_slack_min", Label: "minutes added to stops"),
            (Is: ActivityKind.Turnaround, Key: "turnaround_slack_min", Label: "minutes added to turnarounds"),
        }
        let activities = design.Problem.Activities.Where(activity => activity.Kind == kind.Is).ToList()
        where activities.Count > 0
        select new Figure(kind.Key, design.MinutesPerStep * activities.Sum(activity => design.Problem.Slack(activity, times)), kind.Label);
}
