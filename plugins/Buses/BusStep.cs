using Railtakt.Buses.Design;
using Railtakt.Buses.Fleet;
using Railtakt.Buses.Results;
using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Replacement;
using Railtakt.Core.Solving;
using Railtakt.Core.Travel;

namespace Railtakt.Buses;

[Extension("buses", "Plans replacement buses for what an adjusted timetable has lost: their lines, times, sizes and vehicles.")]
[Figures(
    "harm", "bus_trips", "bus_lines", "buses", "bus_hours", "empty_bus_hours", "bus_passengers", "passenger_harm_min",
    "stranded_passengers", "stations_without_service")]
internal sealed class BusStep(BusOptions options) : IBriefStep
{
    // Passengers find their own way by road, rather than take so much longer.
    private static readonly Duration OwnWay = Duration.Hours(2);

    public PossessionRole PossessionRole => PossessionRole.AlwaysSees;

    public void CheckInputs(Plan plan) => plan.RequireTimedTrains("buses");

    public StepResult Run(Plan plan, StepContext context)
    {
        var adjusted = plan.AsOneAdjustment();
        var adjustment = adjusted.Adjustment ?? throw new BadInputException(
            SourceLocation.ThisStep, "buses needs the timetable that an earlier step has adjusted", "Put ttap before it.");
        var gaps = Alteration.In(adjusted).SelectMany(train => train.Gaps).ToList();
        var basis = adjustment.Passengers ?? PassengerBasis.Usual;
        var habits = new Habits(basis.Perception, basis.PerTrain, options.Speed, OwnWay) { Disturbed = basis.Disturbed };
        var travellers = new Travellers(adjustment.Planned, habits);
        var roads = new Roads(adjusted, options, travellers.Territory);
        var boards = new StationBoards(adjusted);
        var proposals = new Proposals(adjusted, gaps, roads, boards, options);
        var offered = new Offer(adjusted, options, travellers.Territory).Of(proposals.Trips);
        var coverage = new Coverage(proposals.Needs, offered, boards, options.Leeway);
        var riders = new Riders(adjusted, travellers, roads, context.Threads);
        var chosen = offered.TrueForAll(trip => trip.IsRequired)
            ? offered
            : new Thinning(adjusted, options, riders.Sampled(offered), coverage, boards).Of(offered, context.Stop);
        var sizing = new Sizing(adjusted, options, chosen, riders, coverage, roads);
        var orders = Timetable.Of(adjusted, sizing, options);
        var tables = new BusTables(adjusted, orders, roads, boards);
        var report = new BusReport(adjusted, options, sizing, orders)
        {
            Unserved = [.. proposals.Unreachable.Union(coverage.Unmet.SelectMany(need => need.Lacking))],
            Harm = LostSeconds(sizing, riders) / 60,
        };
        var buses = new BusPlan(plan.Trains, [.. orders.Select(order => order.Run)], [.. roads.MovedStops]);
        return new(offered.Count == 0 ? Status.Optimal : Status.Feasible, plan with { Buses = buses })
        {
            Figures = [.. report.Figures()],
            Tables = [tables.Lines(), tables.Trips(), .. report.Tables()],
            Notes = orders.Count + gaps.Count == 0 ? ["No train loses a stop, so no bus is needed."] : [.. report.Notes(roads, riders)],
        };
    }

    // Those who find no seat fare as if there were no buses.
    private static double LostSeconds(Sizing sizing, Riders riders)
    {
        var seated = riders.LossWith(sizing.Trips.ConvertAll(sized => sized.Trip)).All;
        var share = sizing.Unseated / Math.Max(sizing.Trips.Sum(sized => sized.Use.Peak), 1);
        return share == 0 ? seated : seated + (share * (riders.LossWith([]).All - seated));
    }
}
