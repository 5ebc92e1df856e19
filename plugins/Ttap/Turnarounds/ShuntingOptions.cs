using System.ComponentModel;

namespace Railtakt.Ttap.Turnarounds;

internal sealed record ShuntingOptions : IExtensionOptions
{
    [Description("A train that waits longer than this is shunted.")]
    public Duration MaxTurnaround { get; init; } = Duration.Minutes(10);
}
