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
internal sealed class Realisation(Travellers travellers, ProcessTimes process, StationModel? stations, DelayManagementOptions options)
{
    // A train that nobody leaves should still not be delayed for nothing.
    private const double LeastWeight = 0.1;

    private readonly DayNetwork _network = process.Network;

    /// <summary>Where the station areas have no room for a train's connections, they are given up.</summary>
    public Outcome Of(Hold[] promised, long[]? earlier, Effort effort, StepContext context)
    {
        var unhindered = new Timeline(process, promised).Times();
        var day = _network.Day with { Connections = Connections(promised) };
        if (stations is null)
        {
            return Priced(day with { Actual = _network.RunsAt(unhindered) }, null);
        }

        var (alighting, isMaximum) = (FlowsAt(unhindered).Alighting, options.Objective == Objective.MaxDelay);
        var graph = stations.Graph(unhindered, day.Connections, at => isMaximum ? 1 : LeastWeight + alighting[at], isMaximum);
        var best = new Dispatcher(graph, context) { Earlier = earlier }.Run(options.Method, effort).Best;
        return best.Moments is { } moments
            ? Priced(stations.Read(graph, moments) with { Connections = day.Connections }, moments)
            : Of(Without(promised, stations.RunsOf(graph, best.Stuck)), earlier, effort, context);

        Outcome Priced(Disposition actual, long[]? schedule)
        {
            var times = DayNetwork.TimesOf(actual.Actual);
            var prospects = new Prospects(travellers.Stops, process, at => times[at]);
            return new(promised, unhindered, actual, times, travellers.Stops.InOrder.Sum(at => travellers.DelayFrom(at, prospects)), schedule);
        }
    }

    /// <summary>The same order of trains, without waiting for connections that nobody uses in the end, if passengers lose nothing by that.</summary>
    public Outcome Trimmed(Outcome outcome, StepContext context)
    {
        Hold[] used = [.. FlowsAt(outcome.Times).Changing.Keys];
        return outcome.Promised.Except(used).Any() && Of(used, outcome.Schedule, Effort.None, context) is var trimmed && trimmed.Delay <= outcome.Delay + 1e-6 ? trimmed : outcome;
    }

    /// <summary>The day with every connection that passengers use, so that a later step keeps those too.</summary>
    public Disposition Final(Outcome outcome) => outcome.Day with { Connections = Connections(outcome.Promised.Union(FlowsAt(outcome.Times).Changing.Keys)) };

    private ImmutableArray<Connection> Connections(IEnumerable<Hold> holds) => [.. holds.Select(hold => new Connection(_network.EventOf(hold.Arrival), _network.EventOf(hold.Departure), options.MinTransfer))];

    private Flows FlowsAt(int[] times) => travellers.FlowsUnder(new(travellers.Stops, process, at => times[at]));

    // Without any connections, a train can always go after all the others.
    private Hold[] Without(Hold[] connections, HashSet<TrainId> runs)
    {
        var others = Array.FindAll(connections, hold => !runs.Contains(_network.Runs[hold.Arrival].Id) && !runs.Contains(_network.Runs[hold.Departure].Id));
        return others.Length < connections.Length ? others
            : connections.Length > 0 ? []
            : throw new InvalidOperationException($"No way through the station areas was found for {string.Join(", ", runs)}.");
    }
}
