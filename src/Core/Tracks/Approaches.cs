namespace Railtakt.Core.Tracks;

/// <summary>
/// A line between two stations may share its first kilometres with another, up to a junction. Shapes show that the two lie side by side,
/// and not that they have the same tracks, so works on the one then leave the other alone.
/// </summary>
internal static class Approaches
{
    /// <summary>The works without the stretches that they share only by shapes. Each shared stretch gets a note.</summary>
    public static Possession Apart(Possession possession, Infrastructure tracks, ICollection<string> notes)
    {
        if (possession is not SectionPossession { Way.Points: var points } work)
        {
            return possession;
        }

        var first = Shared(points, tracks);
        var last = points.Length - 1 - Shared([.. points.Reverse()], tracks);
        if (first >= last)
        {
            return possession;
        }

        var (start, end) = (IsLeftOut(points[..(first + 1)]) ? first : 0, IsLeftOut(points[last..]) ? last : points.Length - 1);
        return work with { Way = new(points[start..(end + 1)]) };

        bool IsLeftOut(ImmutableArray<PointId> stretch)
        {
            if (stretch.Length < 2)
            {
                return false;
            }

            var isDrawn = new Way(stretch).Sections.All(section => tracks[section].Columns.Find(TrackColumns.Source) == Sources.Shape);
            var (shared, all) = (Text(stretch), Text(points));
            notes.Add(isDrawn
                ? $"The works on {all} are taken to leave out {shared}, where other lines run too. To include it, give it a possession."
                : $"The works on {all} include {shared}, where other lines run too. To leave it out, name the junction as their end.");
            return isDrawn;
        }

        string Text(ImmutableArray<PointId> way) => $"{tracks[way[0]].Label} - {tracks[way[^1]].Label}";
    }

    // The sections from a station to the last junction before the next station, and in the nearer half of the way.
    private static int Shared(ImmutableArray<PointId> way, Infrastructure tracks)
    {
        var between = way.Skip(1).SkipLast(1).TakeWhile(point => tracks[way[0]].IsStation() && !tracks[point].IsStation()).ToList();
        var half = Km(way.Length - 1) / 2;
        return Enumerable.Range(1, between.Count)
            .LastOrDefault(position => tracks.Neighbours(way[position]).Count() > 2 && Parts(position) && Km(position) < half);

        double Km(int sections) => new Way(way).Sections.Take(sections).Sum(section => tracks[section].LengthKm ?? 1);

        // A line that joins from the side shares what follows, and not what comes before.
        bool Parts(int position) => tracks.Neighbours(way[position]).Where(other => !way.Contains(other))
            .Any(other => Crow.Km(tracks[way[0]], tracks[other]) > Crow.Km(tracks[way[0]], tracks[way[position]]));
    }
}
