using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;
using Railtakt.Fpesp.Flexible;
using Railtakt.Fpesp.Stability;
using Railtakt.Periodic;

namespace Railtakt.Fpesp;

/// <summary>The track-choice flexible PESP of Wüst et al. (2019).</summary>
[Extension(
    "fpesp",
    "Gives each call a track and each event a time window, the widest where a delay would do most harm. After Wüst et al. (2019).")]
[Figures(
    "trains", "events", "cycle_time_min", "stability_margin_min", "delay_impact", "max_delay_impact", "first_impact", "feedback_percent",
    "impact_percent", "travel_min", "least_travel_min", "mean_window_s")]
internal sealed class FpespStep(FpespOptions options) : IStep, IRuledStep, IPartialStep
{
    public bool NeedsPeriod => true;

    public void CheckInputs(Plan plan) => _ = options.FixBoundary ? plan.RequireTimedTrains("fpesp with fix_boundary") : plan.RequireTrains("fpesp");

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) => Reservations.InDesigning(rule, plan);

    public Plan? PartOf(Plan plan) => options.Corridor is null ? null : CutOf(plan.WithoutVehicleLinks())?.Plan;

    public StepResult Run(Plan plan, StepContext context)
    {
        plan = plan.WithoutVehicleLinks();
        var budget = new Budget(context);
        var cut = CutOf(plan);
        var stated = cut?.Plan ?? plan;
        var design = new Design(
            stated with { Wishes = [.. stated.Wishes.Select(wish => wish is { Kind: ActivityKind.Transfer, Weight: 0 } ? wish with { Weight = options.ConnectionWeight } : wish)] },
            options.Brief() with
            {
                RunWeight = options.RunWeight,
                DwellWeight = options.DwellWeight,
                OnGrid = [options.FirstWindow, options.MaxWindow],
                Statement = options.StatementOn(stated, options.Brief(), context)?.WithoutTracks(),
            });
        return design.Qualified(Solve(design, stated, cut, budget));
    }

    private CorridorCut? CutOf(Plan plan)
    {
        Duration? window = options.FixBoundary ? Duration.Max(options.FirstWindow, options.MaxWindow) : null;
        var cut = options.Corridor is { } corridor ? new CorridorCut(plan, corridor, window) : null;
        const string Remedy = "Choose one that trains use. After an earlier corridor, only its points are left.";
        return cut is { Plan.Trains.IsEmpty: true }
            ? throw new BadInputException(SourceLocation.ThisStep, "no train touches the corridor of fpesp", Remedy)
            : cut;
    }

    private StepResult Solve(Design design, Plan stated, CorridorCut? cut, Budget budget)
    {
        var network = design.Trains ?? throw new InvalidOperationException("The plan has no trains.");
        var choices = TrackChoices.Of(network, options.ClosedTracks);
        if ((design.Obstacle() ?? WithoutTrack(choices)) is { } obstacle)
        {
            return new(Status.Infeasible, null) { Notes = [obstacle] };
        }

        var planner = new FlexiblePlanner(design, network, choices, options, budget.Left(0));
        planner.Run();
        if (planner.Best is not { } best)
        {
            var status = planner.IsInfeasible ? Status.Infeasible : Status.NoSolution;
            var advice = planner.IsInfeasible ? "If it finds nothing, the named tracks do not fit, or the time_step is too coarse." : "On a large network, plan a corridor.";
            return new(status, null) { Notes = [$"{design.WhyNone(status)} {advice}"] };
        }

        var (stability, flexibility) = (new StabilityReport(best.Graph, best.Impact), new FlexibilityReport(planner, best, network.Grid, options));
        return new(best.TotalImpact == 0 ? Status.Optimal : Status.Feasible, best.Plan with { Wishes = stated.Wishes })
        {
            Objective = best.TotalImpact,
            Figures = [.. stability.Figures(), .. flexibility.Figures()],
            Tables = [.. flexibility.Tables(), .. stability.Tables()],
            Charts = [.. stability.Charts(), .. flexibility.Charts()],
            Notes = [.. cut is null ? [] : new[] { cut.Note }, .. flexibility.Notes(), .. stability.Notes()],
        };
    }

    private static string? WithoutTrack(List<TrackChoice> choices) =>
        choices.Find(choice => choice.Tracks.IsEmpty)?.Standing is { } standing ? $"At {standing.Point}, no track is open that {standing.Begins.Train} may take." : null;
}
