using Railtakt.Events;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>
/// At each point, as many more trains of a type arrive than leave as in the plan, or a charge is paid for each vehicle that is lacking
/// or left over. It does for all trains what (19) of Van Aken et al. (2017) does for a pair of short-turned lines.
/// </summary>
internal sealed class Balance(NetworkDraft draft, TtapOptions options)
{
    public const string Rule = "balance";

    // A vehicle that a period does not bring back takes another set in every period, for as long as the works last.
    private const int PeriodsPriced = 100;

    // Longer than a night's pause. Works that are so far apart have vehicles of their own.
    private static readonly Duration LongestPause = Duration.Hours(8);

    /// <summary>The charges that closures make certain. They are no part of the objective.</summary>
    public double Unavoidable { get; private set; }

    public void Add(IEnumerable<Train> trains, ImmutableArray<Stretch> stretches, ImmutableArray<Service> services, List<TurningEnd> ends)
    {
        var parts = stretches.Zip(services).ToLookup(part => part.First.Planned.Id);
        var imbalances = new List<Imbalance>();
        foreach (var train in trains.Where(train => !train.IsFreight))
        {
            var atTermini = AtTermini(train, [.. parts[train.Id].SelectMany(part => part.Second.Legs)]);
            var isClearOfWorks = parts[train.Id].ToList() is [{ First: { Works.IsEmpty: true, Closures.IsEmpty: true } }];

            // On real days the others join the model one by one. What they made up for would undo the bounds found before.
            if (draft.Plan.Dates is not null && isClearOfWorks)
            {
                draft.Costs.AddRange(atTermini.Select(lost => new DecisionCost(lost.Happens.GetValueOrDefault(), Price(lost))));
            }
            else
            {
                imbalances.AddRange(atTermini);
            }
        }

        imbalances.AddRange(ends.Where(end => !end.Event.Train.IsFreight).Select(Unpaired));
        foreach (var together in imbalances.GroupBy(imbalance => (imbalance.Call.Point, imbalance.Train.Type)).SelectMany(Occasions))
        {
            var lacks = together.FindAll(imbalance => imbalance.IsLack);
            var spares = together.FindAll(imbalance => !imbalance.IsLack);
            AddLimit(lacks, spares);

            // An arrival without a partner has paid for being left over.
            AddLimit(spares.FindAll(spare => !spare.IsCutEnd), lacks);
        }
    }

    private static Imbalance[] AtTermini(Train train, List<Leg> legs)
    {
        var last = train.Calls.Length - 1;
        var leaving = legs.Find(leg => leg.Departure.Position == 0);
        var arriving = legs.Find(leg => leg.Arrival.Position == last);
        return
        [
            new(train, 0, IsLack: false) { Happens = !leaving?.Runs, Event = leaving?.Departure },
            new(train, last, IsLack: true) { Happens = !arriving?.Runs, Event = arriving?.Arrival },
        ];
    }

    private static Imbalance Unpaired(TurningEnd end) =>
        new(end.Event.Train, end.Event.Position, IsLack: !end.Event.IsArrival) { Happens = end.Unpaired, Event = end.Event };

    private List<List<Imbalance>> Occasions(IEnumerable<Imbalance> atPoint)
    {
        List<List<Imbalance>> occasions = [];
        foreach (var imbalance in atPoint.OrderBy(imbalance => imbalance.Call.Arrival))
        {
            if (occasions is not [.., [.., var last]]
                || (draft.Plan.Dates is not null && imbalance.Call.Arrival - last.Call.Arrival > LongestPause))
            {
                occasions.Add([]);
            }

            occasions[^1].Add(imbalance);
        }

        return occasions;
    }

    private double Price(Imbalance imbalance)
    {
        var item = new WeightedItem(draft.Plan, imbalance.Train, imbalance.Position);
        var sets = !imbalance.IsLack ? 0 : draft.Plan.Dates is null ? PeriodsPriced : 1;
        return (imbalance.IsCutEnd ? 0 : options.UnpairedWeight.For(item)) + (sets * options.TrainSetWeight.For(item));
    }

    // No more of the one kind happen than are made up for by the other, or paid.
    private void AddLimit(List<Imbalance> limited, List<Imbalance> opposite)
    {
        var open = limited.FindAll(imbalance => imbalance.Happens is not null);
        var remedies = opposite.FindAll(imbalance => imbalance.Happens is not null);
        var madeUp = opposite.Count - remedies.Count;
        if (limited.Count <= madeUp || limited.TrueForAll(imbalance => Price(imbalance) == 0))
        {
            return;
        }

        var certain = limited.FindAll(imbalance => imbalance.Happens is null);
        var forced = certain.Skip(madeUp).ToList();
        Unavoidable += forced.Skip(remedies.Count).Sum(imbalance => Price(imbalance) * (1 + draft.Plan.RepeatsOf(imbalance.Train).Count()));
        var excess = Math.Min(certain.Count - madeUp, remedies.Count);

        // The search starts with just so many paid as its first answers need.
        var due = excess + open.Count(HappensAtFirst) - remedies.Count(HappensAtFirst);
        var charges = open.ConvertAll(imbalance => AddCharge(imbalance, isDue: HappensAtFirst(imbalance) && due-- > 0));
        charges.AddRange(forced.Zip(remedies, (imbalance, remedy) => AddForcedCharge(imbalance, remedy, isDue: due-- > 0)));
        if (charges.Count > 0)
        {
            var relief = remedies.Select(Happening).Concat(charges).ToList();
            ImmutableArray<Decision> counted = [.. open.Select(Happening), .. relief.Select(decision => !decision)];
            draft.Requirements.Add(new Quota(Rule, limited[0].Call.Point.Value, counted, AtMost: relief.Count - excess));
        }
    }

    private static Decision Happening(Imbalance imbalance) => imbalance.Happens.GetValueOrDefault();

    private bool HappensAtFirst(Imbalance imbalance) => draft.IsPreferred(Happening(imbalance));

    // Cancelling answers all of a service's choices with no. That must pay for a lost terminus, and not for a cut end.
    private Decision AddCharge(Imbalance imbalance, bool isDue)
    {
        var paid = AddPayment(ChoiceKind.Imbalance, imbalance, paysIf: imbalance.IsCutEnd, isDue, Price(imbalance));
        draft.Requirements.Add(new Quota(Charges.Rule, imbalance.Call.Point.Value, [paid, !Happening(imbalance)], AtMost: 1));
        return paid;
    }

    // A lost train may have no service, so its charge goes to one that could make up for it.
    private Decision AddForcedCharge(Imbalance imbalance, Imbalance remedy, bool isDue)
    {
        var paid = AddPayment(ChoiceKind.ForcedImbalance, remedy, paysIf: false, isDue, Price(imbalance));
        draft.Requirements.Add(new Quota(Charges.Rule, imbalance.Call.Point.Value, [paid], AtMost: 1));
        return paid;
    }

    private Decision AddPayment(ChoiceKind kind, Imbalance owner, bool paysIf, bool isDue, double price)
    {
        var end = owner.Event ?? throw new ArgumentException("Closures leave it no choice.", nameof(owner));
        var paid = draft.AddChoice([end.Service], preferred: isDue == paysIf, ChoiceKey.At(kind, end)) with { Value = paysIf };
        draft.Costs.Add(new DecisionCost(paid, price));
        return paid;
    }
}
