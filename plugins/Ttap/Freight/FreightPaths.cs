using Railtakt.Core.Periodic.Building;

namespace Railtakt.Ttap.Freight;

/// <summary>Gives freight trains new routes, each timed as its fastest path: top speed, and no stop but to reverse.</summary>
internal sealed class FreightPaths(Plan plan, FreightOptions options)
{
    private const int CoarsestGrid = 6;

    // No detour is taken to add more than this to a journey.
    private static readonly Duration LongestDetour = Duration.Hours(6);

    private readonly Lazy<Reversals> _reversals = new(() => new(plan.BeforeMeasures ?? plan));

    // Times finer than the timetable's own would make every solver's domains larger.
    private readonly int _grid = plan.Trains.SelectMany(train => train.Calls).Aggregate(
        TimeGrid.CommonDivisor(CoarsestGrid, plan.Takt.Seconds),
        (grid, call) => TimeGrid.CommonDivisor(TimeGrid.CommonDivisor(grid, call.Arrival.Seconds), call.Departure.Seconds));

    /// <summary>The works that a new path allows for throughout.</summary>
    public Availability Open { get; private set; } = new(plan);

    public Duration MaxDelay => options.MaxDelay ?? (plan.Takt - new Duration(_grid));

    public Duration MinStop => RoundedUp(options.MinStop.Seconds);

    /// <summary>
    /// For one train: on real days, with only the works of its time. A closure that begins after it is due is left to its path to
    /// keep clear of.
    /// </summary>
    public FreightPaths Around(Train planned)
    {
        var (starts, due) = (planned.Calls[0].Departure - plan.Norms.TerminalTime, planned.Calls[^1].Arrival + plan.Norms.TerminalTime);
        var paths = (FreightPaths)MemberwiseClone();
        paths.Open = new(plan with { Possessions = plan.Possessions.RemoveAll(work => !work.Binds(starts, due + Margin(work))) });
        return paths;

        Duration Margin(Possession work) => work is SectionPossession { OpenTracks: 0 } or StationPossession
            ? plan.Norms.PlatformClearance
            : MaxDelay + LongestDetour;
    }

    public ImmutableArray<Train> For(Train planned) =>
        options.Routes == 0
            ? []
            : [.. new RouteFinder(plan, options, _reversals.Value, Open).Find(planned).Select(route => Fastest(planned, route))];

    /// <summary>Bešinović et al. (2020), (12).</summary>
    public (Duration Least, Duration Most) RunningTime(SectionId section, bool starts, bool brakes)
    {
        var length = plan.Infrastructure[section].LengthKm.GetValueOrDefault();
        var extra = Open.ExtraTime(section) + (starts ? RoundedUp(options.StartingTime.Seconds) : Duration.Zero)
            + (brakes ? RoundedUp(options.BrakingTime.Seconds) : Duration.Zero);
        var least = RoundedUp(3600 * length / options.MaxSpeed);
        return (least + extra, Duration.Max(least, -RoundedUp(-3600 * length / options.MinSpeed)) + extra);
    }

    /// <summary>Bešinović et al. (2020), (15): it can wait where trains can turn, and in a passing loop.</summary>
    public bool MayStop(Train route, int position) =>
        Open.Platforms(route.Calls[position].Point) != 0
            && (plan.Infrastructure[route.Calls[position].Point] is { CanTurn: true } or { HasLoop: true }
                || Building.Stays.TakesPlatform(route, position, Open));

    private Duration RoundedUp(double seconds) => new((int)Math.Ceiling((seconds / _grid) - 1e-9) * _grid);

    private Train Fastest(Train planned, ImmutableArray<PointId> route)
    {
        List<Call> calls = [planned.Calls[0] with { Stops = true }];
        for (var position = 1; position < route.Length; position++)
        {
            var isLast = position == route.Length - 1;
            var stops = isLast || _reversals.Value.IsNeeded(route[position - 1], route[position], route[position + 1]);
            var arrival = calls[^1].Departure + RunningTime(new(route[position - 1], route[position]), calls[^1].Stops, stops).Least;

            // Like any train, it is not early at its destination.
            calls.Add(isLast
                ? planned.Calls[^1] with { Stops = true, MinRun = null, Arrival = Later(arrival), Departure = Later(arrival) }
                : new(route[position], arrival, arrival + (stops ? RoundedUp(options.ReversalTime.Seconds) : Duration.Zero)) { Stops = stops });
        }

        return planned with { Calls = [.. calls] };

        Instant Later(Instant arrival) => arrival > planned.Calls[^1].Arrival ? arrival : planned.Calls[^1].Arrival;
    }
}
