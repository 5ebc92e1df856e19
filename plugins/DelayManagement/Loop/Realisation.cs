using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.DelayManagement.Stations;
using Railtakt.DelayManagement.Waiting;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Loop;

/// <summary>A timetable that can be run, with its passenger-seconds of delay.</summary>
/// <param name="Promised">The connections that it was made to keep.</param>
/// <param name="Unhindered">The event times without block sections.</param>
/// <param name="Day">The timetable.</param>
/// <param name="Times">Its event times.</param>
/// <param name="Delay">What passengers lose in it.</param>
/// <param name="Schedule">Its order in the station areas, if there are any.</param>
internal sealed record Outcome(Hold[] Promised, int[] Unhindered, Disposition Day, int[] Times, double Delay, long[]? Schedule);

/// <summary>Carries wait-depart decisions through the station areas, and routes the passengers over what comes of them.</summary>
internal sealed class Realisation
{
    // A train that nobody leaves should still not be delayed for nothing.
    private const double LeastWeight = 0.1;

    private readonly DayNetwork _network;
    private readonly DelayManagementOptions _options;

    public Realisation(DayNetwork network, DelayManagementOptions options, CancellationToken stop)
    {
        var minTransfer = options.MinTransferIn(network.Plan);
        (_network, _options, Process) = (network, options, new(network, minTransfer));
        Stations = options.Dispatch && !network.Plan.BlockRoutes.IsEmpty ? new(network) : null;
        Travellers = new(new(network, minTransfer), Process, options.Horizon, options.StrandedAfter, stop);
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
        var day = _network.Day with { Connections = Connections(promised) };
        if (Stations is not { } stations)
        {
            return Priced(day with { Actual = _network.RunsAt(unhindered) }, null);
        }

        var (alighting, isMaximum) = (FlowsAt(unhindered).Alighting, _options.Objective == Objective.MaxDelay);
        var graph = stations.Graph(unhindered, day.Connections, at => isMaximum ? 1 : LeastWeight + alighting[at], isMaximum);
        var best = new Dispatcher(graph, context) { Earlier = earlier }.Run(_options.Method, effort).Best;
        return best.Moments is { } moments
            ? Priced(stations.Read(graph, moments) with { Connections = day.Connections }, moments)
            : Of(Without(promised, stations.RunsOf(graph, best.Stuck)), earlier, effort, context);

        Outcome Priced(Disposition actual, long[]? schedule)
        {
            var times = DayNetwork.TimesOf(actual.Actual);
            return new(promised, unhindered, actual, times, Travellers.Delay(ProspectsAt(times)), schedule);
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

    public Prospects ProspectsAt(int[] times) => new(Travellers.Stops, Process, at => times[at]);

    private ImmutableArray<Connection> Connections(IEnumerable<Hold> holds) =>
        [.. holds.Select(hold => new Connection(_network.EventOf(hold.Arrival), _network.EventOf(hold.Departure), new(Process.MinTransfer)))];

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
