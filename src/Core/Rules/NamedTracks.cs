using Railtakt.Core.Periodic.Building;
using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>
/// A point's column <c>tracks</c> names its tracks, those with platforms first; without it, its platforms are numbered. A call's column
/// <c>track</c> lists those that it may take. No more trains can be on some tracks than there are of them.
/// </summary>
internal static class NamedTracks
{
    public const string Rule = "named tracks";

    private const string PointColumn = "tracks";
    private const string CallColumn = "track";

    public static bool AreNamedAt(Point point) => Listed(point.Columns, PointColumn).Length > 0;

    public static string[] NamesAt(Point point) => AreNamedAt(point)
        ? Listed(point.Columns, PointColumn)
        : [.. Enumerable.Range(1, point.Platforms ?? 0).Select(number => $"{number}")];

    /// <summary>Empty where any will do.</summary>
    public static string[] WishedBy(Call call) => Listed(call.Columns, CallColumn);

    public static bool AreWishedIn(Plan plan) => plan.Trains.Any(train => train.Calls.Any(call => WishedBy(call).Length > 0));

    public static IEnumerable<Requirement> Require(EventNetwork network)
    {
        var plan = network.Plan;
        var trains = plan.Trains.ToDictionary(train => train.Id);
        var clearance = plan.Norms.PlatformClearance;
        var stays =
            from entry in RunningNetwork.StaysIn(network, Standing.All(plan, point => AreNamedAt(plan.Infrastructure[point])))
            let tracks = TracksOf(entry.Standing)
            where tracks.Count > 0
            let stay = entry.Stay with { End = entry.Stay.End + clearance, Shortest = entry.Stay.Shortest + clearance }
            group (Tracks: tracks, Stay: stay) by entry.Standing.Point;
        return
            from point in stays
            from tracks in point.Select(entry => entry.Tracks).Distinct(HashSet<string>.CreateSetComparer())
            let confined = point.Where(entry => entry.Tracks.IsSubsetOf(tracks)).Select(entry => entry.Stay)
            select new Capacity(Rule, point.Key.Value, tracks.Count, [.. confined]);

        // A column of that name may mean something else, so only tracks that the point has count.
        HashSet<string> TracksOf(Standing standing)
        {
            var wishes = new[] { standing.Begins, standing.Ends }.Select(at => WishedBy(trains[at.Train].Calls[at.Position]))
                .Where(wished => wished.Length > 0).ToList();
            return wishes.Count == 0
                ? []
                : [.. NamesAt(plan.Infrastructure[standing.Point]).Where(name => wishes.TrueForAll(wished => wished.Contains(name)))];
        }
    }

    private static string[] Listed(Columns columns, string name) =>
        columns.Find(name) is { } text ? [.. text.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries).Distinct()] : [];
}
