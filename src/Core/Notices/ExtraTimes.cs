using Railtakt.Core.Replacement;

namespace Railtakt.Core.Notices;

/// <summary>How much longer it takes to get across what trains have lost, from the stop before to the stop after.</summary>
internal sealed class ExtraTimes(Plan plan, List<Gap> all)
{
    private const int Tried = 5;

    // A bus may leave before the train would have, to be in time at the other end.
    private static readonly Duration Earlier = Duration.Minutes(45);

    // To wait longer, as for the works to end, is no way to get there.
    private static readonly Duration Longest = Duration.Minutes(90);

    private readonly Dictionary<Gap, Duration?> _known = new(ReferenceEqualityComparer.Instance);
    private readonly Lazy<Connections> _connections = new(() =>
        new(plan, new(all.Min(gap => gap.Planned.Calls[0].Departure) - Earlier, all.Max(gap => gap.Last.Arrival))));

    private readonly ILookup<PointId, Instant> _buses =
        (plan.Buses?.Runs ?? []).SelectMany(run => run.Trip.Calls).ToLookup(call => call.Point, call => call.Time);

    /// <summary>The middle one of a few; null if most have no way.</summary>
    public Duration? Of(IReadOnlyList<Gap> gaps)
    {
        var some = Enumerable.Range(0, Tried).Select(part => gaps[((2 * part) + 1) * gaps.Count / (2 * Tried)]);
        return some.Select(Of).OrderBy(extra => extra ?? Duration.Longest).ElementAt(Tried / 2);
    }

    private Duration? Of(Gap gap)
    {
        if (_known.TryGetValue(gap, out var known))
        {
            return known;
        }

        var calls = gap.Planned.Calls;
        var from = calls[..gap.Stops[0]].LastOrDefault(call => call.IsPublic && gap.Arrives is not null, gap.First);
        var to = calls[(gap.Stops[^1] + 1)..].FirstOrDefault(call => call.IsPublic && gap.Leaves is not null, gap.Last);
        return _known[gap] = Between(from, to) ?? Between(from, gap.Last);
    }

    private Duration? Between(Call from, Call to)
    {
        var starts = _buses[from.Point].Where(time => from.Departure - Earlier <= time)
            .Select(time => time - _connections.Value.Walk(from.Point)).Where(time => time < from.Departure);
        var quickest = starts.Append(from.Departure).Min(start => _connections.Value.Arrival(from.Point, to.Point, start) - start);
        return quickest - (to.Arrival - from.Departure) is { } extra && extra <= Longest ? extra : null;
    }
}
