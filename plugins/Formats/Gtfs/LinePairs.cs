using Leg = (int From, int To);

namespace Railtakt.Formats.Gtfs;

/// <summary>Joins each line that runs one way only with those that run most like its way back.</summary>
internal static class LinePairs
{
    /// <summary>For each line, the first name among those that it is joined with.</summary>
    public static Dictionary<string, string> Names(ILookup<string, FeedTrip> lines)
    {
        var legs = lines.ToDictionary(line => line.Key, line => line.SelectMany(Legs).ToHashSet());
        var users = legs.SelectMany(line => line.Value, (line, leg) => (line.Key, leg)).ToLookup(use => use.leg, use => use.Key);
        var earlier = new Dictionary<string, string>();
        foreach (var line in lines.Where(line => !RunsBothWays(line)).Select(line => line.Key))
        {
            var shares = legs[line].SelectMany(leg => users[(leg.To, leg.From)])
                .CountBy(other => other)
                .ToLookup(other => (double)other.Value / (legs[line].Count + legs[other.Key].Count - other.Value), other => other.Key);
            foreach (var partner in shares.MaxBy(share => share.Key)?.ToList() ?? [])
            {
                var names = new[] { First(line), First(partner) }.Distinct().Order(StringComparer.Ordinal).ToList();
                if (names is [var first, var second])
                {
                    earlier[second] = first;
                }
            }
        }

        return legs.Keys.ToDictionary(line => line, First);

        string First(string line)
        {
            while (earlier.TryGetValue(line, out var next))
            {
                line = earlier[line] = earlier.GetValueOrDefault(next, next);
            }

            return line;
        }
    }

    private static IEnumerable<Leg> Legs(FeedTrip trip) =>
        trip.StopTimes.Zip(trip.StopTimes.Skip(1), (one, next) => (one.Station, next.Station)).Where(leg => leg.Item1 != leg.Item2);

    // Stops may differ by direction, so the same ends are enough.
    private static bool RunsBothWays(IEnumerable<FeedTrip> trips)
    {
        var running = trips.Where(trip => trip.StopTimes.Count > 1).ToList();
        var ends = running.Select(trip => (From: trip.StopTimes[0].Station, To: trip.StopTimes[^1].Station)).ToHashSet();
        var legs = running.SelectMany(Legs).ToHashSet();
        return ends.Any(run => ends.Contains((run.To, run.From))) || legs.Any(leg => legs.Contains((leg.To, leg.From)));
    }
}
