using System.ComponentModel;

namespace Railtakt.DelayManagement.Waiting;

[Extension(Name, "A train waits for a planned connection if it then leaves no later than a set time.")]
internal sealed class WaitingTime(WaitingTimeOptions options) : IWaitingRule
{
    public const string Name = "waiting-time";

    public bool Waits(EndangeredConnection connection) => connection.Delay <= options.MaxWait;
}

internal sealed record WaitingTimeOptions : IExtensionOptions
{
    [Description("How long after its planned departure.")]
    public Duration MaxWait { get; init; } = Duration.Minutes(3);
}
