using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>The least durations L of the activities, with the updates that the station areas have fed back.</summary>
internal sealed class ProcessTimes(DayNetwork network, Changes changes, IReadOnlyDictionary<int, ProcessTimeUpdate> updates)
{
    private readonly int[] _shifts = [.. Enumerable.Range(0, network.Count).Select(at => updates.GetValueOrDefault(at).Transfer.Seconds)];

    /// <summary>Without any updates.</summary>
    public ProcessTimes(DayNetwork network, Duration minTransfer)
        : this(network, new(network, minTransfer), ImmutableDictionary<int, ProcessTimeUpdate>.Empty)
    {
    }

    public DayNetwork Network => network;

    public Changes Changes => changes;

    /// <summary>Before which no event happens. It may hold what the open line is expected to do to it.</summary>
    public int[] Earliest { get; init; } = network.Earliest;

    /// <summary>Since the run's previous event.</summary>
    public int[] Least { get; } = [.. network.Least.Select((least, at) => least + (network.IsFirst(at) ? 0 : updates.GetValueOrDefault(at - 1).Onward.Seconds))];

    public int Transfer(int arrival, int departure) => changes.Between(arrival, departure) + _shifts[arrival] - _shifts[departure];

    /// <summary>The longest that a transfer from this arrival takes.</summary>
    public int LongestTransfer(int arrival) => changes.Longest[arrival] + _shifts[arrival];

    /// <summary>Constraints (2) and (3), turnarounds and continuations.</summary>
    public int Unheld(int at, Func<int, int> time)
    {
        var soonest = AfterRunOrTurn(at, time);
        foreach (var (arrival, least) in network.TakesOverFrom[at])
        {
            soonest = Math.Max(soonest, time(arrival) + least);
        }

        return soonest;
    }

    private int AfterRunOrTurn(int at, Func<int, int> time) => Math.Max(
        network.Positions[at] == 0 ? Earliest[at] : Math.Max(Earliest[at], time(at - 1) + Least[at]),
        network.TurnedFrom[at] is var arrival and >= 0 ? time(arrival) + network.Plan.Norms.MinTurnaround.Seconds : 0);
}
