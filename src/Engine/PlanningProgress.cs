namespace Railtakt.Engine;

/// <summary>How far a run is. There is one when a step begins, and one whenever its figures change.</summary>
public sealed class PlanningProgress
{
    internal PlanningProgress(string step, TimeSpan elapsed, StepProgress figures)
    {
        Step = step;
        Elapsed = elapsed;
        Best = figures.Best;
        Bound = figures.Bound;
    }

    /// <summary>The running step as people read it: <c>ttap</c>, or in a chain <c>ttap (1 of 2)</c>.</summary>
    public string Step { get; }

    /// <summary>Since the run began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The objective of the step's best valid result so far; null while it has none.</summary>
    public double? Best { get; }

    /// <summary>No result of the step can be better than this; null if it does not know.</summary>
    public double? Bound { get; }
}
