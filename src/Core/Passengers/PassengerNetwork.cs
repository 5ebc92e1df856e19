using Railtakt.Core.Periodic;

namespace Railtakt.Core.Passengers;

/// <summary>An origin and destination, by their places among the stations, with the departures that its passengers consider.</summary>
internal sealed record Pair(Demand Demand, int Origin, int Destination, int[] Departures);

/// <summary>The rides and changes, with the demand that they can carry.</summary>
internal sealed class PassengerNetwork : RideNetwork
{
    public PassengerNetwork(Design design, Perception perception, double? ownPenalty = null)
        : base(design, perception, ownPenalty)
    {
        var wanted = design.Plan.Demand.Where(demand => demand.Passengers > 0 && demand.Origin != demand.Destination).ToList();
        Pairs =
        [
            .. from demand in wanted
               where Places.ContainsKey(demand.Origin) && Places.ContainsKey(demand.Destination)
               orderby Places[demand.Destination], Places[demand.Origin]
               select new Pair(demand, Places[demand.Origin], Places[demand.Destination], []),
        ];
        Least = NewDistances();
        Least.Compute(times: null);
        var routes = new BestRoutes(this, Least, times: null);
        Pairs = [.. Pairs.Select(pair => pair with { Departures = RelevantDepartures(pair, routes) }).Where(pair => pair.Departures.Length > 0)];
        Unserved = [.. wanted.Except<Demand>(Pairs.Select(pair => pair.Demand), ReferenceEqualityComparer.Instance)];
    }

    /// <summary>In the order of their destinations.</summary>
    public ImmutableArray<Pair> Pairs { get; }

    /// <summary>Demand that no timetable of these trains can carry.</summary>
    public ImmutableArray<Demand> Unserved { get; }

    /// <summary>The routes if every activity could be at its lower bound.</summary>
    public Distances Least { get; }

    /// <summary>The objective is in passenger minutes, or on a bare event network in its own steps.</summary>
    public double ObjectiveUnit => Design.Trains is null ? 1 : Design.MinutesPerStep;

    public Distances NewDistances() => new(this, Pairs.Select(pair => pair.Destination));

    /// <summary>The departures that a pair does not consider, though they lead away to its destination.</summary>
    public int[] Ignored(Pair pair, BestRoutes leastRoutes) =>
    [
        .. Departures[pair.Origin].Except(pair.Departures)
            .Where(departure => float.IsFinite(Least[departure, pair.Destination]) && !ComesBack(departure, pair, leastRoutes)),
    ];

    private bool ComesBack(int departure, Pair pair, BestRoutes routes) =>
        routes.Links(departure, pair.Destination).Exists(link => StationOf[Links[link].To] == pair.Origin);

    // As in section 3.4.1 of Polinder (2020), a route is no option if another is both quicker and has fewer changes. Otherwise passengers
    // would ride in circles, since a minute in a train counts for less than one spent waiting for the first.
    private int[] RelevantDepartures(Pair pair, BestRoutes routes)
    {
        var reaching = Array.FindAll(Departures[pair.Origin], departure => float.IsFinite(Least[departure, pair.Destination]));
        if (Perception.AdaptionWeight == 0)
        {
            return reaching;
        }

        var best = Undominated(reaching);
        var beaten = reaching.Except(best).Where(departure => !ComesBack(departure, pair, routes));
        return [.. reaching.Intersect(WithFallback(best, [.. beaten]))];

        // The better trains may be so rare that passengers would fare better without them. What they would take then stays an option.
        int[] WithFallback(int[] better, int[] others)
        {
            if (others.Length <= better.Length)
            {
                return better;
            }

            var next = Undominated(others);
            var without = WithFallback(next, [.. others.Except(next)]);
            var areNeeded = BestSpacing.Mean(this, without, pair.Destination) < BestSpacing.Mean(this, better, pair.Destination);
            return areNeeded ? [.. better, .. without] : better;
        }

        int[] Undominated(int[] departures)
        {
            var sizes = Array.ConvertAll(departures, departure => routes.Size(departure, pair.Destination));
            return [.. departures.Where((_, own) =>
                !Array.Exists(sizes, other => other.Changes < sizes[own].Changes && other.Steps <= sizes[own].Steps))];
        }
    }
}
