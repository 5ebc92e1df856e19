using Railtakt.Core.Blocks;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.DelayManagement.Stations;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Traffic;

/// <summary>What holds trains up beside the block sections: each other on the open line, and the scenario's own rules.</summary>
internal sealed class Hindrance
{
    public const string Unsettled =
        "The block sections and the waits outside them could not be brought to agree, so some of those waits are missing.";

    private const int MostDispatchings = 100;

    private readonly DayNetwork _network;
    private readonly OpenLine _line;
    private readonly OwnRules? _rules;
    private readonly bool _keepsOpenLine;

    public Hindrance(DayNetwork network, DayOptions options, IReadOnlyList<IOperatingRule> rules, bool isDispatched)
    {
        var layout = new BlockLayout(network.Plan);
        _network = network;
        _keepsOpenLine = options.OpenLine;
        _line = new(network, at => options.OpenLine && !(isDispatched && layout.Covers(network.Runs[at], network.Positions[at])));
        _rules = rules.Count == 0 ? null : new(network, rules);
    }

    /// <summary>The times at which events can happen, given those before which they cannot.</summary>
    public int[] Times(int[] releases, ImmutableArray<Connection> connections)
    {
        var simulation = new Simulation(_network, _line, connections);
        var times = simulation.Times(releases);
        int[] raised = [.. releases];
        while (_rules?.Waits(times) is [_, ..] waits)
        {
            waits.ForEach(wait => raised[wait.Event] = Math.Max(raised[wait.Event], wait.Time));
            times = simulation.Times(raised);
        }

        return times;
    }

    /// <summary>The day at times that <see cref="Times"/> gave.</summary>
    public Disposition DayAt(int[] times) => _network.Day with { Actual = _network.RunsAt(times), KeepsOpenLine = _keepsOpenLine };

    /// <summary>
    /// A train that the block sections delay meets others outside them, which may come back later. So both take turns, and the trains
    /// keep their order in the block sections. Null if that comes to no end.
    /// </summary>
    /// <param name="stations">The block sections.</param>
    /// <param name="graphAt">Their graph, for some release times.</param>
    /// <param name="dispatched">A graph of theirs, and its schedule.</param>
    /// <param name="connections">Those in the graphs.</param>
    /// <param name="context">The step's.</param>
    public (Disposition Day, long[] Moments)? Settled(
        StationModel stations,
        Func<int[], OperationGraph> graphAt,
        (OperationGraph Graph, long[] Moments) dispatched,
        ImmutableArray<Connection> connections,
        StepContext context)
    {
        var (graph, moments) = dispatched;
        for (var round = 0; round < MostDispatchings; round++)
        {
            var day = stations.Read(graph, moments);
            var times = DayNetwork.TimesOf(day.Actual);
            var hindered = Times(times, connections);
            if (!Differ(times, hindered))
            {
                return (day with { KeepsOpenLine = _keepsOpenLine }, moments);
            }

            graph = graphAt(hindered);
            var dispatcher = new Dispatcher(graph, context with { Report = _ => { }, Threads = 1 }) { Earlier = moments };
            moments = dispatcher.Run(Core.Solving.SearchMethod.Search, Effort.None).Best.Moments ?? moments;
        }

        return null;
    }

    public bool Differ(int[] times, int[] others) =>
        Enumerable.Range(0, times.Length).Any(at => times[at] != others[at] && _network.IsReal(at));
}
