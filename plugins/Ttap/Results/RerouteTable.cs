using Railtakt.Core;
using Railtakt.Events;

namespace Railtakt.Ttap.Results;

/// <summary>Compares each new freight path with the planned one (Bešinović et al. 2020, table III).</summary>
internal static class RerouteTable
{
    private static readonly ImmutableArray<string> Header =
        ["train", "from", "to", "planned_departure", "departure", "planned_arrival", "arrival", "planned_journey_s", "journey_s", "planned_stops", "stops", "reversals"];

    /// <summary>No table if no train is rerouted.</summary>
    public static IEnumerable<Table> Of(EventNetwork network, List<Piece> pieces)
    {
        ImmutableArray<ImmutableArray<string>> rows =
            [.. pieces.Where(piece => piece.Start.IsRerouted).Select(piece => Row(network, piece))];
        return rows.IsEmpty ? [] : [new("reroutes", Header, rows) { Title = "Rerouted freight" }];
    }

    private static ImmutableArray<string> Row(EventNetwork network, Piece piece)
    {
        var (plan, planned) = (network.Plan, network.Services[piece.Service].Train);

        // A route is laid out with no stop but to reverse.
        var (path, reversals) = (piece.Train, StopsOnTheWay(piece.Start.Train));
        return Cells.Row(
            path.Id, path.Calls[0].Point, path.Calls[^1].Point,
            plan.Text(planned.Calls[0].Departure), plan.Text(path.Calls[0].Departure),
            plan.Text(planned.Calls[^1].Arrival), plan.Text(path.Calls[^1].Arrival),
            Journey(planned), Journey(path), StopsOnTheWay(planned), StopsOnTheWay(path), reversals);
    }

    private static int Journey(Train train) => (train.Calls[^1].Arrival - train.Calls[0].Departure).Seconds;

    private static int StopsOnTheWay(Train train) => train.Calls[1..^1].Count(call => call.Stops);
}
