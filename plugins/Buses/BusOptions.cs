using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Buses;

internal sealed record BusOptions : IExtensionOptions
{
    [Description("The passengers that one bus takes.")]
    [Range(1, 1000)]
    public int Seats { get; init; } = 50;

    [Description("What an hour of one bus costs, in passenger-minutes. A script sees the train that it replaces, at the bus's first stop.")]
    public Weight HourPrice { get; init; } = new(600);

    [Description("How many buses there are. Default: as many as it takes.")]
    [Range(0, 100_000)]
    public int? MostBuses { get; init; }

    [Description("A station that loses a train has another this soon after; or else a bus, at most this much later than one in its place.")]
    public Duration Leeway { get; init; } = Duration.Minutes(30);

    [Description("The time to change between a train and a bus.")]
    public Duration Transfer { get; init; } = Duration.Minutes(5);

    [Description("The least time between two trips of one bus.")]
    public Duration Layover { get; init; } = Duration.Minutes(5);

    [Description("Times by road from one station to another. They hold both ways, unless the way back has a row of its own.")]
    public IReadOnlyList<RoadTimeOptions> RoadTimes { get; init; } = [];

    [Description("Where road_times has none: a bus's speed in km/h. Leaving and reaching a stop take 2 minutes on top.")]
    [Range(1.0, 200.0)]
    public double Speed { get; init; } = 50;

    [Description("Stations where buses cannot stop, or stop somewhere else.")]
    public IReadOnlyList<StopOptions> Stops { get; init; } = [];

    [Description("Has a say in which trips run. Several are asked in order.")]
    public IReadOnlyList<IBusPolicy> Policy { get; init; } = [];

    /// <summary>Loads are means, and half a passenger orders no second bus.</summary>
    public int BusesFor(double passengers) => Math.Max((int)Math.Ceiling((passengers - 0.5) / Seats), 1);

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        foreach (var twice in Stops.CountBy(stop => stop.At).Where(stop => stop.Value > 1))
        {
            yield return new(nameof(Stops), $"{twice.Key} is under stops twice", "Say all about a station in one entry.");
        }

        foreach (var twice in RoadTimes.GroupBy(road => (road.From, road.To)).Where(rows => rows.DistinctBy(row => row.Time).Count() > 1))
        {
            yield return new(nameof(RoadTimes), $"there are several times from {twice.Key.From} to {twice.Key.To}", "Keep one.");
        }

        (string Name, Duration Time)[] times = [(nameof(Leeway), Leeway), (nameof(Transfer), Transfer), (nameof(Layover), Layover)];
        foreach (var (name, time) in times.Where(option => option.Time > Duration.Hours(6)))
        {
            yield return new(name, $"{name.ToLowerInvariant()} cannot be {time}", "Write 6h at most.");
        }
    }
}

internal sealed record RoadTimeOptions : IExtensionOptions
{
    [Description("A station.")]
    public required PointId From { get; init; }

    [Description("Another.")]
    public required PointId To { get; init; }

    [Description("From leaving the one until leaving the other.")]
    public required Duration Time { get; init; }

    public IEnumerable<OptionProblem> Validate(Plan plan) =>
        From == To ? [new(nameof(To), $"the road leads from {From} to itself", "Name another station.")]
        : Time < Duration.Minutes(1) || Time > Duration.Hours(12) ? [new(nameof(Time), $"time cannot be {Time}", "Write 1min to 12h.")]
        : [];
}

internal sealed record StopOptions : IExtensionOptions
{
    [Description("The station.")]
    public required PointId At { get; init; }

    [Description("Whether buses cannot stop for it at all.")]
    public bool Barred { get; init; }

    [Description("What its bus stop is called.")]
    public string? Name { get; init; }

    [Description("The bus stop's latitude.")]
    [Range(-90.0, 90.0)]
    public double? Lat { get; init; }

    [Description("Its longitude.")]
    [Range(-180.0, 180.0)]
    public double? Lon { get; init; }

    [Description("The walk between the station and its bus stop.")]
    public Duration Walk { get; init; }

    public IEnumerable<OptionProblem> Validate(Plan plan) =>
        Lat.HasValue != Lon.HasValue ? [new(Lat is null ? nameof(Lon) : nameof(Lat), "the stop has only one of lat and lon", "Give both.")]
        : Walk > Duration.Hours(1) ? [new(nameof(Walk), $"walk cannot be {Walk}", "Write 1h at most, or bar the stop.")]
        : [];
}
