using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Core.Solving;
using Railtakt.Fpesp.Flexible;
using Railtakt.Fpesp.Stability;
using Railtakt.Periodic;
using static Railtakt.Core.Cells;

namespace Railtakt.Fpesp;

/// <summary>The track-choice flexible PESP of Wüst et al. (2019).</summary>
[Extension("fpesp", "Gives each call a track and each event a time window, the widest where a delay would do most harm.")]
internal sealed class FpespStep(FpespOptions options) : IStep
{
    public void CheckInputs(Plan plan) => _ = options.FixBoundary ? plan.WithTimedTrains("fpesp with fix_boundary") : plan.WithTrains("fpesp");

    public StepResult Run(Plan plan, StepContext context)
    {
        var budget = new Budget(context);
        var cut = options.Corridor is { } corridor ? new CorridorCut(plan, corridor, options.FixBoundary ? Duration.Max(options.FirstWindow, options.MaxWindow) : null) : null;
        var stated = cut?.Plan ?? plan;
        if (stated.Trains.IsEmpty)
        {
            throw new BadInputException(SourceLocation.ThisStep, "no train touches the corridor of fpesp", "Choose one that trains use. After an earlier corridor, only its points are left.");
        }

        var design = new Design(
            stated with { Wishes = [.. stated.Wishes.Select(wish => wish is { Kind: ActivityKind.Transfer, Weight: 0 } ? wish with { Weight = options.ConnectionWeight } : wish)] },
            options.Brief() with { RunWeight = options.RunWeight, DwellWeight = options.DwellWeight, OnGrid = [options.FirstWindow, options.MaxWindow] });
        var network = design.Trains ?? throw new InvalidOperationException("The plan has no trains.");
        var choices = TrackChoices.Of(network, options.ClosedTracks);
        if ((design.Obstacle() ?? choices.Where(choice => choice.Tracks.IsEmpty).Select(choice => $"At {choice.Standing.Point}, no track is open that {choice.Standing.Begins.Train} may take.").FirstOrDefault()) is { } obstacle)
        {
            return new(Status.Infeasible, null) { Notes = [obstacle] };
        }

        var planner = new FlexiblePlanner(design, network, choices, options, budget.Left(0));
        planner.Run();
        if (planner.Best is not { Plan.TrackPlan: { } tracks } best)
        {
            var status = planner.IsInfeasible ? Status.Infeasible : Status.NoSolution;
            return new(status, null) { Notes = [design.WhyNone(status) + (planner.IsInfeasible ? " If it finds nothing, the named tracks do not fit, or the time_step is too coarse." : "")] };
        }

        var (report, first) = (new StabilityReport(best.Graph, best.Impact), planner.Rounds[1].Impact.Total);
        return new(best.Impact.Total == 0 ? Status.Optimal : Status.Feasible, best.Plan with { Wishes = stated.Wishes })
        {
            Objective = best.Impact.Total,
            Figures =
            [
                .. report.Figures(),
                new("first_impact", first),
                new("feedback_percent", Percent(planner.Rounds.Skip(1).Where(round => round.Name != FlexiblePlanner.Polish).Min(round => round.Impact.Total))),
                new("impact_percent", Percent(best.Impact.Total), "per cent of the first timetable's impact"),
                new("travel_min", best.TravelMinutes, "minutes of travel time"),
                new("least_travel_min", planner.Rounds[0].TravelMinutes, planner.IsLeastProven ? "is the least possible" : "is the least that was found"),
                new("mean_window_s", MeanWindow(best), "seconds is the mean window"),
            ],
            Tables = [Windows(best.Plan, tracks), Iterations(planner), .. report.Tables()],
            Charts = [.. report.Charts()],
            Notes = [.. cut is null ? [] : new[] { cut.Note }, .. Rounded(network.Grid.Step), .. report.Notes(), .. Design.NotesOn(context)],
        };

        double Percent(double impact) => first > 0 ? 100 * impact / first : 100;
    }

    private IEnumerable<string> Rounded(Duration step) => options.FirstWindow.Modulo(step) != Duration.Zero || options.MaxWindow.Modulo(step) != Duration.Zero
        ? [$"Windows are whole steps of {step}, so first_window and max_window are rounded down."] : [];

    private static double MeanWindow(Round round) => round.Graph.Events.Average(at => round.Plan.TrackPlan?.Windows.GetValueOrDefault(at).Seconds ?? 0);

    private static Table Iterations(FlexiblePlanner planner) => new("iterations", ["timetable", "travel_min", "mean_window_s", "delay_impact", "chosen"],
        [.. planner.Rounds.Select(round => Row(round.Name, round.TravelMinutes, MeanWindow(round), round.Impact.Total, round == planner.Best ? "yes" : ""))])
    {
        Title = "Iterations",
    };

    private static Table Windows(Plan plan, TrackPlan tracks) => new("windows", ["train", "point", "track", "arrival_from", "arrival_until", "departure_from", "departure_until"],
    [
        .. from train in plan.Trains
           from call in train.Calls.Index()
           let arrives = call.Index > 0 ? call.Item.Arrival : default(Instant?)
           let leaves = call.Index < train.Calls.Length - 1 ? call.Item.Departure : default(Instant?)
           select Row(train.Id, call.Item.Point, tracks.Tracks.GetValueOrDefault((train.Id, call.Index)),
               arrives, arrives + tracks.Windows.GetValueOrDefault(new(train.Id, call.Index, IsArrival: true)), leaves, leaves + tracks.Windows.GetValueOrDefault(new(train.Id, call.Index, IsArrival: false))),
    ])
    {
        Title = "Tracks and time windows",
    };
}
