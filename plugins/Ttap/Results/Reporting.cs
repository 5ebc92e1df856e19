using Railtakt.Core;
using Railtakt.Core.Checking;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Duties;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Turns a solution into what the user gets: the plan, its figures, its tables and notes.</summary>
internal static class Reporting
{
    private const int MostNamed = 6;
    private const int MostPlaces = 8;

    public static StepResult ResultOf(Solution solution, Schedule schedule, Loads? loads, TtapOptions options, StepContext context)
    {
        var adjusted = new AdjustedPlan(solution.Layout, schedule, options, context.Rules);
        var changes = new Changes(solution, schedule, options).Of(adjusted.Pieces);
        var planned = solution.Layout.Network.Plan;
        changes.AddRange(planned.BeforeMeasures is { } before ? new MeasureChanges(before, options).Of(adjusted.Pieces) : []);
        var passengers = loads is null || planned.Dates is not null ? null : new PassengerReport(loads, adjusted, options, context.Threads);
        var sets = new TrainSets(planned.BeforeMeasures ?? planned, adjusted.Plan, changes);
        var leftOut = new LeftOutTrains(planned);
        var duties = planned.Dates is { } dates ? new DutyReport(adjusted.Plan, planned.BeforeMeasures ?? planned, dates) : null;
        return new(solution.Status, duties?.WithBlocks() ?? adjusted.Plan)
        {
            Objective = solution.Cost,
            Bound = solution.Bound,
            Tables =
            [
                Change.Tabulate(changes, planned), .. RerouteTable.Of(solution.Layout.Network, adjusted.Pieces),
                .. passengers?.Tables() ?? [], .. leftOut.Tables(), .. duties?.Tables() ?? [],
                Change.Reach(changes, adjusted.Plan),
            ],
            Charts = [DelayByStation(adjusted, schedule)],
            Figures =
            [
                new("harm",
                    solution.Cost + CostOfRepeats(solution, schedule) + UnavoidableLoss.Of(solution.Layout, options.CancelWeight, loads)),
                .. passengers?.Figures() ?? [],
                .. Figures.Of(solution.Layout, schedule, adjusted, changes, sets),
                .. options.IsInPassengerSeconds ? MeasureChanges.Figures(changes) : [],
                .. duties?.Figures() ?? [],
                .. leftOut.Figures(),
                .. solution.Figures,
            ],
            Notes =
            [
                .. options.IsInPassengerSeconds ? LongLosses.Notes(changes, planned.Infrastructure) : [],
                .. leftOut.Notes(),
                .. Notes(solution.Layout, adjusted, options),
                .. sets.Notes(duties),
                .. duties?.Notes() ?? [],
            ],
        };
    }

    private static double CostOfRepeats(Solution solution, Schedule schedule) => solution.Layout.Stretches.Index()
        .Sum(stretch =>
            solution.Layout.Network.Plan.RepeatsOf(stretch.Item.Planned).Count() * solution.Problem.Cost(schedule, stretch.Index));

    private static BarChart DelayByStation(AdjustedPlan adjusted, Schedule schedule) => new("Stations with most delay", "minutes, summed over arrivals",
    [
        .. adjusted.ArrivalsAtStops().Where(arrival => schedule.DelayOf(arrival.Id) > 0)
            .GroupBy(arrival => adjusted.Plan.Infrastructure[arrival.Call.Point], (point, arrivals) => (Label: point.Label, Value: arrivals.Sum(arrival => schedule.DelayOf(arrival.Id)) / 60.0))
            .OrderByDescending(bar => bar.Value).Take(12),
    ]);

    private static IEnumerable<string> Notes(Layout layout, AdjustedPlan adjusted, TtapOptions options)
    {
        if (layout.Network.Plan.Timing == Timing.Ideal)
        {
            yield return "It was given an ideal timetable, and has removed its conflicts with the infrastructure too, by delaying and cancelling. Put pot before it to fit the timetable first.";
        }

        if (layout.Network.Plan is { Adjustment: null } given && given.Trains.Any(train => train.Original is not null))
        {
            yield return "The network is an adjusted timetable. The possessions that it was made for count here only if this scenario lists them too.";
        }

        var types = layout.Network.Plan.Trains.Select(train => train.Type).Append(Train.FreightType);
        var barred = layout.Network.Plan.Infrastructure.Sections.SelectMany(Barring.Types);
        if (barred.Except(types, StringComparer.OrdinalIgnoreCase).ToList() is [_, ..] unknown)
        {
            yield return $"Sections are barred to {string.Join(", ", unknown)}, but no train is of such a type.";
        }

        if (options is { IsInPassengerSeconds: false, NamesPassengerOptions: true })
        {
            yield return "The options under passengers and measures count only with objective: passengers.";
        }

        if (!layout.Network.Plan.Wishes.IsEmpty)
        {
            yield return "The network's wishes bind only the design of a timetable, and are not in the result. Protect a connection under operating_rules.";
        }

        if (layout.Network.Plan is { Dates: not null, Demand.IsEmpty: false, Pattern: var pattern } && !options.IsInPassengerSeconds)
        {
            yield return pattern is null
                ? "The demand is that of a period, and counts for nothing in a dated network."
                : "The demand weighs the trains as in their period. Passengers are not routed through the days.";
        }

        if (!layout.Network.Plan.Repeats.IsEmpty)
        {
            yield return "The objective and the counts are of the occasions that were planned; harm counts those that repeat them too.";
        }

        foreach (var link in layout.Links.Where(link => link.IsPlannedTooShort && adjusted.Plan.Dates is null))
        {
            yield return $"{link.Turnaround.Arriving} is planned to turn into {link.Turnaround.Departing} in {link.Wait - adjusted.Plan.Period}, less than min_turnaround. "
                + $"It gets no less, and holds its platform as for {link.Wait}.";
        }

        // Someone must find or stable these trains' vehicles.
        var loose = adjusted.LooseEnds().GroupBy(end => (end.Call.Point, end.IsArrival), end => adjusted.TrainAt(end).Id).ToList();
        var told = adjusted.Plan.Dates is null ? loose.Count : MostPlaces;
        foreach (var ends in loose.Take(told))
        {
            var lacks = ends.Key.IsArrival ? "leaves with the vehicles of" : "arrives to form";
            yield return $"At {ends.Key.Point}, no train {lacks} {Names(ends)}.";
        }

        if (loose.Count > told)
        {
            var places = loose.Skip(told).Select(ends => adjusted.Plan.Infrastructure[ends.Key.Point].Label).Distinct();
            yield return $"Trains also lack partners at {string.Join(", ", places)}.";
        }

        if (adjusted.AssumedSidings.Count > 0)
        {
            yield return $"Assumes a siding at {string.Join(", ", adjusted.AssumedSidings)}; the result's points.csv has them.";
        }

        string Names(IEnumerable<TrainId> trains) =>
            adjusted.Plan.Dates is null ? string.Join(", ", trains) : Cells.FirstOf([.. trains], MostNamed);
    }
}
