using Railtakt.Events;

namespace Railtakt.Ttap.Building;

internal enum ChoiceKind
{
    Own,
    Unpaired,
    Shunted,
    Pair,
    ShuntedPair,
    Imbalance,
    ForcedImbalance,
    MissedTurn,
    Missed,
    OfRule,
}

/// <summary>Names a choice so that it can be found again in a larger network, or for another train of the same pattern.</summary>
/// <param name="Kind">What it decides.</param>
/// <param name="Service">Whose it is.</param>
/// <param name="Place">Which of the service's choices, or of its arrivals and departures.</param>
/// <param name="Partner">In a turnaround, the service that leaves.</param>
/// <param name="PartnersPlace">Its departure.</param>
internal readonly record struct ChoiceKey(ChoiceKind Kind, int Service, int Place, int Partner = -1, int PartnersPlace = 0)
{
    public static ChoiceKey At(ChoiceKind kind, TrainEvent end, TrainEvent? partner = null) =>
        new(kind, end.Service, (2 * end.Position) + (end.IsArrival ? 0 : 1), partner?.Service ?? -1, partner?.Position ?? 0);
}
