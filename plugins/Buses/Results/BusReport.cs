using Railtakt.Buses.Design;
using Railtakt.Buses.Fleet;
using Railtakt.Core;

namespace Railtakt.Buses.Results;

/// <summary>The figures and notes of a bus plan.</summary>
internal sealed class BusReport(Plan plan, BusOptions options, Sizing sizing, List<Order> orders)
{
    private const int MostNamed = 8;

    private readonly List<(PointId Station, double Passengers)> _stranded =
    [
        .. from station in sizing.Stranded
           where station.Value >= 0.5
           orderby station.Value descending
           select (station.Key, Math.Round(station.Value)),
    ];

    /// <summary>The stations that lose trains and get no bus for them.</summary>
    public required List<PointId> Unserved { get; init; }

    /// <summary>The minutes that passengers lose.</summary>
    public required double Harm { get; init; }

    private double Hours => orders.Sum(order => order.Hours) + sizing.Duties.EmptyHours;

    public IEnumerable<Figure> Figures()
    {
        var each = plan.Dates is null ? $" every {plan.Period}" : "";
        var tripHours = orders.Sum(order => order.Hours);
        var price = tripHours == 0 ? 0 : orders.Sum(order => order.Hours * order.Trip.PricePerHour(plan, options)) / tripHours;
        var stranded = _stranded.Sum(station => station.Passengers);
        return
        [
            new("bus_trips", orders.Count, $"bus trips{each}"),
            new("bus_lines", orders.DistinctBy(order => order.Trip.Line).Count(), "bus lines"),
            new("buses", sizing.Duties.Buses, "buses"),
            new("bus_hours", Math.Round(Hours, 1), $"bus-hours{each}, empty runs included"),
            new("empty_bus_hours", Math.Round(sizing.Duties.EmptyHours, 1)),
            new("bus_passengers", Math.Round(orders.Sum(order => order.Passengers)), "passengers, counted where each trip is fullest"),
            new("passenger_harm_min", Math.Round(Harm), $"passenger-minutes lost{each}, with these buses"),
            new("stranded_passengers", stranded, stranded == 0 ? null : "passengers find no bus or no seat"),
            new("stations_without_service", Unserved.Count, Unserved.Count == 0 ? null : "stations miss trains that no bus replaces"),
            new("harm", Math.Round(Math.Max(Harm + (price * Hours) + (plan.Adjustment?.Passengers?.Prices ?? 0), 0))),
        ];
    }

    public IEnumerable<Table> Tables() => _stranded.Count == 0 ? [] :
    [
        new("stranded", ["point", "passengers"], [.. _stranded.Select(station => Cells.Row(station.Station, station.Passengers))])
        {
            Title = "Passengers whom the limit on buses leaves behind",
        },
    ];

    public IEnumerable<string> Notes(Roads roads, Riders riders)
    {
        if (sizing.Wanted > options.MostBuses)
        {
            var places = _stranded.ConvertAll(station => $"{Label(station.Station)} ({station.Passengers})");
            var outcome = places.Count == 0 ? "nobody is stranded" : $"passengers are stranded at {Cells.FirstOf(places, MostNamed)}";
            yield return $"It would take {sizing.Wanted} buses. With {options.MostBuses}, {outcome}.";
        }

        if (Unserved.Count > 0)
        {
            yield return $"Neither trains nor buses for a time: {Cells.FirstOf(Unserved.ConvertAll(Label), MostNamed)}.";
        }

        var guessed = orders.SelectMany(order => order.Trip.Calls.Zip(order.Trip.Calls.Skip(1)))
            .Where(hop => !roads.IsGiven(hop.First.Point, hop.Second.Point))
            .Select(hop => string.Join(" - ", new[] { Label(hop.First.Point), Label(hop.Second.Point) }.Order(StringComparer.Ordinal)))
            .Distinct().ToList();
        if (guessed.Count > 0)
        {
            var which = options.RoadTimes.Count == 0 ? "Road times" : $"The road times of {Cells.FirstOf(guessed, MostNamed)}";
            yield return $"{which} are estimated from distance, at {Cells.Text(options.Speed)} km/h. Give the real ones under road_times.";
        }

        if (riders.Meter.Travellers.IsEstimated)
        {
            yield return "The buses are sized to a demand that is estimated from the timetable. Check it before you order them.";
        }
    }

    private string Label(PointId station) => plan.Infrastructure[station].Label;
}
