using System.Diagnostics;
using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Core.Solving;
using Railtakt.Spot.Fitting;
using Railtakt.Spot.Passengers;
using Railtakt.Spot.Results;

namespace Railtakt.Spot;

/// <summary>Passenger-oriented timetabling: chapter 4 of Polinder (2020).</summary>
[Extension("pot", "Fits an ideal timetable to the tracks and platforms, at the least loss to passengers, and lists the bottlenecks.")]
internal sealed class PotStep(PotOptions options) : IStep
{
    public string? UsualSolver => options.Linearised.UsualSolver();

    public void CheckInputs(Plan plan) => plan.WithTimedTrains("pot").WithDemand("pot").WithOpenWays("pot");

    public StepResult Run(Plan plan, StepContext context)
    {
        var (budget, clock) = (new Budget(context), Stopwatch.StartNew());
        var judge = new Judge(plan with { Adjustment = null, Perception = options.PerceptionIn(plan) }, options);
        using var fitting = ReportingTime.Before(budget.Left(0), clock.Elapsed);
        var fit = new Fitter(judge, options, fitting.Context with { Report = context.Report }).Run();
        if (fit.Best is not { } best)
        {
            return new(Status.NoSolution, null) { Notes = [.. fit.Notes] };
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
            Notes = [.. fit.Notes, .. passengers.Notes(), .. Design.NotesOn(context)],
        };
    }
}
