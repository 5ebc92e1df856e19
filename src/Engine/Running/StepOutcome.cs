namespace Railtakt.Engine.Running;

/// <summary>How one step of a run ended, and what the checker made of it.</summary>
internal sealed record StepOutcome(string Name, string Label, StepResult Result, TimeSpan Elapsed, bool WasStopped)
{
    public ImmutableArray<(double Seconds, StepProgress Progress)> Progress { get; init; } = [];

    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>Those that bind its plan, and the steps after it.</summary>
    public ImmutableArray<IOperatingRule> Rules { get; init; } = [];

    /// <summary>Whether there are possessions that were held back for a later step.</summary>
    public bool IgnoresPossessions { get; init; }

    public Plan? Plan => Result.Status is Status.Optimal or Status.Feasible ? Result.Plan : null;

    public bool IsValid => Plan is not null && Conflicts.All(conflict => conflict.IsKept);
}
