namespace Railtakt.Core.Periodic.Search;

/// <summary>An objective as one thread's search sees it: prices that steer the walker, and the true cost of a timetable.</summary>
public interface IGuide
{
    /// <summary>The work done so far beyond the walker's, in the same units.</summary>
    double Work { get; }

    /// <summary>Prices a walker that has been put somewhere new. These prices set the unit of its temperatures.</summary>
    void Begin(Walker walker);

    /// <summary>Called before each sweep, and may price the walker anew.</summary>
    void Follow(Walker walker, double temperature);

    /// <summary>The true cost.</summary>
    double Cost(int[] times);
}

/// <summary>The activities' weighted slack, whose prices never change.</summary>
/// <param name="space">The problem.</param>
public sealed class SlackGuide(SearchSpace space) : IGuide
{
    private bool _hasPriced;

    /// <inheritdoc/>
    public double Work => 0;

    /// <inheritdoc/>
    public void Begin(Walker walker)
    {
        if (!_hasPriced)
        {
            walker.Price(space.WeightedSlack());
            _hasPriced = true;
        }
    }

    /// <inheritdoc/>
    public void Follow(Walker walker, double temperature)
    {
    }

    /// <inheritdoc/>
    public double Cost(int[] times) => space.Problem.Cost(times);
}
