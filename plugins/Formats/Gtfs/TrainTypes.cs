namespace Railtakt.Formats.Gtfs;

/// <summary>Gives each trip its type. Trains turn only into their own, so those of unknown kind keep to their line.</summary>
internal sealed class TrainTypes
{
    private readonly IReadOnlyDictionary<string, FeedRoute> _routes;
    private readonly bool _isOwnFeed;
    private readonly Dictionary<string, string> _lineTypes;

    /// <param name="trips">With their stations.</param>
    /// <param name="routes">By id.</param>
    /// <param name="isOwnFeed">Whether Railtakt wrote the feed, so that a type is missing on purpose.</param>
    public TrainTypes(IEnumerable<FeedTrip> trips, IReadOnlyDictionary<string, FeedRoute> routes, bool isOwnFeed)
    {
        _routes = routes;
        _isOwnFeed = isOwnFeed;
        var unknown = isOwnFeed ? [] : trips.Where(trip => Product(trip).Length == 0);
        _lineTypes = LinePairs.Names(unknown.ToLookup(trip => routes[trip.Route].Line));
    }

    public string Of(FeedTrip trip) =>
        Product(trip) is { Length: > 0 } product ? product : _lineTypes.GetValueOrDefault(_routes[trip.Route].Line, "");

    private string Product(FeedTrip trip)
    {
        var route = _routes[trip.Route];
        if (_isOwnFeed)
        {
            return route.Product;
        }

        // The route_types may have asked for buses too.
        if (route.IsRail && (Modes.IsBus(trip.Mode) || trip.CallsAsBus))
        {
            return "Bus";
        }

        return route.Product.Length > 0 ? route.Product
            : Products.OfNumber(trip.Number) is { Length: > 0 } numbered ? numbered
            : trip.StopTimes is [var first, ..] && Products.OfStop(first.Stop) is { Length: > 0 } served ? served
            : Products.OfMode(trip.Mode ?? route.Type);
    }
}
