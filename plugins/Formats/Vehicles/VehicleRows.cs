using Railtakt.Formats.Gtfs;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Vehicles;

/// <summary>Two trips that one vehicle works in a row.</summary>
/// <param name="From">The earlier.</param>
/// <param name="To">The later.</param>
/// <param name="DaysLater">1 if the later belongs to the next day of service, else 0.</param>
/// <param name="IsInSeat">Whether passengers stay on board.</param>
internal sealed record TripPair(FeedTrip From, FeedTrip To, int DaysLater, bool IsInSeat)
{
    public Duration Wait => Duration.Hours(24 * DaysLater) + new Duration(To.Start - VehicleRows.EndOf(From));
}

/// <summary>What a feed says of its vehicles: <c>block_id</c>, and the transfers of types 4 and 5.</summary>
internal sealed class VehicleRows
{
    private const string InSeat = "4";
    private const string SameVehicle = "5";

    private static readonly TableLayout Trips = new("trips", ["trip_id"], ["block_id"]);
    private static readonly TableLayout Transfers = new("transfers", [], ["from_trip_id", "to_trip_id", "transfer_type"]);
    private static readonly Duration HalfADay = Duration.Hours(12);

    private readonly List<TripPair> _stated = [];
    private readonly ILookup<string, FeedTrip> _blocks;

    /// <param name="feed">Its files.</param>
    /// <param name="trips">Those that may be trains. A trip that stands for many runs says nothing of any one.</param>
    public VehicleRows(Feed feed, IEnumerable<FeedTrip> trips)
    {
        var known = trips.Where(trip => trip is { StopTimes.Count: > 1, Frequencies.Count: 0 }).ToDictionary(trip => trip.Id);
        var inBlocks =
            from row in feed.Optional(Trips)
            where !string.IsNullOrWhiteSpace(row.Text("block_id")) && known.ContainsKey(row.Text("trip_id") ?? "")
            select (Block: row.Text("block_id") ?? "", Trip: known[row.Text("trip_id") ?? ""]);
        _blocks = inBlocks.OrderBy(entry => entry.Trip.Start).ToLookup(entry => entry.Block, entry => entry.Trip);
        foreach (var row in feed.Optional(Transfers).Where(row => row.Text("transfer_type") is InSeat or SameVehicle))
        {
            if (known.TryGetValue(row.Text("from_trip_id") ?? "", out var from)
                && known.TryGetValue(row.Text("to_trip_id") ?? "", out var to))
            {
                var pair = new TripPair(from, to, DaysLater: 0, row.Text("transfer_type") == InSeat);
                _stated.Add(pair.Wait < -HalfADay ? pair with { DaysLater = 1 } : pair);
            }
        }
    }

    /// <summary>The blocks that cannot be one vehicle's, on the days that were asked for.</summary>
    public SortedSet<string> Misused { get; } = new(StringComparer.Ordinal);

    /// <summary>By trip, its block, unless that is misused.</summary>
    public Dictionary<string, string> Blocks() => _blocks.Where(block => !Misused.Contains(block.Key))
        .SelectMany(block => block, (block, trip) => (trip.Id, block.Key)).DistinctBy(trip => trip.Id).ToDictionary();

    public static int EndOf(FeedTrip trip) =>
        trip.StopTimes.Select(row => row.Arrival == Daily.Visit.Blank ? row.Departure : row.Arrival).Max();

    /// <summary>Those whose earlier trip runs on a day of service. GTFS lets transfers override blocks.</summary>
    public IEnumerable<TripPair> On(DateOnly day)
    {
        var stated = _stated.FindAll(pair => pair.From.RunsOn(day) && pair.To.RunsOn(day.AddDays(pair.DaysLater)));
        var (ending, starting) = (stated.Select(pair => pair.From).ToHashSet(), stated.Select(pair => pair.To).ToHashSet());
        var inBlocks = _blocks.SelectMany(block => InBlock(block, day));
        return stated.Concat(inBlocks.Where(pair => !ending.Contains(pair.From) && !starting.Contains(pair.To)));
    }

    // Some feeds give a whole line one block. Two of its trips then fit only by chance.
    private List<TripPair> InBlock(IGrouping<string, FeedTrip> block, DateOnly day)
    {
        var trips = block.Where(trip => trip.RunsOn(day)).ToList();
        var pairs = trips.Zip(trips.Skip(1), (from, to) => new TripPair(from, to, DaysLater: 0, IsInSeat: false)).ToList();
        if (2 * pairs.Count(pair => pair.Wait < Duration.Zero) <= pairs.Count)
        {
            return pairs;
        }

        Misused.Add(block.Key);
        return [];
    }
}
