using Railtakt.Core.Checking;
using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Traffic;

/// <summary>
/// The sections without block sections, as trains are sent over them one by one. A train follows another at the headway and cannot
/// overtake it; on single track it waits until the opposing one has left. Two that are planned closer may come that close. Trains
/// meet and overtake only at a loop, so one that enters a section claims those up to the next.
/// </summary>
internal sealed class OpenLine
{
    private const int TracksForLanes = 4;
    private const int Free = int.MinValue / 2;

    private readonly DayNetwork _network;
    private readonly Norms _norms;

    // By departure: the number of its section, or -1 where it hinders nobody; and the tracks that are open to it as planned.
    private readonly int[] _sections;
    private readonly int[] _tracks;
    private readonly List<(int Departure, int Enters, int Leaves)>[] _sent;

    // By departure, whether its point has no loop and the last one of its run before the next; by section, those that have claimed it.
    private readonly bool[] _hasNoLoop;
    private readonly int[] _lastBeforeLoop;
    private readonly List<int>[] _claims;

    /// <param name="network">The day.</param>
    /// <param name="isOpenLine">Whether a departure leads onto it.</param>
    public OpenLine(DayNetwork network, Func<int, bool> isOpenLine)
    {
        _network = network;
        _norms = network.Plan.Norms;
        _sections = [.. Enumerable.Repeat(-1, network.Count)];
        _tracks = new int[network.Count];
        var open = new Availability(network.Plan);
        var numbers = new Dictionary<SectionId, int>();
        foreach (var at in network.RealArrivals().Select(arrival => arrival - 1).Where(isOpenLine))
        {
            var run = new SectionRun(network.Runs[at], network.Positions[at]);
            numbers.TryAdd(run.Section, numbers.Count);
            _sections[at] = numbers[run.Section];
            _tracks[at] = run.Tracks(open);
        }

        _sent = [.. numbers.Select(_ => new List<(int, int, int)>())];
        _claims = [.. numbers.Select(_ => new List<int>())];
        _hasNoLoop = [.. Enumerable.Range(0, network.Count).Select(HasNoLoop)];
        _lastBeforeLoop = new int[network.Count];
        for (var at = network.Count - 1; at >= 0; at--)
        {
            _lastBeforeLoop[at] = at + 2 < network.Count && _hasNoLoop[at + 2] ? _lastBeforeLoop[at + 2] : at;
        }
    }

    public void Clear()
    {
        Array.ForEach(_sent, sent => sent.Clear());
        Array.ForEach(_claims, claims => claims.Clear());
    }

    /// <summary>Whether a train must wait for one that has yet to be sent: an opposing one, or one ahead of it without a loop.</summary>
    public bool IsBarred(int departure) => _sections[departure] >= 0 && (_hasNoLoop[departure]
        ? _claims[_sections[departure]].TakeWhile(other => other != departure).Any(other => IsAhead(other, departure))
        : UpToLoop(departure).Any(own => _claims[_sections[own]].Exists(other => WouldMeet(other, own))));

    /// <summary>How soon a train can enter and leave the section after a departure, behind those that have been sent.</summary>
    public (int Enters, int Leaves) Soonest(int departure)
    {
        var (enters, leaves) = (Free, Free);
        foreach (var other in _sections[departure] < 0 ? [] : _sent[_sections[departure]])
        {
            if (Follows(other.Departure, departure) && HeadwayBehind(other.Departure, departure) is { } headway)
            {
                enters = Math.Max(enters, other.Enters + headway);
                leaves = Math.Max(leaves, other.Leaves + headway);
            }
            else if (!Follows(other.Departure, departure) && CrossingAfter(other.Departure, departure) is { } margin)
            {
                enters = Math.Max(enters, other.Leaves + margin);
            }
        }

        return (enters, leaves);
    }

    /// <summary>Trains are sent in the order in which they enter.</summary>
    public void Send(int departure, int enters, int leaves)
    {
        if (_sections[departure] >= 0)
        {
            var margin = Duration.Max(_norms.Headway, _norms.Crossing).Seconds;
            _sent[_sections[departure]].RemoveAll(other => other.Leaves + margin <= enters);
            _sent[_sections[departure]].Add((departure, enters, leaves));
            _claims[_sections[departure]].Remove(departure);

            // Trains join the line between loops, so each section's order is settled only as they come to it.
            foreach (var next in UpToLoop(departure).Skip(1).Take(_hasNoLoop[departure] ? 1 : int.MaxValue))
            {
                _claims[_sections[next]].Remove(next);
                _claims[_sections[next]].Add(next);
            }
        }
    }

    // At the point that a departure leaves, between two sections of the open line. One platform on a single line is no loop.
    private bool HasNoLoop(int departure) =>
        _sections[departure] >= 0 && _network.Positions[departure] > 0 && _sections[departure - 2] >= 0
        && (!_network.Plan.Infrastructure.HasLoop(PointOf(departure - 2), PointOf(departure), PointOf(departure + 1))
            || (_tracks[departure - 2] == 1 && _tracks[departure] == 1 && _network.Plan.Infrastructure[PointOf(departure)].Platforms == 1));

    private PointId PointOf(int at) => _network.CallOf(at).Point;

    private IEnumerable<int> UpToLoop(int departure) =>
        Enumerable.Range(0, ((_lastBeforeLoop[departure] - departure) / 2) + 1).Select(leg => departure + (2 * leg));

    // It has come in on the same track before the other, and they are not planned to change places there.
    private bool IsAhead(int one, int other) => Follows(one, other) && _sections[one - 2] == _sections[other - 2]
        && !_claims[_sections[one - 2]].Contains(one - 2)
        && HeadwayBehind(one - 2, other - 2) is not null && HeadwayBehind(one, other) is not null
        && _network.Planned[one] < _network.Planned[other] == _network.Planned[one - 2] < _network.Planned[other - 2];

    // Unless they are planned to be between their loops at the same time.
    private bool WouldMeet(int one, int other) => !Follows(one, other) && CrossingAfter(one, other) is not null
        && (PlannedSince(one) >= PlannedUntil(other) || PlannedSince(other) >= PlannedUntil(one));

    private int PlannedUntil(int departure) => _network.Planned[_lastBeforeLoop[departure] + 1];

    private int PlannedSince(int departure) => _hasNoLoop[departure] ? PlannedSince(departure - 2) : _network.Planned[departure];

    private bool Follows(int one, int other) => _network.CallOf(one).Point == _network.CallOf(other).Point;

    // Null if they have tracks of their own, or are planned to run together or to overtake.
    private int? HeadwayBehind(int one, int other)
    {
        var tracks = Math.Max(_tracks[one], _tracks[other]);
        var atEntry = _network.Planned[other] - _network.Planned[one];
        var atExit = _network.Planned[other + 1] - _network.Planned[one + 1];
        var share = tracks > 0 && (tracks < TracksForLanes || _network.Runs[one].Lane == _network.Runs[other].Lane);
        return share && Math.Sign(atEntry) * Math.Sign(atExit) > 0
            ? Math.Min(_norms.Headway.Seconds, Math.Min(Math.Abs(atEntry), Math.Abs(atExit)))
            : null;
    }

    // Null if they have tracks of their own, or are planned to meet on the way.
    private int? CrossingAfter(int one, int other)
    {
        var planned = Math.Max(_network.Planned[other] - _network.Planned[one + 1], _network.Planned[one] - _network.Planned[other + 1]);
        return Math.Max(_tracks[one], _tracks[other]) == 1 && planned >= 0 ? Math.Min(_norms.Crossing.Seconds, planned) : null;
    }
}
