namespace Railtakt.Engine.Running;

/// <summary>Where a run's progress goes.</summary>
internal interface IProgressSink
{
    Action<StepProgress> Begin(string step);

    void End();
}
