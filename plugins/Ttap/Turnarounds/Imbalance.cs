using Railtakt.Events;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>One vehicle more or less at a point than planned: a lost start or end, or a cut end without a partner.</summary>
/// <param name="Train">As planned.</param>
/// <param name="Position">Its call there.</param>
/// <param name="IsLack">Whether it takes a vehicle from the point. Otherwise it leaves one over.</param>
internal sealed record Imbalance(Train Train, int Position, bool IsLack)
{
    /// <summary>That it comes about; null if closures leave no choice.</summary>
    public Decision? Happens { get; init; }

    /// <summary>The arrival or departure that is lost or unpaired, if that is a choice.</summary>
    public TrainEvent? Event { get; init; }

    public bool IsCutEnd => Position > 0 && Position < Train.Calls.Length - 1;

    public Call Call => Train.Calls[Position];
}
