using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.DelayManagement.Stations;
using Railtakt.DelayManagement.Traffic;
using Railtakt.DelayManagement.Waiting;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Loop;

/// <summary>A timetable that can be run, with its passenger-seconds of delay.</summary>
/// <param name="Promised">The connections that it was made to keep.</param>
/// <param name="Unhindered">The event times if no train were in another's way.</param>
/// <param name="Day">The timetable.</param>
/// <param name="Times">Its event times.</param>
/// <param name="Delay">What passengers lose in it.</param>
/// <param name="Schedule">Its order in the station areas, if there are any.</param>
internal sealed record Outcome(Hold[] Promised, int[] Unhindered, Disposition Day, int[] Times, double Delay, long[]? Schedule)
{
    /// <summary>Whether the block sections and the open line agree.</summary>
    public bool IsSettled { get; init; } = true;
}

/// <summary>Carries wait-depart decisions through the station areas, and routes the passengers over what comes of them.</summary>
internal sealed class Realisation
{
    // A train that nobody leaves should still not be delayed for nothing.
    private const double LeastWeight = 0.1;

    private readonly DayNetwork _network;
    private readonly DelayManagementOptions _options;
    private readonly Hindrance _hindrance;

    public Realisation(
        DayNetwork network, DelayManagementOptions options, CancellationToken stop, IReadOnlyList<IOperatingRule>? rules = null)
    {
        var minTransfer = options.MinTransferIn(network.Plan);
        (_network, _options, Process) = (network, options, new(network, minTransfer));
        Stations = options.Dispatch && !network.Plan.BlockRoutes.IsEmpty ? new(network) : null;
        _hindrance = new(network, options, rules ?? [], isDispatched: Stations is not null);
        Travellers = new(new(network, Process.Changes), Process, options.Horizon, options.StrandedAfter, stop);
    }

    /// <summary>As they really are, without feedback.</summary>
    public ProcessTimes Process { get; }

    public Travellers Travellers { get; }

    /// <summary>Null if trains are not dispatched.</summary>
    public StationModel? Stations { get; }

    /// <summary>Where the station areas have no room for a train's connections, they are given up.</summary>
    public Outcome Of(Hold[] promised, long[]? earlier, Effort effort, StepContext context)
    {
        var unhindered = new Timeline(Process, promised).Times();
        var connections = Connections(promised);
        var hindered = _hindrance.Times(unhindered, connections);
        if (Stations is not { } stations)
        {
            return Priced(_hindrance.DayAt(hindered), null);
        }

        var (alighting, isMaximum) = (FlowsAt(hindered).Alighting, _options.Objective == Objective.MaxDelay);
        var graph = GraphAt(hindered);
        var best = new Dispatcher(graph, context) { Earlier = earlier }.Run(_options.Method, effort).Best;
        if (best.Moments is not { } moments)
        {
            return Of(Without(promised, stations.RunsOf(graph, best.Stuck)), earlier, effort, context);
        }

        return _hindrance.Settled(stations, GraphAt, (graph, moments), connections, context) is var (day, settled)
            ? Priced(day, settled)
            : Priced(stations.Read(graph, moments), moments) with { IsSettled = false };

        OperationGraph GraphAt(int[] releases) =>
            stations.Graph(releases, unhindered, connections, at => isMaximum ? 1 : LeastWeight + alighting[at], isMaximum);

        Outcome Priced(Disposition actual, long[]? schedule)
        {
            var times = DayNetwork.TimesOf(actual.Actual);
            var delay = Travellers.Delay(ProspectsAt(times));
            return new(promised, unhindered, actual with { Connections = connections }, times, delay, schedule);
        }
    }

    /// <summary>The same order of trains, without waiting for connections that nobody uses in the end, if passengers lose nothing by that.</summary>
    public Outcome Trimmed(Outcome outcome, StepContext context)
    {
        Hold[] used = [.. FlowsAt(outcome.Times).Changing.Keys];
        var trimmed = outcome.Promised.Except(used).Any() ? Of(used, outcome.Schedule, Effort.None, context) : outcome;
        return trimmed.Delay <= outcome.Delay + 1e-6 ? trimmed : outcome;
    }

    /// <summary>The day with the connections that passengers use besides the promised ones, so that a later step keeps those too.</summary>
    public Disposition Keeping(Outcome outcome, IEnumerable<Hold> used) => outcome.Day with { Connections = Connections(outcome.Promised.Union(used)) };

    /// <summary>By event, its time in an outcome where the open line or a rule held it up, and else its earliest.</summary>
    public int[] HeldUpIn(Outcome outcome)
    {
        var feeders = outcome.Promised.ToLookup(hold => hold.Departure, hold => hold.Arrival);
        var times = outcome.Times;
        return [.. _network.Earliest.Select((earliest, at) => IsHeldUp(at) ? times[at] : earliest)];

        bool IsHeldUp(int at) => _network.IsReal(at) && Stations?.IsInArea[at] != true
            && times[at] > Process.Unheld(at, before => times[before])
            && feeders[at].All(arrival => times[at] > times[arrival] + Process.Transfer(arrival, at));
    }

    public Prospects ProspectsAt(int[] times) => new(Travellers.Stops, Process, at => times[at]);

    private ImmutableArray<Connection> Connections(IEnumerable<Hold> holds) =>
    [
        .. from hold in holds
           let least = new Duration(Process.Transfer(hold.Arrival, hold.Departure))
           select new Connection(_network.EventOf(hold.Arrival), _network.EventOf(hold.Departure), least),
    ];

    private Flows FlowsAt(int[] times) => Travellers.FlowsUnder(ProspectsAt(times));

    // Without any connections, a train can always go after all the others.
    private Hold[] Without(Hold[] connections, HashSet<TrainId> runs)
    {
        var others = Array.FindAll(connections, hold => !runs.Contains(_network.Runs[hold.Arrival].Id) && !runs.Contains(_network.Runs[hold.Departure].Id));
        return others.Length < connections.Length ? others
            : connections.Length > 0 ? []
            : throw new InvalidOperationException($"No way through the station areas was found for {string.Join(", ", runs)}.");
    }
}
