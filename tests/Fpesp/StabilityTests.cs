using Railtakt.Core.Checking;
using Railtakt.Core.Periodic;
using Railtakt.Fpesp;
using Railtakt.Fpesp.Stability;

namespace Railtakt.Tests.Fpesp;

public sealed class StabilityTests
{
    private const int PeriodsSimulated = 6;

    [Fact]
    public void TheCycleTimeIsThatOfTheSlowestOfAllCircuits()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var events = random.Next(1, 8);
            List<TimedArc> arcs =
            [
                .. from _ in Enumerable.Range(0, random.Next(3 * events))
                   let ends = (From: random.Next(events), To: random.Next(events))
                   select new TimedArc(ends.From, ends.To, random.Next(20), random.Next(2) + (ends.To <= ends.From ? 1 : 0)),
            ];
            var (found, slowest) = (new CycleTime(events, arcs), Circuits(events, arcs).Max(circuit => (double?)Ratio(circuit)));
            Assert.Equal(slowest ?? -1, found.Seconds ?? -1, 6);
            Assert.Equal(slowest ?? -1, found.Circuit is [] ? -1 : Ratio(found.Circuit.ConvertAll(place => arcs[place])), 6);
        }
    }

    [Fact]
    public void OnTimetablesTooItIsThatOfTheSlowestCircuit()
    {
        foreach (var plan in Timetables(platforms: 1).Take(15))
        {
            var graph = new PrecedenceGraph(plan);
            Assert.Equal(Circuits(graph.Events.Length, StabilityReport.Arcs(graph)).Max(Ratio) / 60, new StabilityStep(new()).On(plan).Figure("cycle_time_min"), 6);
        }
    }

    [Fact]
    public void TheCriticalCircuitOfAShuttleIsItsRotation()
    {
        var result = new StabilityStep(new()).On(Tiny.Plan("Out: A 0, B 20", "Back: B 28, A 48").Turning("Out", "Back").Turning("Back", "Out"));
        Assert.Equal((50, 10), (result.Figure("cycle_time_min"), result.Figure("stability_margin_min")));
        Assert.Equal(["run | 1200 | 0", "run | 1200 | 0", "turnaround | 300 | 180", "turnaround | 300 | 420"], result.Rows("critical-circuit", "then", "least_s", "slack_s").Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(3, 1, 1)]
    [InlineData(8, 2, 1)]
    [InlineData(5, 1.5, 9)]
    public void TheDelayImpactIsWhatASimulationOfTheDelayGives(int kappa, double gamma, int platforms)
    {
        foreach (var plan in Timetables(platforms).Take(10))
        {
            var graph = new PrecedenceGraph(plan);
            var impact = new DelayImpact(graph, new() { Kappa = Duration.Minutes(kappa), Gamma = gamma }, CancellationToken.None);
            foreach (var (place, late) in graph.Events.Index())
            {
                Assert.Equal(Simulated(plan, late, kappa * 60).Where(delay => delay.Key != late).Sum(delay => Math.Pow(delay.Value / 60.0, gamma)), impact.Impacts[place], 6);
            }
        }
    }

    [Fact]
    public void AScriptSetsTheDelayEventByEventAndConflictsDoNotStopTheAnalysis()
    {
        using var files = new Workspace();
        files.Write("net", Tiny.Plan("One: A 0, B 10", "Two: A 2, B 12"));
        var outcome = files.Run("""
            network: net
            steps: [{ use: stability, kappa: 2min, kappa_factor: { script: 'Train.Id == "One" && Call.Point == "A" ? 1 : 0' } }]
            """, "--json").Expect(0);
        Assert.Equal(3 * 2, outcome.Figure("delay_impact"));
        Assert.Contains("There, the planned time counts as the least", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void StoppedItStillGivesTheCycleTimeAndNoTotalOfAPart()
    {
        var plan = Tiny.Plan([.. Enumerable.Range(0, 400).Select(train => $"T{train}: A {3 * train}, B {(3 * train) + 10}")]) with { Period = Duration.Hours(20) };
        var result = new StabilityStep(new()).Run(plan, new(Adjusting.Backend("cp-sat")) { Stop = new(canceled: true) });
        Assert.Equal((Status.Feasible, 20 * 60), (result.Status, result.Figure("cycle_time_min")));
        Assert.DoesNotContain(result.Figures, figure => figure.Key == "delay_impact");
        Assert.Contains(result.Notes, note => note.Contains("of 800 events. Raise the time limit", StringComparison.Ordinal));
    }

    private static double Ratio(List<TimedArc> circuit) => circuit.Sum(arc => (double)arc.Seconds) / circuit.Sum(arc => arc.Periods);

    private static IEnumerable<List<TimedArc>> Circuits(int events, List<TimedArc> arcs)
    {
        return Enumerable.Range(0, events).SelectMany(least => From(least, least, []));

        IEnumerable<List<TimedArc>> From(int least, int at, List<TimedArc> path) => arcs.Where(arc => arc.From == at && arc.To >= least && !path.Exists(before => before.To == arc.To))
            .SelectMany(arc => arc.To == least ? [[.. path, arc]] : From(least, arc.To, [.. path, arc]));
    }

    // Valid timetables of three trains that stop at B, with supplements, a turnaround at C, and single track between B and C.
    private static IEnumerable<Plan> Timetables(int platforms) => Enumerable.Range(0, int.MaxValue).Select(seed =>
    {
        var random = new Random(seed);
        var plan = Tiny.Plan(Train("T1", "A", "C"), Train("T2", "C", "A"), Train("T3", "A", "C")).WithPlatforms("B", platforms).Turning("T1", "T2");
        return plan with
        {
            Period = Duration.Minutes(20),
            Norms = new() { Headway = Duration.Minutes(2), Recoverable = Share.Percent(25) },
            Infrastructure = new(plan.Infrastructure.Points, plan.Infrastructure.Sections.Select((section, place) => section with { Tracks = 2 - place })),
        };

        string Train(string name, string from, string to)
        {
            var (start, first) = (random.Next(20), 2 * random.Next(1, 3));
            return $"{name}: {from} {start}, B {start + first}-{start + first + 1}, {to} {start + first + 3}";
        }
    }).Where(plan => Checker.Check(plan).Count == 0);

    // Rolls the timetable out, and lets each event wait for all that are planned before it, by the operating rules in their own words.
    private static Dictionary<CallEvent, int> Simulated(Plan plan, CallEvent late, int seconds)
    {
        var (norms, onePlatform) = (plan.Norms, plan.Infrastructure["B"].Platforms == 1);
        var events = (
            from lap in Enumerable.Range(0, PeriodsSimulated)
            from train in plan.Trains
            from half in Enumerable.Range(1, 4)
            let call = train.Calls[half / 2]
            let moment = new Moment(train, lap, new(train.Id, half / 2, IsArrival: half % 2 == 0), (half % 2 == 0 ? call.Arrival : call.Departure).Seconds + (lap * plan.Period.Seconds))
            orderby moment.Planned
            select moment).ToList();
        var actual = new List<int>();
        foreach (var next in events)
        {
            actual.Add(events.Zip(actual, (before, time) => time + Least(before, next)?.Seconds).Append(next.Planned + (next.At == late && next.Lap == 1 ? seconds : 0)).Max() ?? 0);
        }

        return events.Zip(actual).GroupBy(pair => pair.First.At, pair => pair.Second - pair.First.Planned).ToDictionary(same => same.Key, same => same.Max());

        Duration? Least(Moment one, Moment next)
        {
            if (one.Train == next.Train && one.Lap == next.Lap)
            {
                return next.At.IsArrival ? norms.MinRunAfter(next.Train, next.At.Position - 1) is var run && one.At == new CallEvent(one.At.Train, next.At.Position - 1, false) ? run : null
                    : one.Point == next.Point ? Duration.Minutes(1) : null;
            }

            var (comesAndGoes, isAtOnePoint) = (one.At.IsArrival && !next.At.IsArrival, one.Point == next.Point);
            return !isAtOnePoint ? null
                : comesAndGoes && (one.Train.Id, next.Train.Id, one.Point) == ("T1", "T2", "C") && next.Planned - one.Planned >= norms.MinTurnaround.Seconds ? norms.MinTurnaround
                : one.Section == next.Section && one.At.IsArrival == next.At.IsArrival ? norms.Headway
                : one.Section == next.Section && comesAndGoes && one.Section == new SectionId("B", "C") ? norms.Crossing
                : onePlatform && one.Point == "B" && !one.At.IsArrival && next.At.IsArrival ? norms.PlatformClearance : null;
        }
    }

    private sealed record Moment(Train Train, int Lap, CallEvent At, int Planned)
    {
        public PointId Point => Train.Calls[At.Position].Point;

        public SectionId Section => Train.SectionAfter(At.Position - (At.IsArrival ? 1 : 0));
    }
}
