using Railtakt.Core.Periodic.Building;
using static Railtakt.Core.Cells;

namespace Railtakt.Fpesp.Flexible;

/// <summary>The tracks and windows of the chosen timetable, and how the iteration came to it.</summary>
internal sealed class FlexibilityReport(FlexiblePlanner planner, Round best, TimeGrid grid, FpespOptions options)
{
    private const int MostPointsOfALine = 200;

    private readonly Round _quickest = planner.Rounds[0];
    private readonly Round _first = planner.Rounds[1];

    private IEnumerable<Round> Compared => planner.Rounds.Skip(1).Where(round => round.Impact.IsComplete);

    public IEnumerable<Figure> Figures() =>
    [
        .. _first.TotalImpact is { } first ? ImpactFigures(first) : [],
        new("travel_min", best.TravelMinutes, "minutes of travel time"),
        new("least_travel_min", _quickest.TravelMinutes, planner.IsLeastProven ? "is the least possible" : "is the least that was found"),
        new("mean_window_s", best.MeanWindow, "seconds is the mean window"),
    ];

    public IEnumerable<Table> Tables()
    {
        yield return new("windows", ["train", "point", "track", "arrival_from", "arrival_until", "departure_from", "departure_until"], [.. Windows()]) { Title = "Tracks and time windows" };
        yield return new("iterations", ["timetable", "travel_min", "mean_window_s", "delay_impact", "chosen"],
            [.. planner.Rounds.Select(round => Row(round.Name, round.TravelMinutes, round.MeanWindow, round.TotalImpact, round == best ? "yes" : ""))])
        {
            Title = "Iterations",
        };
    }

    /// <summary>Figure 6 of Wüst et al. (2019).</summary>
    public IEnumerable<Chart> Charts() => _first.TotalImpact is null ? [] :
    [
        new BarChart("Delay impact by timetable", "per cent of the first timetable's", [.. Compared.Select(round => (round.Name, Percent(round)))]),
        new LineChart("Distribution of the delay impact", "impact", "events, those with most impact first", [.. new[] { _first, best }.Distinct().Select(round => (round.Name, Distribution(round)))]),
    ];

    public IEnumerable<string> Notes()
    {
        if (options.FirstWindow.Modulo(grid.Step) != Duration.Zero || options.MaxWindow.Modulo(grid.Step) != Duration.Zero)
        {
            yield return $"Windows are whole steps of {grid.Step}, so first_window and max_window are rounded down.";
        }

        if (best.MeanWindow == 0 && options.FirstWindow >= grid.Step)
        {
            yield return planner.IsWidestProven
                ? "No event has a window, as the ranges leave no room for one. Raise run_slack or epsilon."
                : $"No windows were found in time, so the result has only tracks. Raise the time limit{(options.Corridor is null ? ", or on a large network plan a corridor" : "")}.";
        }
    }

    private static ImmutableArray<(double X, double Y)> Distribution(Round round)
    {
        var stride = (round.Impact.Impacts.Length / MostPointsOfALine) + 1;
        return [.. round.Impact.Impacts.OrderDescending().Index().Where(impact => impact.Index % stride == 0).Select(impact => (impact.Index + 1.0, impact.Item))];
    }

    private Figure[] ImpactFigures(double first) =>
    [
        new("first_impact", first),
        new("feedback_percent", Compared.Where(round => round.Name != FlexiblePlanner.Polish).Min(Percent)),
        new("impact_percent", Percent(best), "per cent of the first timetable's impact"),
    ];

    private double Percent(Round round) => _first.Impact.Total > 0 ? 100 * round.Impact.Total / _first.Impact.Total : 100;

    private IEnumerable<ImmutableArray<string>> Windows() =>
        from train in best.Plan.Trains
        from call in train.Calls.Index()
        let arrives = call.Index > 0 ? call.Item.Arrival : default(Instant?)
        let leaves = call.Index < train.Calls.Length - 1 ? call.Item.Departure : default(Instant?)
        select Row(train.Id, call.Item.Point, best.Plan.TrackPlan?.Tracks.GetValueOrDefault((train.Id, call.Index)),
            arrives, arrives + best.WindowOf(new(train.Id, call.Index, IsArrival: true)), leaves, leaves + best.WindowOf(new(train.Id, call.Index, IsArrival: false)));
}
