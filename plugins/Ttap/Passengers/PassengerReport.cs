using System.Globalization;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Passengers;

/// <summary>What the adjusted timetable means for the demand, with everyone taking their best route in it.</summary>
internal sealed class PassengerReport
{
    private readonly List<(Travel Planned, double? Adjusted, double? Delay, Lateness Late)> _affected;
    private readonly List<KeyValuePair<(PointId From, PointId To), (double All, double Stranded)>> _buses;

    public PassengerReport(Loads loads, AdjustedPlan adjusted, TtapOptions options, int threads)
    {
        _affected =
        [
            .. from travel in loads.Travels.Zip(PassengerRouting.Route(adjusted.Plan, options.PerceptionIn(adjusted.Plan), threads))
               where travel.First is { MeanSeconds: not null, Demand.Passengers: > 0 }
               let late = Lateness.Of(travel.First, travel.Second, adjusted.Plan.Period.Seconds)
               let delay = travel.Second.MeanSeconds - travel.First.MeanSeconds
               where delay is null || late.Passengers > 0
               orderby delay is null descending, delay is null ? travel.First.Demand.Passengers : late.Seconds descending
               select (travel.First, travel.Second.MeanSeconds, delay, late),
        ];
        var running = adjusted.Pieces.SelectMany(piece => piece.Legs).Select(leg => (leg.Train.Id, leg.Section)).ToHashSet();
        var stopping = adjusted.Plan.Trains.SelectMany(train => train.Calls)
            .Where(call => call.IsPublic)
            .Select(call => call.Point)
            .ToHashSet();
        var rides =
            from pair in _affected
            where pair.Delay is null || pair.Delay > options.BusDetour.Seconds
            from journey in pair.Planned.Journeys
            from gap in Gaps(journey, (train, leg) => running.Contains((train.Id, train.SectionAfter(leg))), stopping)
            select (gap, journey.Passengers, Stranded: pair.Delay is null ? journey.Passengers : 0);
        _buses =
        [
            .. rides.AggregateBy(ride => ride.gap, (All: 0.0, Stranded: 0.0), (sum, ride) => (sum.All + ride.Passengers, sum.Stranded + ride.Stranded)).OrderByDescending(bus => bus.Value.All),
        ];
    }

    public IEnumerable<Figure> Figures() =>
    [
        new("passengers_delayed", Math.Round(_affected.Sum(pair => pair.Late.Passengers)), "passengers take a minute or more longer"),
        new("passenger_delay_min", Math.Round(_affected.Sum(pair => pair.Late.Seconds) / 60)),
        new("passengers_without_route", Math.Round(_affected.Where(pair => pair.Delay is null).Sum(pair => pair.Planned.Demand.Passengers)), "passengers have no route by train"),
        new("bus_passengers", Math.Round(_buses.Sum(bus => bus.Value.All)), "rides on replacement buses; see buses.csv"),
    ];

    public IEnumerable<Table> Tables() =>
    [
        new("passengers", ["origin", "destination", "passengers", "planned_min", "adjusted_min", "delay_min", "delayed"],
        [
            .. _affected.Select(pair => ImmutableArray.Create(
                pair.Planned.Demand.Origin.Value, pair.Planned.Demand.Destination.Value, Text(pair.Planned.Demand.Passengers),
                Text(pair.Planned.MeanSeconds / 60), Text(pair.Adjusted / 60), Text(pair.Delay / 60), Text(pair.Late.Passengers))),
        ]) { Title = "Passengers who are delayed or have no route" },
        new("buses", ["from", "to", "passengers", "without_route"],
            [.. _buses.Select(bus => ImmutableArray.Create(bus.Key.From.Value, bus.Key.To.Value, Text(bus.Value.All), Text(bus.Value.Stranded)))]) { Title = "Replacement buses" },
    ];

    private static string Text(double? number) => number?.ToString("0.#", CultureInfo.InvariantCulture) ?? "";

    // A bus also serves a station that the journey needs and that trains only pass, from the stop next to it.
    private static IEnumerable<(PointId From, PointId To)> Gaps(Journey journey, Func<Train, int, bool> runs, HashSet<PointId> stopping)
    {
        PointId? stuckAt = null;
        foreach (var (number, hop) in journey.Hops.Index())
        {
            var isAtEnd = (number == 0 && !stopping.Contains(hop.From.Point))
                || (number == journey.Hops.Length - 1 && !stopping.Contains(hop.To.Point));
            var isPassed = isAtEnd && Enumerable.Range(hop.First, hop.Last - hop.First).All(leg => runs(hop.Train, leg));
            for (var leg = hop.First; leg < hop.Last; leg++)
            {
                var (point, rides) = (hop.Train.Calls[leg].Point, !isPassed && runs(hop.Train, leg));
                if (rides && stuckAt is { } from)
                {
                    yield return (from, point);
                }

                stuckAt = rides ? default(PointId?) : stuckAt ?? point;
            }
        }

        if (stuckAt is { } last)
        {
            yield return (last, journey.Hops[^1].To.Point);
        }
    }
}
