using Railtakt.Core.Travel;
using Railtakt.Ttap.Measures;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Harm;

/// <summary>A programme with its prices, and what it costs if nothing is in its trains' way.</summary>
internal sealed record Priced(Programme Programme, Tariff Tariff, Rides Rides, double Foreseen)
{
    // Within this gap, other measures promise more than a longer search.
    private const double NearGap = 0.03;

    /// <summary>Whether nothing is left to correct, so that the search may take all the time.</summary>
    public bool IsFinal { get; init; }

    public bool IsNear(double? cost, double? bound) =>
        Foreseen + cost is { } total && Incumbent.IsWithin(NearGap, total, Foreseen + (bound ?? 0));
}
