using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;
using Railtakt.Spot.Fitting;
using Railtakt.Spot.Results;

namespace Railtakt.Spot;

/// <summary>Passenger-oriented timetabling: chapter 4 of Polinder (2020).</summary>
[Extension(
    "pot",
    "Fits an ideal timetable to the tracks and platforms, at the least loss to passengers, and lists the bottlenecks. "
    + "After Polinder (2020), chapter 4.")]
[Figures(
    "trains", "cancelled", "ideal_conflicts", "ideal_objective", "percent_of_ideal", "lagrangian_percent", "feedback_percent", "trials",
    "passengers", "perceived_min", "excess_min", "in_train_min", "adaption_min", "transfer_min", "transfer_penalty_min", "transfers",
    "passengers_without_route")]
internal sealed class PotStep(PotOptions options) : IStep, IRuledStep
{
    public string? UsualSolver => NeedsContinuousVariables ? "scip" : null;

    public bool NeedsContinuousVariables => options is { Method: Method.Whole, Linearised.RelaxAndFix: true };

    public bool NeedsPeriod => true;

    public void CheckInputs(Plan plan) => plan.RequireTimedTrains("pot").RequireDemand("pot").RequireOpenWays("pot");

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) => Reservations.InDesigning(rule, plan, canCancel: true);

    public StepResult Run(Plan plan, StepContext context)
    {
        plan = plan.WithoutVehicleLinks();
        var budget = new Budget(context);
        var judge = new Judge(plan with { Adjustment = null, Perception = options.PerceptionIn(plan) }, options, context);
        using var fitting = new TimeShare(budget.LeftBeforeReport(), 1);
        var fit = new Fitter(judge, options, fitting.Context with { Report = context.Report }).Run();
        if (fit.Best is not { } best)
        {
            return new(Status.NoSolution, null) { Notes = [.. fit.Notes] };
        }

        if (best.BrokenRules is [var broken, ..])
        {
            var why = $"No timetable was found that meets the rule \"{broken}\". "
                + "Raise the time limit, or see with resolve-conflicts what clashes.";
            return new(Status.NoSolution, null) { Notes = [why] };
        }

        var bound = Math.Min(fit.Bound, judge.BoundWithFewerTrains);
        var (changes, passengers) = (new FittingReport(judge, fit, best), new PassengerReport(best.Routing));
        return new(LowerBound.IsReached(best.Cost, bound) ? Status.Optimal : Status.Feasible, best.Timetable)
        {
            Objective = best.Cost,
            Bound = Math.Min(bound, best.Cost),
            Figures = [.. changes.Figures(), .. passengers.Figures()],
            Tables = [.. changes.Tables(), .. passengers.Tables()],
            Charts = [changes.Chart(), .. passengers.Charts()],
            Notes = [.. fit.Notes, .. passengers.Notes()],
        };
    }
}
