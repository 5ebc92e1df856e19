using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Core.Solving;
using Railtakt.Spot.Linearised;
using Railtakt.Spot.Passengers;
using Railtakt.Spot.Results;
using Railtakt.Spot.Search;

namespace Railtakt.Spot;

/// <summary>Strategic passenger-oriented timetabling: chapter 3 of Polinder (2020).</summary>
[Extension("spot", "Designs the timetable with the least perceived travel time, as if the infrastructure were no limit.")]
internal sealed class SpotStep(SpotOptions options) : IStep
{
    public string? UsualSolver => options.Linearised.RelaxAndFix ? "scip" : null;

    public void CheckInputs(Plan plan) => plan.WithPeriod("spot").WithDemand("spot");

    public StepResult Run(Plan plan, StepContext context)
    {
        var (budget, brief) = (new Budget(context), options.Brief(plan) with { RespectsInfrastructure = false });
        var design = new Design(plan, brief);
        var network = new PassengerNetwork(design, options);
        var search = new DirectSearch(network, brief);
        if (network.Pairs.IsEmpty)
        {
            throw new BadInputException(SourceLocation.ThisStep, "spot needs passengers, and no train connects any origin with its destination", "Check that the demand names points where passenger trains stop.");
        }

        var (best, bound) = search.Space.IsContradictory ? (null, double.PositiveInfinity)
            : options.Method == Method.Search ? (search.Run(budget.Left(0)).Best, LowerBound.Total(network))
            : new LinearisedSolver(network, options.Linearised, budget.Left(0)).Solve();
        if (design.GivenTimes() is { } given && design.Problem.Holds(given) && new Routing(network).Under(given).Total is var cost && !(best?.Cost <= cost) && options.Method == Method.Search)
        {
            best = new(given, cost);
        }

        if (best is null)
        {
            var status = double.IsPositiveInfinity(bound) ? Status.Infeasible : Status.NoSolution;
            return new(status, null) { Notes = [design.WhyNone(status)] };
        }

        var report = new PassengerReport(new Routing(network).Under(best.Times));
        return new(best.Cost <= bound * (1 + 1e-9) ? Status.Optimal : Status.Feasible, design.PlanAt(best.Times, Timing.Ideal) with { Perception = network.Perception })
        {
            Objective = best.Cost,
            Bound = Math.Min(bound, best.Cost),
            Figures = [.. design.Figures().Select(figure => figure.Key == "trains" ? figure : figure with { Label = null }), .. report.Figures(), .. Given(network)],
            Tables = [.. report.Tables()],
            Charts = [.. report.Charts()],
            Notes = [.. report.Notes()],
        };
    }

    private static IEnumerable<Figure> Given(PassengerNetwork network)
    {
        var plan = network.Design.Plan;
        if ((network.Design.GivenTimes() ?? plan.Activities?.Times.ToArray()) is [_, ..] times && new Routing(network).Under(times) is var given)
        {
            yield return new("given_objective", given.Total);
            yield return new("given_perceived_min", PassengerReport.MeanMinutes(given), "minutes in the timetable that was given");
        }
    }
}
