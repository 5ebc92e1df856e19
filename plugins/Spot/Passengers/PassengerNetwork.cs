using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;

namespace Railtakt.Spot.Passengers;

/// <summary>An origin and destination, by their places among the stations, with the departures that its passengers consider.</summary>
internal sealed record Pair(Demand Demand, int Origin, int Destination)
{
    public int[] Departures { get; set; } = [];
}

/// <summary>The rides and changes, with the demand that they can carry.</summary>
internal sealed class PassengerNetwork : RideNetwork
{
    public PassengerNetwork(Design design, PassengerOptions options)
        : base(design, options.PerceptionIn(design.Plan), options.TransferPenalty is null ? design.Plan.Activities?.TransferPenalty : null)
    {
        var wanted = design.Plan.Demand.Where(demand => demand.Passengers > 0 && demand.Origin != demand.Destination).ToList();
        Pairs = [.. wanted.Where(demand => Places.ContainsKey(demand.Origin) && Places.ContainsKey(demand.Destination)).Select(demand => new Pair(demand, Places[demand.Origin], Places[demand.Destination]))];
        Least = NewDistances();
        Least.Compute(times: null);
        foreach (var pair in Pairs)
        {
            pair.Departures = RelevantDepartures(pair);
        }

        Pairs = [.. Pairs.Where(pair => pair.Departures.Length > 0).OrderBy(pair => (pair.Destination, pair.Origin))];
        Unserved = [.. wanted.Except<Demand>(Pairs.Select(pair => pair.Demand), ReferenceEqualityComparer.Instance)];
    }

    public ImmutableArray<Pair> Pairs { get; }

    /// <summary>Demand that no timetable of these trains can carry.</summary>
    public ImmutableArray<Demand> Unserved { get; }

    /// <summary>The routes if every activity could be at its lower bound.</summary>
    public Distances Least { get; }

    /// <summary>The objective is in passenger minutes, or on a bare event network in its own steps.</summary>
    public double ObjectiveUnit => Design.Trains is null ? 1 : Design.MinutesPerStep;

    public Distances NewDistances() => new(this, Pairs.Select(pair => pair.Destination));

    // As in section 3.4.1, a route is no option if another is both quicker and has fewer changes. Otherwise passengers
    // would ride in circles, since a minute in a train counts for less than one spent waiting for the first.
    private int[] RelevantDepartures(Pair pair)
    {
        var reaching = Array.FindAll(Departures[pair.Origin], departure => float.IsFinite(Least[departure, pair.Destination]));
        if (Perception.AdaptionWeight == 0)
        {
            return reaching;
        }

        var routes = Array.ConvertAll(reaching, departure => Least.Route(departure, pair.Destination).Select(place => Links[place])
            .Aggregate((Departure: departure, Changes: 0, Steps: 0), (route, link) => (departure, route.Changes + (link.IsChange ? 1 : 0), route.Steps + Steps(link, null))));
        return [.. routes.Where(route => !Array.Exists(routes, other => other.Changes < route.Changes && other.Steps <= route.Steps)).Select(route => route.Departure)];
    }
}
