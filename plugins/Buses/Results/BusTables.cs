using Railtakt.Core;
using Railtakt.Core.Replacement;

namespace Railtakt.Buses.Results;

/// <summary>The tables of the trips and their lines.</summary>
internal sealed class BusTables(Plan plan, List<Order> orders, Roads roads, StationBoards boards)
{
    private static readonly Duration LongestConnection = Duration.Minutes(30);

    public Table Trips() => new("bus-trips",
    [
        "trip", "line", "from", "departure", "to", "arrival", "via", "passengers", "buses", "vehicles",
        "from_train", "from_train_min", "to_train", "to_train_min", "replaces",
    ], [.. orders.Select(TripRow)])
    {
        Title = "Replacement bus trips, with the most passengers on each and the trains that they meet",
    };

    public Table Lines() => new("bus-lines", ["line", "kind", "stops", "trips", "journey_min", "passengers", "bus_hours"],
        [.. orders.GroupBy(order => order.Trip.Line)
            .OrderBy(line => line.Key.Length).ThenBy(line => line.Key, StringComparer.Ordinal).Select(LineRow)])
    {
        Title = "Replacement bus lines",
    };

    private static double Minutes(Duration time) => time.Seconds / 60.0;

    private string Label(BusCall call) =>
        roads.MovedStops.FirstOrDefault(stop => stop.Point == call.Point)?.Name ?? plan.Infrastructure[call.Point].Label;

    private string Clock(Instant time) => plan.Dates is null ? $"{time}" : plan.Text(time)[^"00:00".Length..];

    private ImmutableArray<string> TripRow(Order order)
    {
        var (first, last) = (order.Trip.Calls[0], order.Trip.Calls[^1]);
        var (start, end) = (order.Sized.Trip.Calls[0].Time, order.Sized.Trip.Calls[^1].Time);
        var (toBus, toTrain) = (roads.Transfer(first.Point), roads.Transfer(last.Point));
        var feeder = Connection(boards.LastArrival(first.Point, start - toBus, order.Trip.Calls[1].Point), toBus);
        var onward = Connection(boards.FirstDeparture(last.Point, end + toTrain, order.Trip.Calls[^2].Point), toTrain);
        var via = string.Join(", ", order.Trip.Calls[1..^1].Select(call => $"{call.Point} {Clock(call.Time)}"));
        return Cells.Row(
            order.Run.Id, order.Trip.Line, first.Point, plan.Text(first.Time), last.Point, plan.Text(last.Time), via,
            Math.Round(order.Passengers), order.Sized.Buses, string.Join(' ', order.Vehicles),
            feeder.Train, feeder.Minutes, onward.Train, onward.Minutes, order.Trip.Replaces?.Id);
    }

    private static (TrainId? Train, double? Minutes) Connection((Train Train, Duration Spare)? nearest, Duration transfer) =>
        nearest is var (train, spare) && spare <= LongestConnection ? (train.Id, Minutes(spare + transfer)) : default((TrainId?, double?));

    private ImmutableArray<string> LineRow(IGrouping<string, Order> line)
    {
        var trip = line.Select(order => order.Trip).MaxBy(trip => trip.Calls.Length) ?? line.First().Trip;
        var stops = trip.Calls.Select(call => call.Point).ToList();
        var isExpress = orders.Exists(other => Passes(stops, [.. other.Trip.Calls.Select(call => call.Point)]));
        return Cells.Row(
            line.Key, isExpress ? "express" : "stopping", string.Join(", ", trip.Calls.Select(Label)), line.Count(),
            Minutes(trip.Duration()), Math.Round(line.Sum(order => order.Passengers)), line.Sum(order => order.Hours));
    }

    private static bool Passes(List<PointId> stops, List<PointId> others) => stops.Zip(stops.Skip(1))
        .Any(hop => others.IndexOf(hop.First) is >= 0 and var from && others.IndexOf(hop.Second) > from + 1);
}
