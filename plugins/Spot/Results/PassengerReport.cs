using Railtakt.Core.Passengers;
using static Railtakt.Core.Cells;

namespace Railtakt.Spot.Results;

/// <summary>How a timetable serves its passengers: who fares worst, where they change, and how regular the departures are.</summary>
internal sealed class PassengerReport
{
    private const int MostBars = 12;

    private readonly Routing _routing;
    private readonly PassengerNetwork _network;
    private readonly double[] _flows;
    private readonly double _passengers;
    private readonly List<(Demand Demand, double Perceived, double Least)> _pairs;
    private readonly List<(Link Link, double Passengers, double Minutes)> _used;

    public PassengerReport(Routing routing)
    {
        (_routing, _network, _flows) = (routing, routing.Network, routing.Flows());
        _passengers = _network.Pairs.Sum(pair => pair.Demand.Passengers);
        _pairs =
        [
            .. _network.Pairs.Select((pair, place) => (pair.Demand, Perceived: Minutes(routing.Means[place]), Least: Minutes(LowerBound.Mean(_network, pair))))
                .OrderByDescending(pair => Math.Round(pair.Demand.Passengers * (pair.Perceived - pair.Least), 6)),
        ];
        _used = [.. _network.Links.Zip(_flows).Where(link => link.Second > 0).Select(link => (link.First, link.Second, Minutes(_network.Steps(link.First, routing.Times))))];
    }

    private IEnumerable<(Link Link, double Passengers, double Minutes)> Changes => _used.Where(used => used.Link.IsChange);

    public static double MeanMinutes(Routing routing) =>
        routing.Total / routing.Network.ObjectiveUnit * routing.Network.Design.MinutesPerStep / Math.Max(routing.Network.Pairs.Sum(pair => pair.Demand.Passengers), double.Epsilon);

    public IEnumerable<Figure> Figures() =>
    [
        new("passengers", Math.Round(_passengers), "passengers"),
        new("perceived_min", MeanMinutes(_routing), "minutes of perceived travel time each"),
        new("excess_min", Mean(_pairs.Sum(pair => pair.Demand.Passengers * (pair.Perceived - pair.Least))), "minutes of that above the lower bound"),
        .. Parts().Select(part => new Figure(part.Key, part.Minutes)),
        new("transfers", Math.Round(Changes.Sum(change => change.Passengers)), "changes of trains"),
        new("passengers_without_route", Math.Round(_network.Unserved.Sum(demand => demand.Passengers)), _network.Unserved.IsEmpty ? null : "passengers have no route"),
    ];

    public IEnumerable<string> Notes() => [.. OnUnserved(), .. IgnoredDepartures.Notes(_routing)];

    private IEnumerable<string> OnUnserved() => _network.Unserved is [var first, ..] unserved
        ? [$"No train connects {first.Origin} with {first.Destination}{(unserved.Length > 1 ? $", nor {unserved.Length - 1} more pairs" : "")}; pairs.csv lists them without times."]
        : [];

    public IEnumerable<Table> Tables() =>
    [
        new("pairs", ["origin", "destination", "passengers", "perceived_min", "bound_min", "excess_min", "total_excess_min"],
        [
            .. _network.Unserved.Select(demand => PairRow(demand, "", "", "", "")),
            .. _pairs.Select(pair => PairRow(pair.Demand, Text(pair.Perceived), Text(pair.Least), Text(pair.Perceived - pair.Least), Text(pair.Demand.Passengers * (pair.Perceived - pair.Least)))),
        ]) { Title = "Origins and destinations, the worst served first" },
        new("transfers", ["point", "arriving", "departing", "passengers", "transfer_min"],
        [
            .. Changes.OrderByDescending(change => change.Passengers).Select(change =>
                ImmutableArray.Create(Station(change.Link.From).Value, TrainAt(change.Link.From), TrainAt(change.Link.To), Text(change.Passengers), Text(change.Minutes))),
        ]) { Title = "Transfers, the busiest first" },
        Regularity(),
    ];

    public IEnumerable<Chart> Charts() =>
    [
        new BarChart("What the perceived travel time consists of", "minutes per passenger, weighted", [.. Parts().Select(part => (part.Label, part.Minutes))]),
        new BarChart("Worst-served pairs", "passenger minutes above the lower bound",
        [
            .. _pairs.Select(pair => (Label: $"{Name(pair.Demand.Origin)} - {Name(pair.Demand.Destination)}", Value: pair.Demand.Passengers * (pair.Perceived - pair.Least))).Take(MostBars).Where(bar => bar.Value > 0.005),
        ]),
        new BarChart("Time to change trains", "passengers",
        [
            .. Changes.GroupBy(change => Math.Min((int)(change.Minutes / 5) * 5, 30)).OrderBy(band => band.Key)
                .Select(band => (band.Key == 30 ? "30 min or more" : $"{band.Key} to under {band.Key + 5} min", band.Sum(change => change.Passengers))),
        ]),
    ];

    private static ImmutableArray<string> PairRow(Demand demand, params string[] cells) => [demand.Origin.Value, demand.Destination.Value, Text(demand.Passengers), .. cells];

    private (string Key, string Label, double Minutes)[] Parts()
    {
        var riding = Mean(_used.Where(used => !used.Link.IsChange).Sum(ride => ride.Passengers * ride.Minutes));
        var changing = Mean(_network.Perception.TransferWeight * Changes.Sum(change => change.Passengers * change.Minutes));
        var penalties = Mean(Minutes(_network.TransferPenalty) * Changes.Sum(change => change.Passengers));
        return
        [
            ("in_train_min", "in the train", riding), ("adaption_min", "adaption", Math.Max(MeanMinutes(_routing) - riding - changing - penalties, 0)),
            ("transfer_min", "between trains", changing), ("transfer_penalty_min", "transfer penalties", penalties),
        ];
    }

    // By the next stop, since those are the trains that a passenger on the platform sees as one service.
    private Table Regularity() => new("regularity", ["from", "to", "passengers", "trains", "intervals_min", "mean_wait_min", "if_even_min"],
    [
        .. from rides in _network.Links.Zip(_flows).Where(link => IsBetweenStops(link.First)).GroupBy(link => (From: Station(link.First.From), To: Station(link.First.To)))
           let times = rides.Select(ride => _routing.Times[ride.First.From]).Order().ToList()
           where times.Count > 1
           let intervals = times.Zip(times.Skip(1).Append(times[0] + _network.Problem.Period), (time, next) => Minutes(next - time)).ToList()
           let passengers = rides.Sum(ride => ride.Second)
           let wait = intervals.Sum(interval => interval * interval) / 2 / intervals.Sum()
           orderby Math.Round(passengers * (wait - (intervals.Average() / 2)), 6) descending, passengers descending
           select ImmutableArray.Create(rides.Key.From.Value, rides.Key.To.Value, Text(passengers), Text(times.Count), string.Join(" + ", intervals.Select(Text)), Text(wait), Text(intervals.Average() / 2)),
    ])
    {
        Title = "Regularity, the most uneven for most passengers first",
    };

    private bool IsBetweenStops(Link link) =>
        !link.IsChange && _network.StationOf[link.From] >= 0 && _network.StationOf[link.To] >= 0 && _network.Departures[_network.StationOf[link.From]].Contains(link.From);

    private double Minutes(double steps) => steps * _network.Design.MinutesPerStep;

    private double Mean(double total) => _passengers > 0 ? total / _passengers : 0;

    private PointId Station(int at) => _network.StationOf[at] < 0 ? new("") : _network.Stations[_network.StationOf[at]];

    private string Name(PointId point) => _network.Design.Plan.Infrastructure.Find(point)?.Label ?? point.Value;

    private string TrainAt(int at) => _network.Design.Trains?.Events[at].Train.Value ?? (_network.Design.Plan.Activities?.Events[at] is { } bare ? $"line {bare.Line}, event {bare.Id}" : "");
}
