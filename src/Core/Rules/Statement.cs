using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>
/// What the scenario's own rules, the named tracks and the objective terms say of a plan's trains. Every step but <c>ttap</c>
/// takes them from here.
/// </summary>
internal sealed class Statement
{
    private readonly Lazy<Laps> _laps;

    private Statement(EventNetwork network, ImmutableArray<Requirement> requirements, ImmutableArray<Cost> costs, Lazy<Laps> laps)
    {
        _laps = laps;
        Network = network;
        Requirements = requirements;
        Costs = costs;
    }

    /// <summary>Every event of it can go once round the period. On real days none moves.</summary>
    public EventNetwork Network { get; }

    public ImmutableArray<Requirement> Requirements { get; }

    public ImmutableArray<Cost> Costs { get; }

    public Laps Laps => _laps.Value;

    /// <summary>Which way a design takes where a rule allows several: for 0 the nearest to the given times, else one at random.</summary>
    public int Draw { get; private init; }

    /// <summary>Null where there is nothing to say.</summary>
    public static Statement? Of(Plan plan, IReadOnlyList<IOperatingRule> rules, IReadOnlyList<IObjectiveTerm>? terms = null)
    {
        // A track plan has chosen each call's track.
        var hasTracks = plan.TrackPlan is null && NamedTracks.AreWishedIn(plan);
        if (plan.Activities is not null || (rules.Count == 0 && terms is null or [] && !hasTracks))
        {
            return null;
        }

        var network = RunningNetwork.Of(plan, plan.Dates is null ? plan.Period : Duration.Zero);
        var stated = rules.SelectMany(rule => rule.Require(network)).ToList();
        return new(
            network,
            [.. stated, .. hasTracks ? NamedTracks.Require(network) : []],
            [.. (terms ?? []).SelectMany(term => CheckedPrices(term, network))],
            new(() => new(network, stated, rules)));
    }

    public static IEnumerable<Cost> CheckedPrices(IObjectiveTerm term, EventNetwork network) => term.Price(network).Select(cost =>
        ((cost as DelayCost)?.PerSecond ?? ((DecisionCost)cost).Amount) is var price && price is >= 0 and <= Weight.Largest
            ? cost
            : throw new BadInputException(
                new($"objective_terms: {ExtensionAttribute.NameOf(term)}"), $"it gives the price {price}", "Prices run from 0 to 1e12."));

    /// <summary>For a step that sees no infrastructure, or chooses the tracks itself.</summary>
    public Statement WithoutTracks() =>
        new(Network, Requirements.RemoveAll(requirement => requirement.Rule == NamedTracks.Rule), Costs, _laps) { Draw = Draw };

    public Statement WithDraw(int draw) => new(Network, Requirements, Costs, _laps) { Draw = draw };

    /// <summary>Null for the clock.</summary>
    public CallEvent? CallEventOf(EventId id) => id == EventId.Clock ? null : Network[id].InPlan;

    public bool Holds(Decision decision, Func<TrainId, bool> runs) => runs(Network.Services[decision.Index].Train.Id) == decision.Value;

    /// <summary>The quotas that are broken if only some trains run.</summary>
    public IEnumerable<Quota> BrokenQuotas(Func<TrainId, bool> runs) =>
        Requirements.OfType<Quota>().Where(quota => !quota.Allows(quota.Decisions.Count(decision => Holds(decision, runs))));

    /// <summary>What the terms ask for the trains that run and those that do not.</summary>
    public double PriceOf(Func<TrainId, bool> runs) =>
        Costs.OfType<DecisionCost>().Where(cost => Holds(cost.Decision, runs)).Sum(cost => cost.Amount);
}
