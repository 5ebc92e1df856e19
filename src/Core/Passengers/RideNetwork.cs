using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.Core.Passengers;

/// <summary>A ride to the train's next event at a stop, over one or more activities, or a change of trains.</summary>
internal sealed record Link(int From, int To, PeriodicActivity[] Activities, bool IsChange);

/// <summary>An event network as passengers see it, whatever its times. Lengths are in its steps.</summary>
internal class RideNetwork
{
    /// <summary>A bare event network may have a transfer penalty of its own, in steps.</summary>
    public RideNetwork(Design design, Perception perception, double? ownPenalty = null)
    {
        (Design, Perception, TransferPenalty) = (design, perception, ownPenalty ?? (perception.TransferPenalty.Seconds / 60.0 / design.MinutesPerStep));
        var stops = design.Trains is { } trains ? StopsOf(trains) : [.. design.Plan.Activities?.Events.Select(at => (at.Point, at.IsArrival)) ?? []];
        Stations = [.. stops.Select(stop => stop.Point).OfType<PointId>().Distinct()];
        Places = Stations.Index().ToDictionary(station => station.Item, station => station.Index);
        StationOf = [.. stops.Select(stop => stop.Point is { } point ? Places[point] : -1)];
        var events = Enumerable.Range(0, stops.Length).ToLookup(at => (StationOf[at], stops[at].IsArrival));
        (Departures, Arrivals) = ([.. Stations.Select((_, station) => events[(station, false)].ToArray())], [.. Stations.Select((_, station) => events[(station, true)].ToArray())]);
        Links = [.. (design.Trains is { } network ? LinksOf(network) : LinksOf(design.Problem)).OrderBy(link => (link.From, link.IsChange))];
        Priced = design.Trains is null ? [] : [.. Problem.Activities.Where(IsPricedRide)];
        FirstLinks = new int[stops.Length + 1];
        var counts = Links.CountBy(link => link.From).ToDictionary();
        for (var at = 0; at < stops.Length; at++)
        {
            FirstLinks[at + 1] = FirstLinks[at] + counts.GetValueOrDefault(at);
        }
    }

    public Design Design { get; }

    public PeriodicProblem Problem => Design.Problem;

    public Perception Perception { get; }

    public double TransferPenalty { get; }

    public ImmutableArray<PointId> Stations { get; }

    /// <summary>Each station's place among those.</summary>
    public Dictionary<PointId, int> Places { get; }

    /// <summary>By event; negative where passengers can neither board nor alight.</summary>
    public int[] StationOf { get; }

    public int[][] Departures { get; }

    public int[][] Arrivals { get; }

    /// <summary>By their first event, rides before changes.</summary>
    public Link[] Links { get; }

    public int[] FirstLinks { get; }

    /// <summary>The runs and stops that objective terms give a weight, and the waits of protected connections.</summary>
    public ImmutableArray<PeriodicActivity> Priced { get; }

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

    private static bool IsPricedRide(PeriodicActivity activity) =>
        activity is { Weight: > 0 } and ({ Kind: ActivityKind.Run or ActivityKind.Dwell } or { Rule: not null });

    private static (PointId? Point, bool IsArrival)[] StopsOf(TimetableNetwork network) =>
    [
        .. from at in network.Events.Index()
           let call = network.CallOf(at.Index)
           let isServed = call.IsPublic && !network.Trains[at.Item.Train].IsFreight
           select (isServed ? call.Point : default(PointId?), at.Item.IsArrival),
    ];

    private static IEnumerable<Link> LinksOf(PeriodicProblem problem) => problem.Activities
        .Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell or ActivityKind.Transfer)
        .Select(activity => new Link(activity.From, activity.To, [activity], activity.Kind == ActivityKind.Transfer));

    private IEnumerable<Link> LinksOf(TimetableNetwork network)
    {
        var transfers = new TransferTimes(network.Plan, Perception.MinTransfer);
        var rides =
            from train in Enumerable.Range(0, StationOf.Length).Where(at => StationOf[at] >= 0).GroupBy(at => network.Events[at].Train)
            from ends in train.Zip(train.Skip(1))
            select new Link(ends.First, ends.Second, [.. Enumerable.Range(ends.First, ends.Second - ends.First).Select(at => Problem.Activities[network.ActivityAfter(at)])], IsChange: false);
        var changes =
            from station in Arrivals.Zip(Departures)
            from arrival in station.First
            from departure in station.Second
            where departure != arrival + 1 || network.Events[departure].Train != network.Events[arrival].Train
            let time = transfers.Between(network.Events[arrival].Train, network.Events[departure].Train, network.CallOf(arrival).Point)
            let least = network.Grid.Up(time)
            select new Link(arrival, departure, [new(arrival, departure, least, least + Problem.Period - 1)], IsChange: true);
        return rides.Concat(changes);
    }
}
