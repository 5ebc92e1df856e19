namespace Railtakt;

/// <summary>How a step or a solver ended.</summary>
public enum Status
{
    /// <summary>A solution, proven to be within the requested gap of the best.</summary>
    Optimal,

    /// <summary>A solution, without that proof.</summary>
    Feasible,

    /// <summary>Proven to have no solution.</summary>
    Infeasible,

    /// <summary>Stopped before finding a solution.</summary>
    NoSolution,
}
