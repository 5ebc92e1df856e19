namespace Railtakt;

/// <summary>What a step may keep from one run of a scenario to the next, while a planner works on it.</summary>
internal sealed class StepMemory
{
    /// <summary>The step's own.</summary>
    public object? Kept { get; set; }

    /// <summary>Whether the planner wants a valid result at once, if the step can make one from what it has kept.</summary>
    public bool IsHurried { get; set; }
}
