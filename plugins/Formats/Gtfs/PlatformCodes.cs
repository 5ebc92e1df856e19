using System.Text.RegularExpressions;
using Railtakt.Core;

namespace Railtakt.Formats.Gtfs;

/// <summary>Counts the stations' platform tracks from the codes that a feed's trains have on any day.</summary>
internal sealed partial class PlatformCodes(GtfsStations stations, HashSet<FeedTrip> trains)
{
    private const int MostNamed = 5;

    private readonly Dictionary<(string Stop, string? Track), int> _calls = [];
    private readonly HashSet<string> _otherModes = [];

    /// <summary>The tracks that a code names: 3 for 3a or "3 A-C", both for 3/4, and none for a direction such as NB.</summary>
    public static List<string> TracksIn(string? code)
    {
        var match = Code().Match(code ?? "");
        var numbers = match.Groups["number"].Captures.Select(number => number.Value);
        return [.. numbers, .. match.Groups["letter"].Captures.Select(letter => letter.Value.ToUpperInvariant())];
    }

    public void Add(FeedTrip trip, string stop, string? track, bool isByBus)
    {
        if (isByBus || !trains.Contains(trip))
        {
            _otherModes.Add(stop);
            return;
        }

        _calls[(stop, track)] = _calls.GetValueOrDefault((stop, track)) + 1;
    }

    /// <summary>Gives the stations their counts, once all are known, and says so.</summary>
    public List<string> Count()
    {
        var calls =
            from call in _calls
            let station = stations.StationOf(call.Key.Stop)
            where station is not null
            let stated = TracksIn(call.Key.Track)
            let tracks = stated.Count > 0 ? stated : TracksIn(stations.PlatformOf(call.Key.Stop))
            group (Tracks: tracks, Count: call.Value) by station.GetValueOrDefault();
        var idle = Idle();
        var sparse = new List<int>();
        foreach (var station in calls.Where(station => station.Any(call => call.Tracks.Count > 0)))
        {
            if (2 * station.Where(call => call.Tracks.Count == 0).Sum(call => call.Count) > station.Sum(call => call.Count))
            {
                sparse.Add(station.Key);
                continue;
            }

            stations.PlatformCounts[station.Key] = station.SelectMany(call => call.Tracks).Union(idle[station.Key]).Count();
        }

        return stations.PlatformCounts.Count + sparse.Count == 0 ? [] : [Note(sparse)];
    }

    // Stops at which nothing calls are taken for tracks if they have numbers; bus bays mostly have letters.
    private ILookup<int?, string> Idle() => (
        from code in stations.PlatformCodes
        where !_otherModes.Contains(code.Key) && !stations.IsBusStop(code.Key)
        from track in TracksIn(code.Value)
        where char.IsAsciiDigit(track[0])
        select (Station: stations.StationOf(code.Key), Track: track)).ToLookup(entry => entry.Station, entry => entry.Track);

    private string Note(List<int> sparse)
    {
        var points = stations.Points();
        var names = Cells.FirstOf(sparse.ConvertAll(station => points[station].Label), MostNamed);
        var lacking = sparse.Count == 0 ? "" : $" Too few calls have a code at {names}.";
        return $"Platform codes give the platform counts of {stations.PlatformCounts.Count} of the {points.Count} stations. "
            + $"Tracks that the feed never names are not counted; the scenario's points can correct that.{lacking}";
    }

    [GeneratedRegex(@"^(\p{L}+\.? |\p{L})?0*(?<number>[0-9]+)(\D*?[/+,&-] ?0*(?<number>[0-9]+))*|^(\p{L}{2,}\.? )?(?<letter>\p{L})$")]
    private static partial Regex Code();
}
