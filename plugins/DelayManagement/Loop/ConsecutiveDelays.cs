using System.ComponentModel;

namespace Railtakt.DelayManagement.Loop;

[Extension(Name, "Expects the station areas to delay each event as they last did (Dollevoet et al. 2012, section 5).")]
internal sealed class ConsecutiveDelays(ConsecutiveDelaysOptions options) : IProcessTimeFeedback
{
    public const string Name = "consecutive-delays";

    public IEnumerable<ProcessTimeUpdate> Update(ImmutableArray<DispatchedEvent> events) =>
        events.Select(at => new ProcessTimeUpdate(Blend(at.Previous.Transfer, at.ConsecutiveDelay), at.LeavesArea ? Blend(at.Previous.Onward, at.ConsecutiveDelay) : Duration.Zero));

    private Duration Blend(Duration previous, Duration latest) => new((int)Math.Round((options.Memory.Fraction * previous.Seconds) + ((1 - options.Memory.Fraction) * latest.Seconds)));
}

internal sealed record ConsecutiveDelaysOptions : IExtensionOptions
{
    [Description("How much of the previous update stays. The paper has none.")]
    public Share Memory { get; init; }
}
