namespace Railtakt.Core.Periodic.Search;

/// <summary>An objective that is a sum of prices which never change.</summary>
/// <param name="space">The problem.</param>
/// <param name="prices">The prices; without any, the activities' weighted slack.</param>
internal sealed class FixedPrices(SearchSpace space, IReadOnlyList<CostTerm>? prices = null) : IGuide
{
    private bool _hasPriced;

    /// <inheritdoc/>
    public Temperatures Temperatures => new(Hot: 0.6, Warm: 0.14, Cold: 0.04);

    /// <inheritdoc/>
    public double Work => 0;

    /// <inheritdoc/>
    public void Begin(Walker walker)
    {
        if (!_hasPriced)
        {
            walker.Price(prices ?? space.WeightedSlack());
            _hasPriced = true;
        }
    }

    /// <inheritdoc/>
    public void Follow(Walker walker, double temperature)
    {
    }

    /// <inheritdoc/>
    public double Cost(int[] times) =>
        prices?.Sum(price => price.Scale * price.Shape.Forward[space.Problem.Wrap(times[price.To] - times[price.From] - price.Offset)]) ?? space.Problem.Cost(times);
}
