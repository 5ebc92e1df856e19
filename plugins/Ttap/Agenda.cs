using Railtakt.Ttap.Harm;
using Railtakt.Ttap.Measures;

namespace Railtakt.Ttap;

/// <summary>Decides what the next turn of a <see cref="PassengerSearch"/> solves.</summary>
/// <param name="pricing">Of that search.</param>
/// <param name="measures">Likewise.</param>
/// <param name="mayShun">Whether trains may keep off a line that is open.</param>
internal sealed class Agenda(Pricing pricing, MeasureSearch measures, bool mayShun)
{
    // After so many other programmes that were no better, the time is better spent on an unproven best.
    private const int MostRejected = 2;

    private int _turns;
    private int _rejected;

    /// <summary>Null if another turn would search the same again.</summary>
    /// <param name="last">Of the turn that has just ended.</param>
    /// <param name="best">Of all turns.</param>
    /// <param name="isEarly">Whether there is time for more than one.</param>
    public Priced? Next(Outcome last, Outcome best, bool isEarly)
    {
        _turns++;
        _rejected += last.Programme == best.Programme ? 0 : 1;
        if (last.Priced.IsFinal && !(best.IsProven && isEarly))
        {
            return null;
        }

        var isMispriced = Pricing.IsTooLow(last.Priced, last);
        if (isMispriced)
        {
            pricing.Correct(last.Priced, last);
        }

        if (isEarly && (best.IsProven || _rejected < MostRejected))
        {
            var isUnsettled = !IsNearProof(best) || (last == best && NeedsAnotherTurn(best, isMispriced));
            var programme = isUnsettled ? measures.WithRemedies(best) : Revised(best);
            if (programme != best.Programme)
            {
                return pricing.Of(programme, best.Priced);
            }
        }

        var isWorthRepeating = last.Programme == best.Programme ? isMispriced : !best.IsProven;
        return isEarly && isWorthRepeating ? best.Priced
            : best.IsProven ? null
            : best.Priced with { IsFinal = true };
    }

    // Over days, a diversion means a hard search. It waits until the plan without any is nearly proven.
    private static bool IsNearProof(Outcome best) =>
        best.IsProven || best.Programme.Planned.Dates is null || best.Priced.IsNear(best.Solution.Cost, best.Solution.Bound);

    // Diversions are judged against a timetable that is proven at true prices, or has had a second turn, or has no room for one.
    private bool NeedsAnotherTurn(Outcome best, bool isMispriced)
    {
        var allFit = best.Programme.Measures.All(measure => !measure.Diverts || !measure.Trains.Any(best.Losing.Contains));
        return best.IsProven ? isMispriced : _turns == 1 && (isMispriced || (best.Programme.Planned.Dates is null && allFit));
    }

    // One diversion more or less at a time, or the outcome would not say which was good.
    private Programme Revised(Outcome best)
    {
        var mended = measures.WithRemedies(best);
        var programme = measures.Dearest(best) is { } dear ? mended.Without(dear) : measures.WithOneMoreDiversion(mended, best);
        if (programme != best.Programme || !best.IsProven)
        {
            return programme;
        }

        return measures.WithAnotherChoice(best) ?? (mayShun ? measures.ShunningMore(best) : null) ?? programme;
    }
}
