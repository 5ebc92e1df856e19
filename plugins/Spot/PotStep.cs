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
    // Of the time, where a polish follows.
    private const double LagrangianShare = 0.2;

    public void CheckInputs(Plan plan) => plan.WithTimedTrains("pot").WithDemand("pot");

    public StepResult Run(Plan plan, StepContext context)
    {
        var budget = new Budget(context);
        if (Design.ClosureInTheWay(plan) is { } closure)
        {
            return new(Status.Infeasible, null) { Notes = [closure] };
        }

        var judge = new Judge(plan with { Adjustment = null }, options);
        var bound = LowerBound.Total(judge.Ideal.Routing.Network);
        using var phase = new TimeShare(budget.Left(0), options.Polish ? LagrangianShare : 1);
        var (least, gate) = (double.PositiveInfinity, new Lock());
        var loop = new FeedbackLoop(judge, options, phase.Context with { Report = Report });
        loop.Run();
        var best = loop.Rounds.MinBy(round => round.Cost);
        best = options.Polish ? new Polish(judge, options, budget.Left(loop.Work) with { Report = Report }).Run(best) : best;
        if (best is not { Timetable.Trains.IsEmpty: false })
        {
            return new(Status.NoSolution, null) { Notes = ["Not one train could be fitted. Check the platforms, the wishes and the rules."] };
        }

        var (fitting, passengers) = (new FittingReport(judge, loop, best), new PassengerReport(best.Routing));
        return new(best.Cost <= bound * (1 + 1e-9) ? Status.Optimal : Status.Feasible, best.Timetable)
        {
            Objective = best.Cost,
            Bound = Math.Min(bound, best.Cost),
            Figures = [.. fitting.Figures(), .. passengers.Figures()],
            Tables = [.. fitting.Tables(), .. passengers.Tables()],
            Charts = [fitting.Chart(), .. passengers.Charts()],
            Notes = [.. passengers.Notes(), .. Design.NotesOn(context)],
        };

        void Report(StepProgress progress)
        {
            lock (gate)
            {
                least = Math.Min(least, progress.Best ?? least);
                context.Report(new(least, bound));
            }
        }
    }
}
