using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>
/// What happens when a district's solution is cheap at another's expense. Mostly it has only found something free that the other has
/// no use for, and is handed that price. Where both need it, they are joined, which can make the proof far harder.
/// </summary>
internal sealed class Borders(Partition partition, Incumbent incumbent, Schedule best)
{
    // A solution that burdens another district by so much of its own gap is dealt with at once.
    private const double BurdensomeShare = 0.3;

    private const int MostHandovers = 12;

    // A district that took longer keeps its prices, as it would have to prove its bound again.
    private const double MostWorkToRepeat = 1;

    // A decision must stay beyond its owner's cutoff.
    private const double KeptPerCost = 1.02;

    // A district that has been so little work adds little to a hard one.
    private const double TrifleWork = 0.05;

    private readonly Prices _prices = incumbent.Problem.Prices;
    private readonly Ledger _ledger = partition.Ledger;

    // It joins only those that are solved, as their bounds then spare the solver most of the search among their combinations.
    public void SettleBurdens(District district, Footprint footprint, bool isOptimal)
    {
        var least = Math.Max(incumbent.Negligible, BurdensomeShare * GapOf(district));
        var burdened = partition.Districts.FindAll(other => other != district && footprint.CostTo(other) > least);
        var handovers = burdened.Count(other => TryHandOver(other, district));
        var solved = burdened.FindAll(other => other.IsSolved && !(other.IsHard && district.IsHard));
        if (handovers == 0 && isOptimal && solved.Count > 0)
        {
            partition.Join([district, .. solved], incumbent.Negligible);
        }
    }

    /// <summary>
    /// A solved district that costs less than in the incumbent has left out what others do to it, or it to them. Returns the district
    /// that is open again, if there is one.
    /// </summary>
    public District? SettleForGap()
    {
        var least = Math.Max(incumbent.Negligible, partition.Unsolved.Select(GapOf).DefaultIfEmpty().Max() / 2);
        var open = partition.Districts.Where(district => district.IsSolved && district.RestedAt > incumbent.Cost);
        foreach (var district in open.Where(district => GapOf(district) > least).OrderByDescending(GapOf).ToList())
        {
            district.RestedAt = incumbent.Cost;
            var others = partition.Districts.Where(other => other != district && !other.IsReserved)
                .Where(other => other.IsSolved || (district.Work < TrifleWork && other.Footprint is not null));
            if (district.Footprint?.MostEntangled(others, best) is { } other)
            {
                return TryHandOver(other, district) ? district
                    : TryHandOver(district, other) ? other
                    : partition.Join([district, other], incumbent.Negligible);
            }
        }

        return null;
    }

    private double GapOf(District district) => district.GapIn(best);

    private bool TryHandOver(District from, District to)
    {
        if (from.IsReserved || to.Handovers >= MostHandovers || to.Footprint is not { } wanted)
        {
            return false;
        }

        var mayReopen = from.IsSolved && from.LastWork <= MostWorkToRepeat;
        var events = wanted.Late.FindAll(index => mayReopen && IsSpare(index, from));
        var (cost, gap) = (from.CostIn(best), GapOf(to));
        var amounts = wanted.Decided.ConvertAll(decision => (Decision: decision, Amount: Spare(decision, mayReopen)));
        var gain = events.Sum(index => _prices.PerSecond[index] * wanted.Solution.Delays[index]) + amounts.Sum(spare => spare.Amount);
        if (gain <= 0 || gain < Math.Min(gap, wanted.CostTo(from) / 2))
        {
            return false;
        }

        _ledger.HandOver(events, from, to);
        amounts.ForEach(spare => Ledger.HandOver(spare.Decision, spare.Amount, from, to));

        // Its next solutions would try the like decisions one by one.
        cost = from.CostIn(best);
        foreach (var decision in from.Shares.Decisions.Keys.Where(decision => Concerns(decision, to)).ToList())
        {
            Ledger.HandOver(decision, Spare(decision, mayHalve: false), from, to);
        }

        to.Handovers++;
        to.Reopen();
        return true;

        // What it holds of a price beyond its whole cost deters it no more.
        double Spare(Decision decision, bool mayHalve)
        {
            if (best.Holds(decision) || from.Footprint?.Solution.Holds(decision) == true)
            {
                return 0;
            }

            var held = from.Shares.Decisions.GetValueOrDefault(decision);
            var surplus = held - (KeptPerCost * Math.Max(cost, from.Bound));
            var spare = mayHalve && surplus < gap ? Math.Max(surplus, held / 2) : surplus;
            return Math.Max(Math.Min(spare, to.Deterrent - to.Shares.Decisions.GetValueOrDefault(decision)), 0);
        }
    }

    private bool Concerns(Decision decision, District district) =>
        incumbent.Problem.Network.Choices[decision.Index].Services.All(district.Services.Contains);

    private bool IsSpare(int index, District owner) => owner.Shares.Events.Contains(index) && _prices.PerSecond[index] > 0
        && owner.Footprint?.Solution.Delays[index] is null or 0 && !_ledger.WasHandedOver(index);
}
