using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Fpesp.Stability;

internal sealed record ImpactOptions : IExtensionOptions
{
    [Description("The delay that each event is given in turn.")]
    public Duration Kappa { get; init; } = Duration.Minutes(3);

    [Description("A factor on that delay, event by event. A script is asked about the event's call.")]
    public Weight KappaFactor { get; init; } = new(1);

    [Description("The power to which the minutes that other events are then late are raised.")]
    [Range(1.0, 10)]
    public double Gamma { get; init; } = 1;
}
