using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;
using Railtakt.Spot.Linearised;
using Railtakt.Spot.Results;
using Railtakt.Spot.Search;

namespace Railtakt.Spot;

/// <summary>Strategic passenger-oriented timetabling: chapter 3 of Polinder (2020).</summary>
[Extension(
    "spot",
    "Designs the timetable with the least perceived travel time, as if the infrastructure were no limit. "
    + "After Polinder (2020), chapter 3.")]
[Figures(
    "passengers", "perceived_min", "excess_min", "in_train_min", "adaption_min", "transfer_min", "transfer_penalty_min", "transfers",
    "passengers_without_route", "given_objective", "given_perceived_min", "trains", "time_step_s", "events", "activities")]
internal sealed class SpotStep(SpotOptions options) : IStep, IRuledStep
{
    public string? UsualSolver => NeedsContinuousVariables ? "scip" : null;

    public bool NeedsContinuousVariables => options is { Method: Method.Whole, Linearised.RelaxAndFix: true };

    public bool NeedsPeriod => true;

    public void CheckInputs(Plan plan) => plan.RequirePeriod("spot").RequireDemand("spot");

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) => Reservations.InDesigning(rule, plan);

    public StepResult Run(Plan plan, StepContext context)
    {
        plan = plan.WithoutVehicleLinks();
        var budget = new Budget(context);
        var brief = options.Brief(plan) with { RespectsInfrastructure = false };
        brief = brief with { Statement = options.StatementOn(plan, brief, context) };
        var design = new Design(plan, brief);
        return design.ImpossibleRule() is { } impossible
            ? new(Status.Infeasible, null) { Notes = [impossible] }
            : design.Qualified(Solve(design, brief, budget, context));
    }

    private StepResult Solve(Design design, DesignBrief brief, Budget budget, StepContext context)
    {
        var network = options.PassengersIn(design);
        if (network.Pairs.IsEmpty)
        {
            throw new BadInputException(SourceLocation.ThisStep, "spot needs passengers, and no train connects any origin with its destination", "Check that the demand names points where passenger trains stop.");
        }

        using var solving = new TimeShare(budget.LeftBeforeReport(), 1);
        var phase = solving.Context with { Report = context.Report };
        var whole = options.Method == Method.Whole ? new LinearisedSolver(network, options.Linearised, phase) : null;
        var (best, bound) = whole?.Solve() ?? Search(network, brief, phase);
        if (best is null)
        {
            var status = double.IsPositiveInfinity(bound) ? Status.Infeasible : Status.NoSolution;
            return new(status, null) { Notes = [design.WhyNone(status)] };
        }

        var report = new PassengerReport(new Routing(network).Under(best.Times));
        return new(LowerBound.IsReached(best.Cost, bound) ? Status.Optimal : Status.Feasible, design.PlanAt(best.Times, Timing.Ideal) with { Perception = network.Perception })
        {
            Objective = best.Cost,
            Bound = Math.Min(bound, best.Cost),
            Figures = [.. design.Figures().Select(figure => figure.Key == "trains" ? figure : figure with { Label = null }), .. report.Figures(), .. Given(network)],
            Tables = [.. report.Tables()],
            Charts = [.. report.Charts()],
            Notes = [.. whole?.Notes ?? [], .. report.Notes()],
        };
    }

    // Trains that come with times keep them if nothing better is found.
    private static (Solution? Best, double Bound) Search(PassengerNetwork network, DesignBrief brief, StepContext context)
    {
        var (budget, search, bound) = (new Budget(context), new DirectSearch(network, brief), LowerBound.Total(network));
        if (search.Space.IsContradictory)
        {
            return (null, double.PositiveInfinity);
        }

        var given = network.Design.GivenTimes() is { } times && network.Problem.Holds(times)
            ? new Solution(times, new Routing(network).Under(times).Cost)
            : null;
        var found = search.Run(budget.Left(0)).Best;
        return (given is null || found?.Cost <= given.Cost ? found : given, bound);
    }

    private static IEnumerable<Figure> Given(PassengerNetwork network)
    {
        var plan = network.Design.Plan;
        if ((network.Design.GivenTimes() ?? plan.Activities?.Times.ToArray()) is [_, ..] times && new Routing(network).Under(times) is var given)
        {
            yield return new("given_objective", given.Cost);
            yield return new("given_perceived_min", PassengerReport.MeanMinutes(given), "minutes in the timetable that was given");
        }
    }
}
