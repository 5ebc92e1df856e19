using Railtakt.Core.Passengers;
using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>The seconds that passengers need to change trains. It is at least one, so that nothing waits for a later event.</summary>
internal sealed class Changes
{
    private readonly DayNetwork _network;
    private readonly TransferTimes _times;

    public Changes(DayNetwork network, Duration usual)
    {
        _network = network;
        _times = new(network.Plan, usual);
        var ranges = Enumerable.Range(0, network.Count).Select(at => _times.From(network.NameOf(at), network.CallOf(at).Point)).ToList();
        Longest = [.. ranges.Select(range => Math.Max(range.Most.Seconds, 1))];
        Shortest = [.. ranges.Select(range => Math.Max(range.Least.Seconds, 1))];
    }

    /// <summary>By arrival, whichever train it is to.</summary>
    public int[] Shortest { get; }

    public int[] Longest { get; }

    public int Between(int arrival, int departure) => Shortest[arrival] == Longest[arrival]
        ? Shortest[arrival]
        : Math.Max(_times.Between(_network.NameOf(arrival), _network.NameOf(departure), _network.CallOf(arrival).Point).Seconds, 1);

    /// <summary>Whether the timetable leaves the time for it.</summary>
    public bool IsPlanned(int arrival, int departure) =>
        _network.Planned[departure] - _network.Planned[arrival] >= Between(arrival, departure);
}
