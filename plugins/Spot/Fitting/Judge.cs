using Railtakt.Core.Checking;
using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;

namespace Railtakt.Spot.Fitting;

/// <summary>A timetable with its evaluation (4.2), cancellations and the prices of objective terms apart.</summary>
internal sealed record Verdict(Plan Timetable, Routing Routing, double Minutes, double Prices)
{
    /// <summary>Any timetable that keeps the rules is better than one that does not.</summary>
    public const double PerBrokenRule = 1e15;

    /// <summary>For each quota that its cancellations break, the rule's name.</summary>
    public ImmutableArray<string> BrokenRules { get; init; } = [];

    public double Cost => Minutes + Prices + (PerBrokenRule * BrokenRules.Length);
}

/// <summary>Evaluates timetables that have all or some of the ideal's trains, and compares them with it.</summary>
internal sealed class Judge
{
    // What a passenger counts for whose last route is cancelled (section 4.5.2).
    private const int StrandedPeriods = 24;

    private readonly PotOptions _options;
    private readonly TimetableNetwork _trains;
    private readonly Dictionary<Demand, (double Minutes, Dictionary<TrainId, double> Shares)> _ideal = new(ReferenceEqualityComparer.Instance);

    public Judge(Plan ideal, PotOptions options, StepContext context)
    {
        Rules = context.Rules;
        var brief = options.Brief(ideal) with { Statement = options.StatementOn(ideal, options.Brief(ideal), context) };
        var idealTimes = ideal.Trains.SelectMany(train => train.Calls).SelectMany(call => new[] { call.Arrival - default(Instant), call.Dwell });
        var design = new Design(ideal, brief with { OnGrid = [.. brief.OnGrid, .. idealTimes], RespectsInfrastructure = false });
        (_options, _trains) = (options, TrainsOf(design));
        Brief = brief with { OnGrid = [], Options = options with { TimeStep = _trains.Grid.Step } };
        var network = options.PassengersIn(design);
        var routing = new Routing(network).Under(_trains.TimesIn(ideal));
        var routes = routing.Routes();
        foreach (var (place, pair) in network.Pairs.Index())
        {
            _ideal[pair.Demand] = (MinutesOf(routing, place), SharesOfTrains(routing, routes, place));
        }

        Ideal = new(ideal, routing, routing.Total, 0);
        Conflicts = Checker.Check(ideal, Rules);
        BoundWithAllTrains = LowerBound.Total(network);
        BoundWithFewerTrains = ideal.Trains.Select(CancelWeight).DefaultIfEmpty().Min() + LowerBound.WithFewerTrains(network, StrandedPeriods * network.Problem.Period);
    }

    /// <summary>With the time step that all timetables are to share.</summary>
    public DesignBrief Brief { get; }

    public ImmutableArray<IOperatingRule> Rules { get; }

    public Verdict Ideal { get; }

    /// <summary>Where the ideal does not fit.</summary>
    public IReadOnlyList<Conflict> Conflicts { get; }

    public double BoundWithAllTrains { get; }

    public double BoundWithFewerTrains { get; }

    private IEnumerable<Events.Quota> BrokenWithAll => Brief.Statement?.BrokenQuotas(_ => true) ?? [];

    /// <summary>For a timetable on the grid, with its trains in the ideal's order.</summary>
    public Verdict Evaluate(Plan timetable)
    {
        // With all the trains there, the ideal's rides and changes serve again, which saves most of the work.
        var network = timetable.Trains.Length == Ideal.Timetable.Trains.Length
            ? Ideal.Routing.Network
            : _options.PassengersIn(new Design(timetable, Brief with { RespectsInfrastructure = false }));
        var running = timetable.Trains.ToDictionary(train => train.Id);
        var times = new int[network.Problem.Events];
        foreach (var (place, at) in TrainsOf(network.Design).Events.Index())
        {
            times[place] = network.Problem.Wrap(_trains.Grid.Up(at.TimeIn(running[at.Train]) - default(Instant)));
        }

        var routing = new Routing(network).Under(times);
        var stranded = network.Unserved.Where(_ideal.ContainsKey).Sum(StrandedMinutes);
        var cancellations = Ideal.Timetable.Trains.Where(train => !running.ContainsKey(train.Id)).Sum(CancelWeight);
        var terms = routing.Cost - routing.Total + (Brief.Statement?.PriceOf(running.ContainsKey) ?? 0);
        return new(timetable, routing, routing.Total + stranded, cancellations + terms)
        {
            BrokenRules = [.. Brief.Statement?.BrokenQuotas(running.ContainsKey).Select(quota => quota.Rule) ?? []],
        };
    }

    /// <summary>Whether a rule would be broken if the train alone were cancelled.</summary>
    public bool IsNeeded(Train train) => Brief.Statement?.BrokenQuotas(other => other != train.Id).Except(BrokenWithAll).Any() == true;

    /// <summary>What the objective terms ask for cancelling it alone.</summary>
    public double TermsFor(Train train) =>
        Brief.Statement is { } statement ? statement.PriceOf(other => other != train.Id) - statement.PriceOf(_ => true) : 0;

    /// <summary>For times that were found freely, and so are first brought as near to the ideal as they go.</summary>
    public Verdict Evaluate(Design design, int[] times) => Evaluate(design.PlanAt(new Alignment(TrainsOf(design)).NearestToIdeal(times), Timing.Designed));

    /// <summary>What all the passengers of a pair perceive in the ideal.</summary>
    public double IdealMinutes(Demand demand) => _ideal[demand].Minutes;

    /// <summary>What each pair loses against the ideal, the most first; negative for a gain.</summary>
    public IEnumerable<PairLoss> Losses(Verdict verdict) =>
        from now in verdict.Routing.Network.Pairs.Select((pair, place) => (pair.Demand, Minutes: MinutesOf(verdict.Routing, place)))
            .Concat(verdict.Routing.Network.Unserved.Select(demand => (Demand: demand, Minutes: StrandedMinutes(demand))))
        where _ideal.ContainsKey(now.Demand)
        let ideal = _ideal[now.Demand]
        orderby ideal.Minutes - now.Minutes
        select new PairLoss(now.Demand, now.Minutes - ideal.Minutes, [.. ideal.Shares.Keys]);

    /// <summary>The losses, shared among the trains that each pair takes in the ideal timetable.</summary>
    public Dictionary<TrainId, double> ByTrain(IEnumerable<PairLoss> losses) => losses
        .SelectMany(loss => _ideal[loss.Demand].Shares.Select(share => (Train: share.Key, Minutes: share.Value * loss.Minutes)))
        .AggregateBy(part => part.Train, 0.0, (sum, part) => sum + part.Minutes).ToDictionary();

    private static TimetableNetwork TrainsOf(Design design) => design.Trains ?? throw new InvalidOperationException("The plan has no trains.");

    private static double MinutesOf(Routing routing, int pair) => routing.Network.Pairs[pair].Demand.Passengers * routing.Means[pair] * routing.Network.ObjectiveUnit;

    private double CancelWeight(Train train) => _options.CancelWeight.For(new(Ideal.Timetable, train, 0));

    private double StrandedMinutes(Demand demand) => demand.Passengers * StrandedPeriods * Ideal.Timetable.Period.Seconds / 60;

    // Each train's share of the pair's boardings.
    private Dictionary<TrainId, double> SharesOfTrains(Routing routing, BestRoutes routes, int pair)
    {
        var (boardings, network) = (new List<(TrainId Train, int Slice)>(), routing.Network);
        foreach (var (departure, slice, _) in routing.Choices(pair))
        {
            boardings.Add((_trains.Events[departure].Train, slice));
            foreach (var place in routes.Links(departure, network.Pairs[pair].Destination))
            {
                if (network.Links[place] is { IsChange: true } change)
                {
                    boardings.Add((_trains.Events[change.To].Train, slice));
                }
            }
        }

        double all = boardings.Sum(boarding => boarding.Slice);
        return boardings.AggregateBy(boarding => boarding.Train, 0.0, (sum, boarding) => sum + (boarding.Slice / all)).ToDictionary();
    }
}
