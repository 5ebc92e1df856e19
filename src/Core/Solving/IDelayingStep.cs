namespace Railtakt.Core.Solving;

/// <summary>A step that may make trains late, up to a limit that the studio shows.</summary>
internal interface IDelayingStep : IStep
{
    Duration MaxDelay { get; }
}
