using Railtakt.Core;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Finds a plan's points among a feed's stops, and remembers those that it lacks.</summary>
internal sealed class FeedPlaces(Infrastructure infrastructure, GtfsStations stations)
{
    private const int MostNamed = 5;

    private readonly SortedSet<string> _lacking = new(StringComparer.Ordinal);

    public IEnumerable<string> Notes => _lacking.Count == 0
        ? []
        : [$"The feed has no stop for {Cells.FirstOf(_lacking, MostNamed)}, so the trains' calls there are not published."];

    public string NameOf(PointId point) => infrastructure[point].Label;

    public string IdOf(PointId point) => CallColumns.StopIdOf(infrastructure[point]);

    /// <summary>For a call that the feed does not have yet; null if it has no stop there.</summary>
    public string? StopAt(PointId point)
    {
        var stop = stations.StopAt(infrastructure[point]);
        _lacking.UnionWith(stop is null ? [infrastructure[point].Label] : []);
        return stop;
    }
}
