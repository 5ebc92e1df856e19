using System.Globalization;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Passengers;

/// <summary>What the adjusted timetable means for the demand, with everyone taking their best route in it.</summary>
internal sealed class PassengerReport
{
    private const double NoticedSeconds = 60;

    private readonly List<(Travel Planned, double? Adjusted, double? Delay)> _affected;
    private readonly List<KeyValuePair<(PointId From, PointId To), (double All, double Stranded)>> _buses;

    public PassengerReport(Loads loads, AdjustedPlan adjusted, TtapOptions options, int threads)
    {
        _affected =
        [
            .. loads.Travels.Zip(PassengerRouting.Route(adjusted.Plan, options.PerceptionIn(adjusted.Plan), threads))
                .Select(travel => (Planned: travel.First, Adjusted: travel.Second.MeanSeconds, Delay: travel.Second.MeanSeconds - travel.First.MeanSeconds))
                .Where(pair => pair.Planned is { MeanSeconds: not null, Demand.Passengers: > 0 } && pair.Delay is null or >= NoticedSeconds)
                .OrderByDescending(pair => (pair.Delay is null, pair.Planned.Demand.Passengers * (pair.Delay ?? 1))),
        ];
        var running = adjusted.Pieces.SelectMany(piece => piece.Legs).Select(leg => (leg.Train.Id, leg.Departure.Position)).ToHashSet();
        var rides =
            from pair in _affected
            where pair.Delay is null || pair.Delay > options.BusDetour.Seconds
            from journey in pair.Planned.Journeys
            from gap in Gaps(journey, hop => running.Contains((hop.Train.Id, hop.First)))
            select (gap, journey.Passengers, Stranded: pair.Delay is null ? journey.Passengers : 0);
        _buses =
        [
            .. rides.AggregateBy(ride => ride.gap, (All: 0.0, Stranded: 0.0), (sum, ride) => (sum.All + ride.Passengers, sum.Stranded + ride.Stranded)).OrderByDescending(bus => bus.Value.All),
        ];
    }

    public IEnumerable<Figure> Figures() =>
    [
        new("passengers_delayed", Math.Round(_affected.Where(pair => pair.Delay is not null).Sum(pair => pair.Planned.Demand.Passengers)), "passengers take a minute or more longer"),
        new("passenger_delay_min", Math.Round(_affected.Sum(pair => pair.Planned.Demand.Passengers * pair.Delay ?? 0) / 60)),
        new("passengers_without_route", Math.Round(_affected.Where(pair => pair.Delay is null).Sum(pair => pair.Planned.Demand.Passengers)), "passengers have no route by train"),
        new("bus_passengers", Math.Round(_buses.Sum(bus => bus.Value.All)), "rides on replacement buses; see buses.csv"),
    ];

    public IEnumerable<Table> Tables() =>
    [
        new("passengers", ["origin", "destination", "passengers", "planned_min", "adjusted_min", "delay_min"],
        [
            .. _affected.Select(pair => ImmutableArray.Create(
                pair.Planned.Demand.Origin.Value, pair.Planned.Demand.Destination.Value, Text(pair.Planned.Demand.Passengers), Text(pair.Planned.MeanSeconds / 60), Text(pair.Adjusted / 60), Text(pair.Delay / 60))),
        ]) { Title = "Passengers who are delayed or have no route" },
        new("buses", ["from", "to", "passengers", "without_route"],
            [.. _buses.Select(bus => ImmutableArray.Create(bus.Key.From.Value, bus.Key.To.Value, Text(bus.Value.All), Text(bus.Value.Stranded)))]) { Title = "Replacement buses" },
    ];

    private static string Text(double? number) => number?.ToString("0.#", CultureInfo.InvariantCulture) ?? "";

    // Trains are cut only at stops, so a hop runs whole or not at all.
    private static IEnumerable<(PointId From, PointId To)> Gaps(Journey journey, Func<Hop, bool> runs)
    {
        PointId? stuckAt = null;
        foreach (var hop in journey.Hops)
        {
            if (runs(hop) && stuckAt is { } from)
            {
                yield return (from, hop.From.Point);
            }

            stuckAt = runs(hop) ? default(PointId?) : stuckAt ?? hop.From.Point;
        }

        if (stuckAt is { } last)
        {
            yield return (last, journey.Hops[^1].To.Point);
        }
    }
}
