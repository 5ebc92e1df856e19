using Railtakt.Optimisation;

namespace Railtakt;

/// <summary>What the host gives a running step.</summary>
/// <param name="Solver">The chosen backend, with a linear fallback for whatever it lacks.</param>
public sealed record StepContext(ISolver Solver)
{
    /// <summary>The scenario's own operating rules, beyond the built-in ones.</summary>
    public ImmutableArray<IOperatingRule> Rules { get; init; } = [];

    /// <summary>How many threads the step may keep busy.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>The time from the step's start until <see cref="Stop"/> fires at the latest; null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Set in a repeatable run, in the units of <see cref="SolveSettings.WorkLimit"/>. The step then ends by the work it has done,
    /// and lets no decision depend on the clock.
    /// </summary>
    public double? WorkLimit { get; init; }

    /// <summary>Fires at the time limit and on Ctrl-C.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Tells the user how far the step is. It may be called from any thread.</summary>
    public Action<StepProgress> Report { get; init; } = _ => { };

    /// <summary>Null unless the scenario is run again and again in one process.</summary>
    internal StepMemory? Memory { get; init; }

    /// <summary>For <see cref="Solver"/>: the step's threads, seed and stop, with a share of its time or work.</summary>
    public SolveSettings Settings(double share = 1) => new()
    {
        TimeLimit = WorkLimit is null ? TimeLimit * share : null,
        WorkLimit = WorkLimit * share,
        Threads = Threads,
        Seed = Seed,
        Stop = Stop,
    };
}

/// <summary>How far a step is.</summary>
/// <param name="Best">The objective of the best valid result so far.</param>
/// <param name="Bound">No result can be better than this.</param>
public readonly record struct StepProgress(double? Best, double? Bound);
