using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Loop;
using Railtakt.DelayManagement.Waiting;

namespace Railtakt.DelayManagement;

internal sealed record DelayManagementOptions : DayOptions
{
    [Description("Trains still start for so long after the horizon, to take those who miss a connection. Set 0 for the last trains of the day.")]
    public Duration RunOn { get; init; } = Duration.Hours(1);

    [Description("The least time to change trains, where the network states none. Default: as in an earlier spot, else 3min.")]
    public Duration? MinTransfer { get; init; }

    [Description("Passengers who would lose more than this, or have no train left, are stranded, and count with this delay.")]
    public Duration StrandedAfter { get; init; } = Duration.Hours(2);

    [Description("The rule of the third baseline, beside never and always waiting.")]
    [DefaultExtensions(WaitingTime.Name)]
    public IWaitingRule WaitingRule { get; init; } = new WaitingTime(new());

    [Description("Whether to dispatch the trains over the network's block sections, if it has any.")]
    public bool Dispatch { get; init; } = true;

    [Description("What that minimises: consecutive delays by the passengers who get off, or the largest one.")]
    public Objective Objective { get; init; }

    [Description("The most rounds of feedback after the first iteration. They end sooner when decisions repeat.")]
    [Range(0, 1000)]
    public int FeedbackRounds { get; init; } = 4;

    [Description("Updates the process times between iterations.")]
    [DefaultExtensions(ConsecutiveDelays.Name)]
    public IProcessTimeFeedback Feedback { get; init; } = new ConsecutiveDelays(new());

    /// <summary>At least a second, so that nothing waits for an event that is planned later.</summary>
    public Duration MinTransferIn(Plan plan) => MinTransfer ?? Duration.Max((plan.Perception ?? Perception.Usual).MinTransfer, Second);

    public override IEnumerable<OptionProblem> Validate(Plan plan) =>
    [
        .. base.Validate(plan),
        .. Span(nameof(RunOn), RunOn, Duration.Zero),
        .. Span(nameof(MinTransfer), MinTransfer ?? Second, Second),
        .. Span(nameof(StrandedAfter), StrandedAfter, Second),
    ];
}

internal enum Objective
{
    WeightedDelay,
    MaxDelay,
}
