using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Ttap.Freight;

/// <summary>The weights are those of Bešinović et al. (2020), table II.</summary>
internal sealed record FreightOptions : FreightRules
{
    [Description("How many of the shortest open routes are offered. With 0, freight that meets a closure is cancelled.")]
    [Range(0, 50)]
    public int Routes { get; init; } = 3;

    [Description("The price of each second late at the origin, and of each at the destination.")]
    public Weight DelayWeight { get; init; } = new(2);

    [Description("The price of each second that the journey takes longer than planned; at most delay_weight.")]
    public Weight JourneyTimeWeight { get; init; } = new(1);

    [Description("The price of a change of direction.")]
    public Weight ReversalWeight { get; init; } = new(5000);

    [Description("The price of a stop on the way, a reversal included.")]
    public Weight StopWeight { get; init; } = new(1000);
}
