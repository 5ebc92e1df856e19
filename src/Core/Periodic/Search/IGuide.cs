namespace Railtakt.Core.Periodic.Search;

/// <summary>An objective as one thread's search sees it: prices that steer the walker, and the true cost of a timetable.</summary>
internal interface IGuide
{
    /// <summary>Where its timetables take shape.</summary>
    Temperatures Temperatures { get; }

    /// <summary>The work done so far beyond the walker's, in the same units.</summary>
    double Work { get; }

    /// <summary>Prices a walker that has been put somewhere new. These prices set the unit of its temperatures.</summary>
    void Begin(Walker walker);

    /// <summary>Called before each sweep, and may price the walker anew.</summary>
    void Follow(Walker walker, double temperature);

    /// <summary>The true cost.</summary>
    double Cost(int[] times);
}

/// <summary>Temperatures in a walker's unit, which it takes from the data.</summary>
/// <param name="Hot">Where a random start is cooled from.</param>
/// <param name="Warm">Where a child typically is.</param>
/// <param name="Cold">Below this nothing more is gained by going slowly.</param>
internal readonly record struct Temperatures(double Hot, double Warm, double Cold);
