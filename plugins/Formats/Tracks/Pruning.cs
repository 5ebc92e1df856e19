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
    private const float LongestSideBySide = 6000;
    private const float SideBySide = 300;
    private const float ShortestBalloon = 3000;

    /// <param name="skeleton">It is changed.</param>
    /// <param name="berths">Where each station's trains stand.</param>
    /// <param name="tracksFrom">The tracks with which a course begins; null without a map.</param>
    public static void Apply(Skeleton skeleton, ILookup<int, Sample> berths, Func<List<Sample>, int>? tracksFrom)
    {
        Repeat(skeleton, line => Simplify(skeleton, line, berths));
        if (tracksFrom is not null)
        {
            Repeat(skeleton, line => Separate(skeleton, line, tracksFrom));
        }

        SplitDoubles(skeleton);
    }

    private static void Repeat(Skeleton skeleton, Func<Line, bool> change)
    {
        for (var hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            foreach (var line in skeleton.Lines.OrderBy(line => line.Length))
            {
                hasChanged |= skeleton.Has(line) && change(line);
            }
        }
    }

    private static void SplitDoubles(Skeleton skeleton)
    {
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
            var isOnEveryPath = IsOnEveryPath(line, junction);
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

    // Lines that leave a station side by side, each on tracks of its own, do not get in each other's way.
    private static bool Separate(Skeleton skeleton, Line line, Func<List<Sample>, int> tracksFrom)
    {
        var junction = line.From.Station is null ? line.From : line.To;
        var isStem = junction.Station is null && line.Beyond(junction).Station is not null && IsOnEveryPath(line, junction);
        if (!isStem || line.Length > LongestSideBySide)
        {
            return false;
        }

        var branches = junction.Lines.Where(other => other != line)
            .Select(other => (Line: other, Tracks: tracksFrom(other.CourseFrom(junction)))).ToList();
        var sharesTracks = branches.Sum(branch => branch.Tracks) > tracksFrom(line.CourseFrom(junction));
        if (sharesTracks || branches.Exists(branch => branch.Line.From == branch.Line.To))
        {
            return false;
        }

        var ownSamples = branches.ConvertAll(branch => (Count: branch.Line.Course.Count, AreFirst: branch.Line.To == junction));
        skeleton.Contract(line, junction, lengthens: true);
        foreach (var ((branch, tracks), (count, areFirst)) in branches.Zip(ownSamples))
        {
            var shared = areFirst ? Enumerable.Range(count, branch.Course.Count - count) : Enumerable.Range(0, branch.Course.Count - count);
            foreach (var sample in shared)
            {
                branch.Course[sample] = branch.Course[sample] with { OwnTracks = tracks };
            }
        }

        return true;
    }

    private static bool IsOnEveryPath(Line line, Place junction) => junction.Lines.Sum(other => other.Uses) == 2 * line.Uses;

    private static bool IsBeside(Line line, Line other) => other.Course.Count < 3
        || other.Course.TrueForAll(sample => line.Course.Exists(own => Vector2.Distance(own.At, sample.At) <= SideBySide));
}
