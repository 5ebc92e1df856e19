using System.Numerics;
using Railtakt.Core.Tracks;

namespace Railtakt.Formats.Tracks;

/// <summary>Leaves a skeleton only the junctions that a planner would name, and at most one line between two places.</summary>
internal static class Pruning
{
    // Within so many metres, junctions are one. A halt on a branch may lie nearer than that to the main line.
    private const float SamePlace = 400;
    private const float InStation = 100;

    // Lines that part this soon after a station do so in its throat.
    private const float Throat = 1200;
    private const float SideBySide = 300;
    private const float ShortestBalloon = 3000;

    /// <param name="skeleton">It is changed.</param>
    /// <param name="berths">Where each station's trains stand.</param>
    public static void Apply(Skeleton skeleton, ILookup<int, Sample> berths)
    {
        for (var hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            foreach (var line in skeleton.Lines.OrderBy(line => line.Length))
            {
                hasChanged |= skeleton.Has(line) && Simplify(skeleton, line, berths);
            }
        }

        var joined = new HashSet<(Place, Place)>();
        foreach (var line in skeleton.Lines.OrderBy(line => line.Length))
        {
            var last = line.Course.Count - 1;
            if (line.From == line.To)
            {
                skeleton.Split(line, [last / 3, 2 * last / 3], TrackColumns.Waypoint);
            }
            else if (!joined.Add((line.From, line.To)) | !joined.Add((line.To, line.From)))
            {
                skeleton.Split(line, [last / 2], TrackColumns.Waypoint);
            }
        }
    }

    private static bool Simplify(Skeleton skeleton, Line line, ILookup<int, Sample> berths)
    {
        if (line.Uses == 0 || (line.From == line.To && (line.Length < ShortestBalloon || line.Course.Count < 4)))
        {
            skeleton.Replace(line);
            return true;
        }

        if (line.From == line.To)
        {
            return false;
        }

        if (line.From.Lines.Find(other => other != line && other.Beyond(line.From) == line.To && IsBeside(line, other)) is { } twin)
        {
            skeleton.Replace(twin, new Passing(line, twin.From == line.From));
            return true;
        }

        foreach (var junction in new[] { line.From, line.To }.Where(end => end.Station is null))
        {
            var isOnEveryPath = junction.Lines.Sum(other => other.Uses) == 2 * line.Uses;
            var beyond = line.Beyond(junction);
            var isOnePlace = beyond.Station is not { } station
                || beyond.Lines.Count == 1
                || berths[station].Any(berth => Vector2.Distance(berth.At, junction.At) <= InStation);
            var longest = isOnEveryPath && beyond.Station is not null ? Throat : isOnePlace ? SamePlace : InStation;
            if (junction.Lines.Count <= 2 || line.Length <= longest)
            {
                skeleton.Contract(line, junction, lengthens: isOnEveryPath);
                return true;
            }
        }

        return false;
    }

    private static bool IsBeside(Line line, Line other) => other.Course.Count < 3
        || other.Course.TrueForAll(sample => line.Course.Exists(own => Vector2.Distance(own.At, sample.At) <= SideBySide));
}
