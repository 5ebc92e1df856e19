using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

/// <summary>A train at a point on its way, between two of its legs.</summary>
internal sealed record Visit(Leg In, Leg Out)
{
    public PointId Point => In.Arrival.Call.Point;

    public PointId From => In.Departure.Call.Point;

    public PointId To => Out.Arrival.Call.Point;

    public Moment Arrives => In.Arrival.Time;

    public Moment Leaves => Out.Departure.Time;

    public bool MayStand => In.Arrival.Call.Stops || In.Arrival.Call.Dwell > Duration.Zero || In.StopsAfter is not null;

    /// <summary>That it takes place.</summary>
    public ImmutableArray<Decision> When => PointPairs.IsBystander(In) ? [] : In.Runs == Out.Runs ? [In.Runs] : [In.Runs, Out.Runs];

    /// <summary>Those of a service. Where its positions begin again, so does another route.</summary>
    public static IEnumerable<Visit> Of(Service service) =>
        from legs in service.Legs.Zip(service.Legs.Skip(1))
        where legs.First.Arrival.Position == legs.Second.Departure.Position
        select new Visit(legs.First, legs.Second);

    /// <summary>Those of the trains outside the model.</summary>
    public static IEnumerable<Visit> OfBystanders(PointId point, EventNetwork network) =>
        from leg in PointPairs.BystandersInto(point, network)
        let arrival = leg.Arrival
        where arrival.Position < leg.Train.Calls.Length - 1
        select new Visit(leg, new(arrival with { IsArrival = false }, arrival with { Position = arrival.Position + 1 }, default));
}
