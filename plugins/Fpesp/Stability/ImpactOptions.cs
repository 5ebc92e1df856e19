using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Fpesp.Stability;

/// <summary>The options of <c>stability</c>, which <c>fpesp</c> has too.</summary>
internal sealed record ImpactOptions : IExtensionOptions
{
    public const string AboutKappa = "The delay that each event is given in turn.";
    public const string AboutKappaFactor = "A factor on that delay, event by event. A script is asked about the event's call.";
    public const string AboutGamma = "The power to which the minutes that other events are then late are raised.";
    public const double LargestGamma = 10;

    [Description(AboutKappa)]
    public Duration Kappa { get; init; } = Duration.Minutes(3);

    [Description(AboutKappaFactor)]
    public Weight KappaFactor { get; init; } = new(1);

    [Description(AboutGamma)]
    [Range(1, LargestGamma)]
    public double Gamma { get; init; } = 1;
}
