namespace Railtakt.Ttap.Duties;

/// <summary>What a train set does: it works a train, or runs empty.</summary>
internal sealed record Trip(string Type, PointId From, Instant Leaves, PointId To, Instant Arrives)
{
    /// <summary>Null for an empty run.</summary>
    public TrainId? Train { get; init; }

    public Trip Shifted(Duration by) => this with { Leaves = Leaves + by, Arrives = Arrives + by };

    public static Trip Of(Train train)
    {
        var (first, last) = (train.Calls[0], train.Calls[^1]);
        return new(train.Type, first.Point, first.Departure, last.Point, last.Arrival) { Train = train.Id };
    }
}

/// <summary>The trips of one set, in order.</summary>
internal sealed record Duty(List<Trip> Trips)
{
    /// <summary>Where it stands, or is on its way to.</summary>
    public (PointId Point, string Type) PlaceAt(Instant time) =>
        Trips.FindLast(trip => trip.Leaves <= time) is { } last ? (last.To, last.Type) : (Trips[0].From, Trips[0].Type);

    public bool IsUnderWay(Instant time) => Trips.Exists(trip => trip.Leaves <= time && time < trip.Arrives);
}
