using Railtakt.Core.Periodic;
using Railtakt.Periodic;
using static Railtakt.Core.Cells;

namespace Railtakt.Robust;

/// <summary>What one pair of budgets gave: minutes of supplement, or of recovery where beta is sought.</summary>
internal sealed record TradeOff(Budgets Budgets, RobustTimetable? Result, double? BenchmarkMinutes);

internal sealed class RobustReport(Setting setting, RobustTimetable result, List<TradeOff> curves)
{
    private readonly PrecedenceGraph _graph = new(result.Timetable);

    private bool SeeksBeta => setting.Options.Goal != Goal.Timetable;

    private IEnumerable<Wait> Rides => _graph.Waits.Where(wait => wait.Kind is ActivityKind.Run or ActivityKind.Dwell);

    private IEnumerable<Wait> Supplemented => Rides.Where(wait => wait.Slack > 0);

    public IEnumerable<Figure> Figures(double? benchmark)
    {
        var minutes = Supplemented.Sum(wait => wait.Slack) / 60.0;
        return
        [
            new("trains", result.Timetable.Trains.Length, "trains"),
            new("disturbed", setting.Disturbed.Length, "runs and stops may be disturbed"),
            new("supplement_min", minutes, "minutes of time supplements"),
            new("supplement_percent", 100 * 60 * minutes / Math.Max(Rides.Sum(wait => wait.Least), 1), "per cent of the least running and stopping time"),
            .. benchmark is { } all ? new Figure[] { new("benchmark_min", all, "would absorb every disturbance where it occurs"), new("saving_percent", all > 0 ? 100 * (1 - (minutes / all)) : 0, "per cent saved") } : [],
            new("recovery_min", result.Guarantee.BetaSeconds / 60, "minutes of recovery in the worst case"),
            .. ChangeFigures(),
        ];
    }

    public IEnumerable<string> Notes()
    {
        if (setting.Closeness is not { } closeness)
        {
            yield break;
        }

        yield return result.KeepsOrder ? "The trains keep their given order, and stay close to their times. With keep_order: no, the step seeks the fewest supplements instead."
            : setting.ValidStart is null ? "The given timetable has conflicts, so trains were free to change their order. Put pot or pesp before this step to settle it."
            : "No robust timetable was found in the given order, so trains were free to change it. To keep it, raise beta or the time limit, lower alpha, or allow longer runs and stops.";
        if (closeness.LostConnections(result.Times) is var lost and > 0)
        {
            yield return $"Passengers lose {lost} of the {closeness.ConnectionsInUse} connections that they used.";
        }
    }

    public IEnumerable<Table> Tables() =>
    [
        new("supplements", ["train", "kind", "from", "to", "least_s", "supplement_s"],
        [
            .. Supplemented.Select(wait => Row(_graph.Events[wait.To].Train, wait.Kind == ActivityKind.Run ? "run" : "stop", _graph.CallOf(wait.From).Point, _graph.CallOf(wait.To).Point, wait.Least, wait.Slack)),
        ]) { Title = "Time supplements" },
        new("recovery-rule", ["disturbed_train", "disturbed", "place", "by_s", "train", "point", "event", "later_by_s"],
        [
            .. from disturbance in result.Guarantee.Disturbances
               let end = _graph.PlaceOf(disturbance.End)
               from delay in disturbance.Delays.Select(delay => (Place: _graph.PlaceOf(delay.Key), Seconds: delay.Value)).OrderBy(delay => (delay.Place < end || _graph.Events[delay.Place].Train != disturbance.End.Train, delay.Place))
               where delay.Seconds >= 0.005
               select Row(disturbance.End.Train, disturbance.End.IsArrival ? "run" : "stop", disturbance.End.IsArrival ? $"{_graph.CallOf(end - 1).Point} - {_graph.CallOf(end).Point}" : $"{_graph.CallOf(end).Point}",
                   disturbance.Extra.Seconds, _graph.Events[delay.Place].Train, _graph.CallOf(delay.Place).Point, _graph.WordFor(delay.Place), delay.Seconds),
        ]) { Title = "The recovery rule: what each disturbance puts off at full strength" },
        .. curves.Count < 2 ? [] : new Table[]
        {
            new("trade-off", ["alpha", "beta_min", "supplement_min", "benchmark_min", "recovery_min"],
            [
                .. Ordered().Select(point => Row(point.Budgets.Alpha, SeeksBeta ? null : point.Budgets.BetaSeconds / 60, Minutes(point), point.BenchmarkMinutes, point.Result?.Guarantee.BetaSeconds / 60)),
            ]) { Title = "Trade-off" },
        },
    ];

    public IEnumerable<Chart> Charts()
    {
        yield return new MapChart("Where the supplements are", "minutes per period",
            [.. Supplemented.Where(wait => wait.Kind == ActivityKind.Run).GroupBy(wait => new SectionId(_graph.CallOf(wait.From).Point, _graph.CallOf(wait.To).Point), (section, waits) => (section, waits.Sum(wait => wait.Slack) / 60.0))],
            [.. Supplemented.Where(wait => wait.Kind == ActivityKind.Dwell).GroupBy(wait => _graph.CallOf(wait.To).Point, (point, waits) => (point, waits.Sum(wait => wait.Slack) / 60.0))]);
        var solved = Ordered().Where(point => point.Result is not null).ToList();
        var byAlpha = solved.DistinctBy(point => point.Budgets.Alpha).Count() > 1;
        if (solved.Count > 1)
        {
            yield return new LineChart(setting.KeepsTimes ? "The recovery that this timetable needs" : SeeksBeta ? "The least recovery without supplements" : "Efficiency against robustness", SeeksBeta ? "minutes of recovery" : "minutes of supplement", byAlpha ? "alpha" : "beta, minutes",
            [
                .. solved.GroupBy(point => SeeksBeta ? "least budget" : byAlpha ? $"beta {Text(point.Budgets.BetaSeconds / 60)} min" : $"alpha {Text(point.Budgets.Alpha)}", (name, points) =>
                    (name, points.Select(point => (byAlpha ? point.Budgets.Alpha : point.Budgets.BetaSeconds / 60, (SeeksBeta ? point.Result?.Cost : Minutes(point)) ?? 0)).ToImmutableArray())),
            ]);
        }
    }

    private IEnumerable<Figure> ChangeFigures() => setting is not { Closeness: { } closeness, GivenTimes: { } given } ? [] :
    [
        new("given_supplement_min", setting.SupplementMinutes(given), "minutes of supplements in the timetable that was given"),
        new("largest_shift_min", closeness.LargestShiftMinutes(result.Times), "minutes is the most that an arrival or departure moves"),
        new("lost_connections", closeness.LostConnections(result.Times), "connections lost"),
        new("order_kept", result.KeepsOrder ? 1 : 0),
    ];

    private IEnumerable<TradeOff> Ordered() => curves.OrderBy(point => (point.Budgets.BetaSeconds, point.Budgets.Alpha));

    private double? Minutes(TradeOff point) => point.Result is { } found ? setting.SupplementMinutes(found.Times) : null;
}
