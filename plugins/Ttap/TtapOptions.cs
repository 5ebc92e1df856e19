using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Editing;
using Railtakt.Ttap.Freight;
using Railtakt.Ttap.Measures;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap;

internal sealed record TtapOptions : IExtensionOptions
{
    private static readonly Duration UsualTransferPenalty = Duration.Minutes(5);
    private static readonly Duration LongestDelayOnDays = Duration.Hours(6);

    private readonly Share? _loadShare;
    private readonly Weight? _trainSetWeight;

    [Description("What to minimise. Default: the one whose options are named; else passengers on real days, and trains in a period.")]
    public Aim? Objective { get; init; }

    [Description("The prices and assumptions of objective: passengers.")]
    public PassengerOptions Passengers { get; init; } = Usual.Passengers;

    [Description("The diversions and stops that objective: passengers may use.")]
    public MeasureOptions Measures { get; init; } = Usual.Measures;

    [Description("How late any arrival or departure may be.")]
    public Duration MaxDelay { get; init; } = Duration.Minutes(10);

    [Description("The price of cancelling a train. A part that a closure leaves, or a stretch lost by turning early, costs its share.")]
    public Weight CancelWeight { get; init; } = Usual.CancelWeight;

    [Description("The price of each second by which a train arrives late at a stop.")]
    public Weight DelayWeight { get; init; } = Usual.DelayWeight;

    [Description("The price of a short-turned train without a partner, and of a vehicle lacking or left over at a planned terminus.")]
    public Weight UnpairedWeight { get; init; } = Usual.UnpairedWeight;

    [Description("The price of an extra train set. In a period, a vehicle that never comes back costs 100 of them.")]
    public Weight TrainSetWeight
    {
        get => _trainSetWeight ?? new(item => UnpairedWeight.For(item) / 10, "a tenth of unpaired_weight");
        init => _trainSetWeight = value;
    }

    [Description("Further terms, added to the built-in ones.")]
    public IReadOnlyList<IObjectiveTerm> ObjectiveTerms { get; init; } = [];

    [Description("The planner's own decisions on single trains. All else is fitted around them.")]
    public IReadOnlyList<Overrule> Overrules { get; init; } = [];

    [Description("Where trains may turn: fixed, at the last station before a closure; at-closures, also at earlier ones; flexible, also on either side of fewer tracks or platforms.")]
    public TurningFreedom ShortTurning { get; init; } = TurningFreedom.Flexible;

    [Description("How many turning points are offered on each side of a possession, unless short_turning is fixed.")]
    [Range(1, 100)]
    public int TurningPoints { get; init; } = 3;

    [Description("Which short-turned train leaves as which, and whether it is shunted.")]
    [DefaultExtensions(OptimalPairing.Name)]
    public ITurnaroundStrategy Turnarounds { get; init; } = new OptimalPairing(new());

    [Description("Whether a strategy pairs trains on their planned times, before optimising, or on their adjusted times, after.")]
    public PairingTime PairTurnarounds { get; init; }

    [Description("Whether a stop may be lengthened.")]
    public bool LongerStops { get; init; } = true;

    [Description("How freight that meets a closure is rerouted.")]
    public FreightOptions Freight { get; init; } = new();

    [Description("With a demand.csv, how much of a delay or cancellation weight follows the train's load; the rest is the same for every train.")]
    public Share LoadShare { get => _loadShare ?? Share.Percent(80); init => _loadShare = value; }

    [Description("The least time to change trains. Default: as in an earlier spot, else 3min.")]
    public Duration? MinTransfer { get; init; }

    [Description("What a change of trains counts for on top. Default: as in an earlier spot, else 5min.")]
    public Duration? TransferPenalty { get; init; }

    [Description("Passengers who lose more than this by train, or have no route left, need a bus.")]
    public Duration BusDetour { get; init; } = Duration.Minutes(30);

    [Description("Whether conflicts in the planned timetable may stay, no worse than planned, or are removed. Those of an ideal timetable are always removed.")]
    public ExistingConflicts ExistingConflicts { get; init; }

    [Description("Passes that shrink the model, in order.")]
    [DefaultExtensions("merge-through-events", "drop-headways")]
    public IReadOnlyList<IAggregationPass> Aggregation { get; init; } = [new Aggregation.MergeThroughEvents(), new Aggregation.DropHeadways()];

    [Description("Give the solver constraints only once they are broken, group by group, or all at once.")]
    public Method Method { get; init; }

    [Description("Stop when the result is proven to be this close to the best possible.")]
    public Share Gap { get; init; } = Share.Percent(0.1m);

    /// <summary>Set once the weights are those of passengers.</summary>
    public bool IsInPassengerSeconds { get; private init; }

    /// <summary>What the closures cost passengers before capacity adds to it.</summary>
    internal double SunkCost { get; init; }

    /// <inheritdoc cref="PassengerBasis.Disturbed"/>
    internal ImmutableArray<TimeWindow> Disturbed { get; init; } = [];

    /// <summary>Whether it goes on from the last plan for a moment only.</summary>
    internal bool IsHurried { get; init; }

    /// <summary>Whether turnarounds are decisions in the model, and not settled before it.</summary>
    public bool ChoosesTurnarounds => ShortTurning != TurningFreedom.Fixed || Turnarounds is OptimalPairing;

    /// <summary>
    /// How long a train may be held for a reopening. Where turnarounds are settled beforehand, so is which trains are cut.
    /// </summary>
    public Duration Patience => ChoosesTurnarounds ? MaxDelay : Duration.Zero;

    /// <inheritdoc cref="Building.Tolerance.Shunned"/>
    internal ImmutableArray<SectionPossession> Shunned { get; init; } = [];

    public Building.Tolerance Tolerance => new(Patience, IsInPassengerSeconds ? MaxDelay : null, Shunned);

    /// <summary>Waiting counts like riding whatever spot assumed, so that the delays reported are minutes on the clock.</summary>
    public Perception PerceptionIn(Plan plan) => new(
        AdaptionWeight: 1, TransferWeight: 1, TransferPenalty ?? plan.Perception?.TransferPenalty ?? UsualTransferPenalty, MinTransfer ?? (plan.Perception ?? Perception.Usual).MinTransfer);

    public Core.Travel.Habits HabitsIn(Plan plan) =>
        new(PerceptionIn(plan), Passengers.PerTrain, Passengers.BusSpeed, Passengers.BusBoarding ?? Harm.StandInBus.UsualBoarding)
        {
            BoardingBySection = Passengers.BusBoarding is null ? Harm.StandInBus.BoardingIn(plan) : [],
            Disturbed = Disturbed,
        };

    /// <summary>The user's rules and prices know nothing of a stretch that is gone before the model is built.</summary>
    public bool MayShun(StepContext context) => context.Rules.IsEmpty && ObjectiveTerms.Count == 0
        && ShortTurning == TurningFreedom.Flexible && Overrules.All(overrule => overrule.Decision != Ruling.Keep);

    public bool NamesPassengerOptions => Passengers != Usual.Passengers || Measures != Usual.Measures;

    public Aim ObjectiveIn(Plan plan) =>
        Objective ?? (NamedWeight() is null && (plan.Dates is not null || NamesPassengerOptions) ? Aim.Passengers : Aim.Trains);

    /// <summary>With the weights that remain under <c>objective: passengers</c> in its unit.</summary>
    public TtapOptions InPassengerSeconds()
    {
        var perUnit = 60 * Passengers.FreightPrice / Usual.CancelWeight.Constant.GetValueOrDefault();
        return this with
        {
            IsInPassengerSeconds = true,
            UnpairedWeight = new(60 * Passengers.TrainSetPrice),
            TrainSetWeight = new(60 * Passengers.TrainSetPrice),
            Freight = Freight with
            {
                DelayWeight = Scaled(Freight.DelayWeight),
                JourneyTimeWeight = Scaled(Freight.JourneyTimeWeight),
                ReversalWeight = Scaled(Freight.ReversalWeight),
                StopWeight = Scaled(Freight.StopWeight),
            },
        };

        Weight Scaled(Weight weight) => new(item => Math.Round(perUnit * weight.For(item), 2), $"{weight}");
    }

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (Objective == Aim.Passengers && NamedWeight() is { } weight)
        {
            const string Remedy = "Remove it, and set prices under passengers or add objective_terms.";
            yield return new(weight, "this price is for objective: trains", Remedy);
        }

        if (MaxDelay >= plan.Period)
        {
            yield return new(nameof(MaxDelay), $"max_delay is {MaxDelay}, and the timetable repeats every {plan.Period}", "Set max_delay below the period.");
        }

        if (plan.Dates is not null && MaxDelay > LongestDelayOnDays)
        {
            yield return new(nameof(MaxDelay), $"max_delay is {MaxDelay}", $"On real days, set it to {LongestDelayOnDays} at most.");
        }

        if (PairTurnarounds == PairingTime.After && ChoosesTurnarounds)
        {
            yield return new(nameof(PairTurnarounds), "pairing after optimising needs fixed turning points and a strategy", "Add \"short_turning: fixed\" and \"turnarounds: mixed\".");
        }

        foreach (var overrule in Overrules.Where(overrule => overrule.Decision == Ruling.Turn && !ChoosesTurnarounds))
        {
            var problem = $"with fixed turning points and a strategy, it cannot {overrule}";
            yield return new(nameof(Overrules), problem, "Leave out turnarounds.");
        }

        foreach (var turnaround in plan.Turnarounds.Where(turnaround => turnaround.Shunted))
        {
            if (plan.Infrastructure[plan.Train(turnaround.Arriving).Calls[^1].Point] is { HasSiding: false } point)
            {
                yield return new("", $"the network shunts {turnaround.Arriving} at {point.Id}, which has no siding", "Set the point's shunt to yes, or the turnaround's shunted to no.");
            }
        }
    }

    /// <summary>The first of the prices of <c>objective: trains</c> that is set.</summary>
    public string? NamedWeight() =>
        CancelWeight != Usual.CancelWeight ? nameof(CancelWeight)
        : DelayWeight != Usual.DelayWeight ? nameof(DelayWeight)
        : UnpairedWeight != Usual.UnpairedWeight ? nameof(UnpairedWeight)
        : _trainSetWeight is not null ? nameof(TrainSetWeight)
        : _loadShare is not null ? nameof(LoadShare)
        : null;

    // A weight that is another object has been named, whatever its value.
    private static class Usual
    {
        public static readonly Weight CancelWeight = new(1e6);
        public static readonly Weight DelayWeight = new(1);
        public static readonly Weight UnpairedWeight = new(2e5);
        public static readonly PassengerOptions Passengers = new();
        public static readonly MeasureOptions Measures = new();
    }
}

internal enum Aim
{
    Trains,
    Passengers,
}

internal enum TurningFreedom
{
    Fixed,
    AtClosures,
    Flexible,
}

internal enum PairingTime
{
    Before,
    After,
}

internal enum Method
{
    Lazy,
    Whole,
}
