namespace Railtakt.Ttap.Harm;

/// <summary>The best outcomes so far. One that cancels a train which it meant to divert is only a way to a better one.</summary>
internal sealed class Standings
{
    private const double Tie = 0.5;

    private Outcome? _fit;
    private Outcome? _unfit;
    private bool _isNarrowed;

    /// <summary>That which is fit to be the result.</summary>
    public Outcome? Result => _fit ?? _unfit;

    /// <summary>That which the next turn goes on from.</summary>
    public Outcome? Lead => Promising is { } unfit && !_isNarrowed ? unfit : Result;

    private Outcome? Promising => _unfit is not null && (_fit is null || InAll(_unfit) < InAll(_fit)) ? _unfit : null;

    public bool WouldTake(Outcome outcome) =>
        outcome.Unfit.Count == 0 ? IsBetter(outcome, _fit) : _isNarrowed || IsBetter(outcome, _unfit);

    public void Take(Outcome outcome)
    {
        if (outcome.Unfit.Count == 0)
        {
            _fit = outcome;
            return;
        }

        _unfit = outcome;
        _isNarrowed = false;
    }

    /// <summary>Notes that the lead is being tried without the diversions that did not fit.</summary>
    public void Narrow() => _isNarrowed = true;

    // Of two that cost the same, the first is kept unless the second is nearer its proof.
    private static bool IsBetter(Outcome outcome, Outcome? best) =>
        best is null || InAll(outcome) < InAll(best) + (outcome.Gap < best.Gap ? Tie : -Tie);

    private static double InAll(Outcome outcome) => outcome.Total + outcome.Stranded;
}
