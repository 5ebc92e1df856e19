using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.Spot.Passengers;

/// <summary>A ride to the train's next event at a stop, over one or more activities, or a change of trains.</summary>
internal sealed record Link(int From, int To, PeriodicActivity[] Activities, bool IsChange);

/// <summary>An origin and destination, by their places among the stations, with the departures that its passengers consider.</summary>
internal sealed record Pair(Demand Demand, int Origin, int Destination)
{
    public int[] Departures { get; set; } = [];
}

/// <summary>An event network as passengers see it, whatever its times. Lengths are in its steps.</summary>
internal sealed class PassengerNetwork
{
    public PassengerNetwork(Design design, PassengerOptions options)
    {
        (Design, Perception) = (design, options.PerceptionIn(design.Plan));
        TransferPenalty = design.Plan.Activities is { } bare && options.TransferPenalty is null ? bare.TransferPenalty : Perception.TransferPenalty.Seconds / 60.0 / design.MinutesPerStep;
        var stops = design.Trains is { } trains ? StopsOf(trains) : [.. design.Plan.Activities?.Events.Select(at => (at.Point, at.IsArrival)) ?? []];
        Stations = [.. stops.Select(stop => stop.Point).OfType<PointId>().Distinct()];
        var places = Stations.Index().ToDictionary(station => station.Item, station => station.Index);
        StationOf = [.. stops.Select(stop => stop.Point is { } point ? places[point] : -1)];
        var events = Enumerable.Range(0, stops.Length).ToLookup(at => (StationOf[at], stops[at].IsArrival));
        (Departures, Arrivals) = ([.. Stations.Select((_, station) => events[(station, false)].ToArray())], [.. Stations.Select((_, station) => events[(station, true)].ToArray())]);
        Links = [.. (design.Trains is { } network ? LinksOf(network) : LinksOf(design.Problem)).OrderBy(link => (link.From, link.IsChange))];
        FirstLinks = new int[stops.Length + 1];
        for (var (at, link) = (0, 0); at <= stops.Length; FirstLinks[at++] = link)
        {
            for (; link < Links.Length && Links[link].From < at; link++)
            {
            }
        }

        var wanted = design.Plan.Demand.Where(demand => demand.Passengers > 0 && demand.Origin != demand.Destination).ToList();
        Pairs = [.. wanted.Where(demand => places.ContainsKey(demand.Origin) && places.ContainsKey(demand.Destination)).Select(demand => new Pair(demand, places[demand.Origin], places[demand.Destination]))];
        Least = new(this);
        Least.Compute(times: null);
        foreach (var pair in Pairs)
        {
            pair.Departures = RelevantDepartures(pair);
        }

        Pairs = [.. Pairs.Where(pair => pair.Departures.Length > 0).OrderBy(pair => (pair.Destination, pair.Origin))];
        Unserved = [.. wanted.Except<Demand>(Pairs.Select(pair => pair.Demand), ReferenceEqualityComparer.Instance)];
    }

    public Design Design { get; }

    public PeriodicProblem Problem => Design.Problem;

    public Perception Perception { get; }

    public double TransferPenalty { get; }

    public ImmutableArray<PointId> Stations { get; }

    /// <summary>By event; negative where passengers can neither board nor alight.</summary>
    public int[] StationOf { get; }

    public int[][] Departures { get; }

    public int[][] Arrivals { get; }

    /// <summary>By their first event, rides before changes.</summary>
    public Link[] Links { get; }

    public int[] FirstLinks { get; }

    public ImmutableArray<Pair> Pairs { get; }

    /// <summary>Demand that no timetable of these trains can carry.</summary>
    public ImmutableArray<Demand> Unserved { get; }

    /// <summary>The routes if every activity could be at its lower bound.</summary>
    public Distances Least { get; }

    /// <summary>The objective is in passenger minutes, or on a bare event network in its own steps.</summary>
    public double ObjectiveUnit => Design.Trains is null ? 1 : Design.MinutesPerStep;

    /// <summary>What a link counts for if it takes so many steps.</summary>
    public double Perceived(Link link, double steps) => link.IsChange ? (Perception.TransferWeight * steps) + TransferPenalty : steps;

    /// <summary>The steps that a link takes; without times, the least.</summary>
    public int Steps(Link link, int[]? times)
    {
        var steps = 0;
        foreach (var activity in link.Activities)
        {
            steps += activity.Lower + (times is null ? 0 : Problem.Slack(activity, times));
        }

        return steps;
    }

    private static (PointId? Point, bool IsArrival)[] StopsOf(TimetableNetwork network) =>
        [.. network.Events.Select((at, place) => (network.CallOf(place) is { Stops: true } call && !network.Trains[at.Train].IsFreight ? call.Point : default(PointId?), at.IsArrival))];

    private static IEnumerable<Link> LinksOf(PeriodicProblem problem) => problem.Activities
        .Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell or ActivityKind.Transfer)
        .Select(activity => new Link(activity.From, activity.To, [activity], activity.Kind == ActivityKind.Transfer));

    private IEnumerable<Link> LinksOf(TimetableNetwork network)
    {
        var least = network.Grid.Up(Perception.MinTransfer);
        var rides =
            from train in Enumerable.Range(0, StationOf.Length).Where(at => StationOf[at] >= 0).GroupBy(at => network.Events[at].Train)
            from ends in train.Zip(train.Skip(1))
            select new Link(ends.First, ends.Second, [.. Enumerable.Range(ends.First, ends.Second - ends.First).Select(at => Problem.Activities[network.ActivityAfter(at)])], IsChange: false);
        var changes =
            from station in Arrivals.Zip(Departures)
            from arrival in station.First
            from departure in station.Second
            where departure != arrival + 1 || network.Events[departure].Train != network.Events[arrival].Train
            select new Link(arrival, departure, [new(arrival, departure, least, least + Problem.Period - 1)], IsChange: true);
        return rides.Concat(changes);
    }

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
