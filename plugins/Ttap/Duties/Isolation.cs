namespace Railtakt.Ttap.Duties;

/// <summary>The parts of a network that closures cut off from the rest.</summary>
internal static class Isolation
{
    /// <summary>By point, its part. Of the pieces into which a railway falls, the largest is the rest.</summary>
    public static Dictionary<PointId, HashSet<PointId>> At(Plan plan, Instant time)
    {
        var open = new Availability(plan);
        var whole = Pieces(plan.Infrastructure, _ => true).Index()
            .SelectMany(piece => piece.Item, (piece, point) => (point, piece.Index)).ToDictionary();
        var pieces = Pieces(plan.Infrastructure, section => open.Tracks(section, time, time + new Duration(1)) > 0);
        var byRailway = pieces.GroupBy(piece => whole[piece[0]]);
        var cutOff = byRailway.SelectMany(railway => railway.OrderByDescending(piece => piece.Count).Skip(1))
            .Select(piece => piece.ToHashSet());
        return cutOff.SelectMany(piece => piece, (piece, point) => (point, piece)).ToDictionary();
    }

    private static IEnumerable<List<PointId>> Pieces(Infrastructure tracks, Func<SectionId, bool> isOpen)
    {
        HashSet<PointId> seen = [];
        foreach (var start in tracks.Points.Select(point => point.Id).Where(seen.Add))
        {
            List<PointId> piece = [start];
            for (var place = 0; place < piece.Count; place++)
            {
                var point = piece[place];
                piece.AddRange([.. tracks.Neighbours(point).Where(next => isOpen(new(point, next)) && seen.Add(next))]);
            }

            yield return piece;
        }
    }
}
