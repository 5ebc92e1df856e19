namespace Railtakt.Core.Passengers;

/// <summary>
/// Of equally good routes, the one with the fewest changes. Without a transfer penalty many are equal, and some hop from train to
/// train for nothing. It remembers one destination at a time, so ask in their order. It is for one thread.
/// </summary>
/// <param name="network">The rides and changes.</param>
/// <param name="distances">Computed for these times.</param>
/// <param name="times">Null for the lower bounds.</param>
internal sealed class BestRoutes(RideNetwork network, Distances distances, int[]? times)
{
    // Links without length can form a circle. A way back into one counts as this, and so loses.
    private const int CircleChanges = 1 << 20;

    private readonly (int? Destination, int Link, int Changes, int Steps)[] _known = new (int?, int, int, int)[network.StationOf.Length];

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
        for (; _known[at].Link >= 0 && links.Count < _known.Length; at = network.Links[_known[at].Link].To)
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

        var lengths = distances.To(destination);
        var hasArrived = lengths[at] == 0;
        var best = _known[at] = (destination, -1, hasArrived ? 0 : CircleChanges, 0);
        for (var place = network.FirstLinks[at]; !hasArrived && place < network.FirstLinks[at + 1]; place++)
        {
            var link = network.Links[place];
            if (lengths[link.To] + distances.LengthOf(place) == lengths[at])
            {
                Settle(link.To, destination);
                var changes = _known[link.To].Changes + (link.IsChange ? 1 : 0);
                best = best.Link < 0 || changes < best.Changes ? (destination, place, changes, _known[link.To].Steps + network.Steps(link, times)) : best;
            }
        }

        _known[at] = best;
    }
}
