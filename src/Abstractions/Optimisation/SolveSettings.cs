namespace Railtakt.Optimisation;

/// <summary>How one model is to be solved.</summary>
public sealed record SolveSettings
{
    /// <summary>When to give up; null for never.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// When to give up, in work that does not depend on the clock, so that a run can be repeated. A unit is very roughly a second.
    /// A backend that cannot count work ignores this.
    /// </summary>
    public double? WorkLimit { get; init; }

    /// <summary>A solution counts as optimal when the bound is within this share of its objective.</summary>
    public double RelativeGap { get; init; }

    /// <summary>How many threads the solver may keep busy.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The seed of the solver's random choices.</summary>
    public int Seed { get; init; }

    /// <summary>What matters most. A backend may ignore it.</summary>
    public Emphasis Emphasis { get; init; }

    /// <summary>Makes the solver return promptly with what it has.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Called with each better solution, from any thread, by backends that can.</summary>
    public Action<SolveResult>? OnSolution { get; init; }

    /// <summary>For a proof by counting: a solver that keeps rows out of its linear relaxation should take them all in.</summary>
    internal bool RelaxesAllRows { get; init; }
}

/// <summary>What a solver should spend its time on.</summary>
public enum Emphasis
{
    /// <summary>The solver's own defaults.</summary>
    Balanced,

    /// <summary>The model is one of many small ones, so preparation should be brief.</summary>
    Quick,

    /// <summary>The caller has a good solution, and wants a bound.</summary>
    Bound,
}
