using Railtakt.Core.Editing;
using Railtakt.Core.Rules;
using Railtakt.Events;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Rules;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Building;

/// <summary>Lays out the trains in scope, with all requirements and prices.</summary>
internal sealed class ModelBuilder(Plan plan, Scope scope, TtapOptions options, Loads? loads)
{
    /// <summary>Set where the prices are those of passengers, in seconds.</summary>
    public PassengerCosts? Passengers { get; set; }

    public Layout Build(IReadOnlyList<Link> links, IReadOnlyList<IOperatingRule> rules, bool withPrices = true)
    {
        var linked = links.Select(link => link.Arriving).ToHashSet();
        links = [.. links, .. Pairing.Inherited(plan, scope.Stretches).Where(link => !linked.Contains(link.Arriving))];
        var passengers = withPrices ? Passengers : null;
        var layout = NetworkBuilder.Build(plan, scope.Stretches, links, options, train => !scope.Has(train), passengers) with
        {
            Trains = [.. scope.Trains],
        };
        layout = layout with { StandIns = [.. layout.StandIns, .. Passengers?.Harm(layout) ?? []] };
        var network = layout.Network with { ExistingConflicts = options.ExistingConflicts };
        var wide = new Lazy<WideNetwork>(() => new(layout, options));

        ImmutableArray<Cost> costs = withPrices ? [.. Prices(layout, wide)] : [];
        if (wide.IsValueCreated && scope.Add(wide.Value.Wanted.Where(train => scope.Admits(train, reachedBy: null))))
        {
            return Build(links, rules, withPrices);
        }

        var surrounded = scope.IsWhole ? network : WithBystanders(network);
        IOperatingRule[] builtIn = [new HeadwayRule(new()), new CrossingRule(new()), new PlatformRule(new())];
        List<Requirement> usual =
        [
            .. network.Requirements,
            .. builtIn.SelectMany(rule => rule.Require(surrounded)),
            .. new LoopRule(surrounded).Require(),
            .. JunctionRule.Require(surrounded),
        ];
        var own = rules
            .SelectMany(rule => plan.Dates is null || rule is OverruleRule ? rule.Require(network) : wide.Value.Requirements(rule))
            .ToList();
        var ownRules = own.Select(requirement => requirement.Rule).Except(usual.Select(requirement => requirement.Rule)).ToHashSet();
        layout = layout with { Network = network with { Requirements = [.. usual], Costs = costs }, OwnRules = ownRules };
        return own.Count == 0 ? layout : new Lowering(layout).With(own);
    }

    private IEnumerable<Cost> Prices(Layout layout, Lazy<WideNetwork> wide)
    {
        var freight = options.Freight;
        IEnumerable<IObjectiveTerm> terms =
        [
            .. Passengers is null ? ByTrains() : [],
            new ReroutingTerm(new()
            {
                DelayWeight = freight.DelayWeight,
                JourneyTimeWeight = freight.JourneyTimeWeight,
                ReversalWeight = freight.ReversalWeight,
                StopWeight = freight.StopWeight,
            }),
            .. options.ObjectiveTerms,
        ];
        var unpaired =
            from end in layout.Ends
            where !end.StandsOvernight
            select new DecisionCost(end.Unpaired, options.UnpairedWeight.For(new(plan, end.Event.Train, end.Event.Position)));
        List<Cost> ofTerms = [.. terms.SelectMany(term => PricesOf(term).Select(cost => InUnit(cost, term)))];
        return ofTerms.Concat(OfDetours(layout.Network, ofTerms))
            .Concat(unpaired).Concat(layout.Network.Costs).Concat(layout.StandIns).Concat(Passengers?.Changes(layout) ?? []);

        // The built-in terms price each train by itself, and nothing that runs as planned.
        IEnumerable<Cost> PricesOf(IObjectiveTerm term) => scope.IsWhole || term is DelayTerm or CancellationTerm or ReroutingTerm
            ? Statement.CheckedPrices(term, layout.Network)
            : wide.Value.Prices(network => Statement.CheckedPrices(term, network));
    }

    // A diverted train's delays count from its new times, but a term's price holds from the planned ones.
    private IEnumerable<Cost> OfDetours(EventNetwork network, List<Cost> costs)
    {
        var perSecond = costs.OfType<DelayCost>().ToLookup(cost => cost.Event, cost => cost.PerSecond);
        return plan.BeforeMeasures is not { } before ? [] :
            from leg in network.Legs
            where leg.Departure.Call.IsOffPlan && perSecond.Contains(leg.Arrival.Id)
            let own = before.Train(leg.Train.Id).Calls.LastOrDefault(call => call.Point == leg.Arrival.Call.Point)
            let late = leg.Arrival.Call.Arrival - own?.Arrival
            where late > Duration.Zero
            select new DecisionCost(leg.Runs, perSecond[leg.Arrival.Id].Sum() * late.GetValueOrDefault().Seconds);
    }

    // The user's terms count in passenger-minutes.
    private Cost InUnit(Cost cost, IObjectiveTerm term) => (Passengers is not null && options.ObjectiveTerms.Contains(term), cost) switch
    {
        (true, DelayCost delay) => delay with { PerSecond = 60 * delay.PerSecond },
        (true, DecisionCost choice) => choice with { Amount = 60 * choice.Amount },
        _ => cost,
    };

    private IObjectiveTerm[] ByTrains() =>
    [
        new DelayTerm(new() { Weight = options.DelayWeight }) { Loads = loads },
        new CancellationTerm(new() { Weight = options.CancelWeight }) { Loads = loads },
    ];

    private EventNetwork WithBystanders(EventNetwork network)
    {
        var index = DayIndex.Of(plan);
        var stays =
            from point in network.Stays
            from stay in point.Concat(index.StaysAt(point.Key).Where(stay => !DayIndex.TrainsIn(stay).Any(scope.Has)))
            select (Point: point.Key, Stay: stay);
        return network with
        {
            Stays = stays.ToLookup(entry => entry.Point, entry => entry.Stay),
            BystandersOn = section => index.LegsOn(section).Where(leg => !scope.Has(leg.Train.Id)),
        };
    }
}
