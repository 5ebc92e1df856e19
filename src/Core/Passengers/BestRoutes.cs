namespace Railtakt.Core.Passengers;

/// <summary>
/// Of equally good routes, the one with the fewest changes. Without a transfer penalty many are equal, and some hop from train to
/// train for nothing. It remembers one destination at a time, so ask in their order. It is for one thread.
/// </summary>
internal sealed class BestRoutes
{
    // Links without length can form a circle. A way back into one counts as this, and so loses.
    private const int CircleChanges = 1 << 20;

    private readonly RideNetwork _network;
    private readonly Distances _distances;
    private readonly int[] _steps;
    private readonly float[] _lengths;
    private readonly (int? Destination, int Link, int Changes, int Steps)[] _known;

    /// <summary>For distances that were computed for these times, or without any for the lower bounds.</summary>
    public BestRoutes(RideNetwork network, Distances distances, int[]? times)
    {
        (_network, _distances, _known) = (network, distances, new (int?, int, int, int)[network.StationOf.Length]);
        _steps = Array.ConvertAll(network.Links, link => network.Steps(link, times));
        _lengths = [.. network.Links.Zip(_steps, (link, steps) => (float)Math.Max(network.Perceived(link, steps), 0))];
    }

    /// <summary>The route's changes of trains, and the steps that it really takes.</summary>
    public (int Changes, int Steps) Size(int at, int destination)
    {
        Settle(at, destination);
        return (_known[at].Changes, _known[at].Steps);
    }

    /// <summary>The places of the route's links.</summary>
    public List<int> Links(int at, int destination)
    {
        Settle(at, destination);
        var links = new List<int>();
        for (; _known[at].Link >= 0 && links.Count < _known.Length; at = _network.Links[_known[at].Link].To)
        {
            links.Add(_known[at].Link);
        }

        return links;
    }

    private void Settle(int at, int destination)
    {
        if (_known[at].Destination == destination)
        {
            return;
        }

        var lengths = _distances.To(destination);
        var hasArrived = lengths[at] == 0;
        var best = _known[at] = (destination, -1, hasArrived ? 0 : CircleChanges, 0);
        for (var place = _network.FirstLinks[at]; !hasArrived && place < _network.FirstLinks[at + 1]; place++)
        {
            var link = _network.Links[place];
            if (lengths[link.To] + _lengths[place] == lengths[at])
            {
                Settle(link.To, destination);
                var changes = _known[link.To].Changes + (link.IsChange ? 1 : 0);
                best = best.Link < 0 || changes < best.Changes ? (destination, place, changes, _known[link.To].Steps + _steps[place]) : best;
            }
        }

        _known[at] = best;
    }
}
