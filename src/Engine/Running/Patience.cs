using Railtakt.Core.Solving;

namespace Railtakt.Engine.Running;

/// <summary>How long the run waits for a step that was told to stop.</summary>
internal static class Patience
{
    public static TimeSpan Grace { get; } = TimeSpan.FromSeconds(3);

    /// <summary>Returns false if the step is abandoned.</summary>
    public static bool Await(Task work, IStep step, ProgressLog log, TimeSpan grace, CancellationToken stop) =>
        work.EndsWithin(grace, after: stop) || (HoldsTimetable(step, log) && Task.WaitAny([work], CancellationToken.None) == 0);

    // Its own, or for a brief step the one before it.
    private static bool HoldsTimetable(IStep step, ProgressLog log) => step is IBriefStep || (step is IWindingUpStep && log.HasResult);
}
