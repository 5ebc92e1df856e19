using Railtakt.Core.Periodic;
using Railtakt.Periodic;
using static Railtakt.Core.Cells;

namespace Railtakt.Fpesp.Stability;

/// <summary>The max-plus analysis of one timetable (Goverde 2007).</summary>
internal sealed class StabilityReport
{
    private const int MostBars = 12;
    private const int MostEventsTraced = 25;

    private readonly PrecedenceGraph _graph;
    private readonly DelayImpact _impact;
    private readonly CycleTime _cycle;
    private readonly List<int> _ranking;

    public StabilityReport(PrecedenceGraph graph, DelayImpact impact)
    {
        (_graph, _impact, _cycle) = (graph, impact, new(graph.Events.Length, Arcs(graph)));
        _ranking = [.. Enumerable.Range(0, impact.Counted).OrderByDescending(at => _impact.Impacts[at])];
    }

    public static List<TimedArc> Arcs(PrecedenceGraph graph)
    {
        var period = graph.Plan.Period;
        return
        [
            .. from wait in graph.Waits
               let onTheClock = graph.TimeOf(wait.To).Within(period) - graph.TimeOf(wait.From).Within(period)
               select new TimedArc(wait.From, wait.To, wait.Least, (wait.Least + wait.Slack - onTheClock.Seconds) / period.Seconds),
        ];
    }

    public IEnumerable<Figure> Figures() =>
    [
        new("trains", _graph.Plan.Trains.Length, "trains"),
        new("events", _graph.Events.Length),
        new("cycle_time_min", _cycle.Seconds / 60 ?? 0, $"minutes is the shortest period that this order of trains allows, of {Text(_graph.Plan.Period.Seconds / 60.0)}"),
        new("stability_margin_min", (_graph.Plan.Period.Seconds - (_cycle.Seconds ?? 0)) / 60),
        .. _impact.IsComplete
            ? new Figure[] { new("delay_impact", _impact.Total, "cumulative delay impact, over all events"), new("max_delay_impact", _impact.Impacts.DefaultIfEmpty().Max(), "is the delay impact of the worst event") }
            : [],
    ];

    public IEnumerable<string> Notes()
    {
        if (_cycle.Seconds is not { } cycle)
        {
            yield return "No train waits for another, so there is no circuit.";
        }
        else if (cycle >= _graph.Plan.Period.Seconds - 1e-6)
        {
            yield return "The timetable is not stable: its critical circuit has no slack, so a delay there never dies out.";
        }

        if (!_impact.IsComplete)
        {
            yield return $"There was time for the delay impact of only {_impact.Counted} of {_graph.Events.Length} events. Raise the time limit, or lower kappa.";
        }
    }

    public IEnumerable<Table> Tables() =>
    [
        new("critical-circuit", ["train", "point", "event", "time", "then", "least_s", "slack_s"], [.. Circuit()]) { Title = "The critical circuit" },
        new("delay-impact", ["train", "point", "event", "time", "impact", "knock_on_after_s", "knock_on_train"],
            [.. _ranking.Select(at => _impact.FirstKnockOn(at) is { } next ? Described(at, _impact.Impacts[at], next.Seconds, _graph.Events[next.Event].Train) : Described(at, _impact.Impacts[at], "", ""))])
        {
            Title = "Events, those with most delay impact first",
        },
        new("recovery-times", ["train", "point", "event", "time", "reaches_train", "to", "reaches_event", "recovery_s"],
        [
            .. from at in _ranking.Take(MostEventsTraced)
               from reached in _impact.RecoveryTimes(at, _impact.Kappa(at))
               select Described(at, _graph.Events[reached.Event].Train, _graph.CallOf(reached.Event).Point, _graph.WordFor(reached.Event), reached.Seconds),
        ]) { Title = "Recovery times from the events with most impact" },
    ];

    public IEnumerable<Chart> Charts() =>
    [
        new BarChart("Events with most delay impact", "impact",
        [
            .. _ranking.Take(MostBars).Where(at => _impact.Impacts[at] > 0)
                .Select(at => ($"{_graph.Events[at].Train} {_graph.WordFor(at)}, {_graph.Plan.Infrastructure[_graph.CallOf(at).Point].Label}", _impact.Impacts[at])),
        ]),
        new MapChart("Delay impact by point", "impact, summed over its events", [], [.. _ranking.GroupBy(at => _graph.CallOf(at).Point, (point, events) => (point, events.Sum(at => _impact.Impacts[at])))]),
    ];

    private static string Word(ActivityKind kind) => kind switch
    {
        ActivityKind.Dwell => "stop",
        ActivityKind.Transfer => "connection",
        ActivityKind.Other => "platform",
        _ => kind.ToString().ToLowerInvariant(),
    };

    private IEnumerable<ImmutableArray<string>> Circuit() => _cycle.Circuit.Select(place => _graph.Waits[place])
        .Select(wait => Described(wait.From, wait.Rule ?? Word(wait.Kind), wait.Least, wait.Slack));

    private ImmutableArray<string> Described(int at, params object?[] more) =>
        Row([_graph.Events[at].Train, _graph.CallOf(at).Point, _graph.WordFor(at), _graph.TimeOf(at).Within(_graph.Plan.Period), .. more]);
}
