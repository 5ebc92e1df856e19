using Railtakt.Ttap.Harm;
using Railtakt.Ttap.Measures;

namespace Railtakt.Ttap;

/// <summary>Decides what the next turn of a <see cref="PassengerSearch"/> solves.</summary>
/// <param name="standings">Of that search.</param>
/// <param name="pricing">Likewise.</param>
/// <param name="measures">Likewise.</param>
/// <param name="mayShun">Whether trains may keep off a line that is open.</param>
internal sealed class Agenda(Standings standings, Pricing pricing, MeasureSearch measures, bool mayShun)
{
    // After so many other programmes that were no better, the time is better spent on an unproven best.
    private const int MostRejected = 2;

    // A short search may fail to fit a diversion that a longer one can.
    private const int TurnsToFit = 3;

    private int _turns;
    private int _rejected;

    /// <summary>The timetable that the next turn begins with.</summary>
    public Outcome? Start { get; private set; }

    /// <summary>Whether real days begin without diversions that would clearly gain, so that time must be left to try them.</summary>
    public bool AwaitsDiversions { get; init; }

    /// <summary>Null if another turn would search the same again.</summary>
    /// <param name="last">Of the turn that has just ended.</param>
    /// <param name="isEarly">Whether there is time for more than one.</param>
    public Priced? Next(Outcome last, bool isEarly)
    {
        var best = Start = standings.Lead ?? last;
        _turns++;
        _rejected += last.Programme == best.Programme ? 0 : 1;
        if (best.Unfit.Count > 0 && (_turns >= TurnsToFit || best.IsProven || !isEarly))
        {
            standings.Narrow();
            return pricing.Of(best.Programme.NotDiverting(best.Unfit), best.Priced);
        }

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
            var isFar = IsFarFromProofOnDays(best);
            var programme = ByLine(best, isFar)
                ?? (!isFar && last == best && NeedsAnotherTurn(best, isMispriced) ? measures.WithRemedies(best) : Revised(best));
            if (programme != best.Programme)
            {
                return pricing.Of(programme, best.Priced);
            }
        }

        var isWorthRepeating = last.Programme == best.Programme ? isMispriced : !best.IsProven;
        return isEarly && isWorthRepeating ? best.Priced
            : best.IsProven ? null
            : Closing(best) with { IsFinal = best.Unfit.Count == 0 };
    }

    // Trials of diversions may have taken the turns in which stops would have been changed.
    private Priced Closing(Outcome best) => AwaitsDiversions && measures.WithRemedies(best) is var mended && mended != best.Programme
        ? pricing.Of(mended, best.Priced)
        : best.Priced;

    // A hard search, or a trial that has failed, suggests that the way round has no room for all trains of a type.
    private Programme? ByLine(Outcome best, bool isFarFromProof) =>
        AwaitsDiversions && best.Unfit.Count == 0 && (isFarFromProof || _rejected > 0)
            ? measures.WithOneLineDiverted(best.Programme)
            : null;

    // Another turn at truer prices would then only use up the time.
    private static bool IsFarFromProofOnDays(Outcome best) =>
        !best.IsProven && best.Programme.Planned.Dates is not null && !best.Priced.IsNear(best.Solution.Cost, best.Solution.Bound);

    // Diversions are judged against a timetable that is proven at true prices, or has had a second turn, or has no room for one.
    private bool NeedsAnotherTurn(Outcome best, bool isMispriced) =>
        best.IsProven ? isMispriced : _turns == 1 && best.Unfit.Count == 0 && (isMispriced || best.Programme.Planned.Dates is null);

    // One diversion more or less at a time, or the outcome would not say which was good.
    private Programme Revised(Outcome best)
    {
        if (best.Unfit.Count > 0)
        {
            return _turns == 1 ? best.Programme.MakingRoomFor(best.Unfit) : best.Programme;
        }

        var mended = measures.WithRemedies(best);
        var programme = measures.Dearest(best) is { } dear ? mended.Without(dear) : measures.WithOneMoreDiversion(mended, best);
        if (programme != best.Programme || !best.IsProven)
        {
            return programme;
        }

        return measures.WithAnotherChoice(best) ?? (mayShun ? measures.ShunningMore(best) : null) ?? programme;
    }
}
