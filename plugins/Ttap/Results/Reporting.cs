using Railtakt.Ttap.Building;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Turns a solution into what the user gets: the plan, its figures, its tables and notes.</summary>
internal static class Reporting
{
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
