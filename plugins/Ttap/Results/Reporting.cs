using Railtakt.Core;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Turns a solution into what the user gets: the plan, its figures, its tables and notes.</summary>
internal static class Reporting
{
    private const int MostTurnaroundsNamed = 5;

    public static StepResult ResultOf(Solution solution, Schedule schedule, Loads? loads, TtapOptions options, StepContext context)
    {
        var adjusted = new AdjustedPlan(solution.Layout, schedule, options, context.Rules);
        var changes = new Changes(solution, schedule, options).Of(adjusted.Pieces);
        var passengers = loads is null ? null : new PassengerReport(loads, adjusted, options, context.Threads);
        return new(solution.Status, adjusted.Plan)
        {
            Objective = solution.Cost,
            Bound = solution.Bound,
            Tables = [Change.Tabulate(changes), .. RerouteTable.Of(solution.Layout.Network, adjusted.Pieces), .. passengers?.Tables() ?? []],
            Charts = [DelayByStation(adjusted, schedule)],
            Figures =
            [
                new("harm", solution.Cost + UnavoidableLoss.Of(solution.Layout.Network, options.CancelWeight, loads)),
                .. Figures.Of(solution.Layout, schedule, adjusted, changes), .. passengers?.Figures() ?? [], .. solution.Figures,
            ],
            Notes = [.. Notes(solution.Layout, adjusted)],
        };
    }

    private static BarChart DelayByStation(AdjustedPlan adjusted, Schedule schedule) => new("Stations with most delay", "minutes, summed over arrivals",
    [
        .. adjusted.ArrivalsAtStops().Where(arrival => schedule.DelayOf(arrival.Id) > 0)
            .GroupBy(arrival => adjusted.Plan.Infrastructure[arrival.Call.Point], (point, arrivals) => (Label: point.Label, Value: arrivals.Sum(arrival => schedule.DelayOf(arrival.Id)) / 60.0))
            .OrderByDescending(bar => bar.Value).Take(12),
    ]);

    // By their clock times they look like quick turns. Those that were planned so have a note of their own.
    private static List<string> SkippingAPeriod(Layout layout, Plan plan)
    {
        var (trains, planned) = (plan.Trains.ToDictionary(train => train.Id), layout.Links.Where(link => link.IsPlannedTooShort).Select(link => link.Turnaround.Arriving).ToHashSet());
        return
        [
            .. from turnaround in plan.Turnarounds
               let end = trains[turnaround.Arriving].Calls[^1]
               where !planned.Contains(turnaround.Arriving) && (trains[turnaround.Departing].Calls[0].Departure - end.Arrival).Modulo(plan.Period) < plan.Norms.MinTurnaround
               select $"{turnaround.Arriving} into {turnaround.Departing} at {end.Point}",
        ];
    }

    private static IEnumerable<string> Notes(Layout layout, AdjustedPlan adjusted)
    {
        if (layout.Network.Plan.Timing == Timing.Ideal)
        {
            yield return "It was given an ideal timetable, and has removed its conflicts with the infrastructure too, by delaying and cancelling. Put pot before it to fit the timetable first.";
        }

        if (layout.Network.Plan is { Adjustment: null } given && given.Trains.Any(train => train.Original is not null))
        {
            yield return "The network is an adjusted timetable. The possessions that it was made for count here only if this scenario lists them too.";
        }

        if (!layout.Network.Plan.Wishes.IsEmpty)
        {
            yield return "The network's wishes bind only the design of a timetable, and are not in the result. Protect a connection under operating_rules.";
        }

        foreach (var link in layout.Links.Where(link => link.IsPlannedTooShort))
        {
            yield return $"{link.Turnaround.Arriving} is planned to turn into {link.Turnaround.Departing} in {link.Wait - adjusted.Plan.Period}, less than min_turnaround. "
                + $"It gets no less, and holds its platform as for {link.Wait}.";
        }

        if (SkippingAPeriod(layout, adjusted.Plan) is [_, ..] skipping)
        {
            yield return $"These turnarounds would be shorter than min_turnaround, so the vehicle waits a period more: {Cells.FirstOf(skipping, MostTurnaroundsNamed)}.";
        }

        // Someone must find or stable these trains' vehicles.
        foreach (var ends in adjusted.LooseEnds().GroupBy(end => (end.Call.Point, end.IsArrival), end => adjusted.TrainAt(end).Id))
        {
            yield return $"At {ends.Key.Point}, no train {(ends.Key.IsArrival ? "leaves with the vehicles of" : "arrives to form")} {string.Join(", ", ends)}.";
        }

        if (adjusted.AssumedSidings.Count > 0)
        {
            yield return $"Assumes a siding at {string.Join(", ", adjusted.AssumedSidings)}; the result's points.csv has them.";
        }
    }
}
