namespace Railtakt.Ttap.Measures;

/// <summary>A change to the route or the stops of some trains that belong together, such as both directions of a line.</summary>
/// <param name="Name">The same for the same change.</param>
/// <param name="Apply">Gives a train with it; null if it does not concern that train.</param>
/// <param name="Trains">Those that it concerns.</param>
internal sealed record Measure(string Name, Func<Train, Train?> Apply, ImmutableArray<TrainId> Trains)
{
    /// <summary>In passenger-seconds, if other trains are not in the way.</summary>
    public double Gain { get; init; }

    public bool Diverts { get; init; }

    /// <summary>Of an added stop: where.</summary>
    public PointId? Serves { get; init; }

    /// <summary>Of a diversion: the trains that take it in the direction of its name.</summary>
    public ImmutableHashSet<TrainId> Outward { get; init; } = [];

    /// <summary>Without some trains, and as many in each direction, so that the vehicles of the others come back.</summary>
    public Measure Without(IReadOnlySet<TrainId> unfit)
    {
        var directions = Trains.GroupBy(Outward.Contains).ToList();
        var count = directions.Max(trains => trains.Count(unfit.Contains));
        var kept = directions.SelectMany(trains => trains.OrderByDescending(unfit.Contains).Skip(count)).ToImmutableArray();
        return this with { Trains = kept, Gain = Gain * kept.Length / Trains.Length };
    }
}
