using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;

namespace Railtakt.Spot;

internal record PassengerOptions : LinePlanOptions
{
    [Description("What a minute between the wished and the real departure counts for. Default: as in an earlier spot, else 3; on an event network 0.")]
    [Range(0.0, 100)]
    public double? AdaptionWeight { get; init; }

    [Description("What a minute between two trains counts for. Default: as in an earlier spot, else 1.")]
    [Range(0.0, 100)]
    public double? TransferWeight { get; init; }

    [Description("What a change of trains counts for on top. Default: as in an earlier spot, else 20min; on an event network its own.")]
    public Duration? TransferPenalty { get; init; }

    [Description("The least time to change trains, where the network states none. Default: as in an earlier spot, else 3min.")]
    public Duration? MinTransfer { get; init; }

    public Perception PerceptionIn(Plan plan)
    {
        var usual = plan.Perception ?? (plan.Activities is null ? Perception.Usual : Perception.Usual with { AdaptionWeight = 0 });
        return new(AdaptionWeight ?? usual.AdaptionWeight, TransferWeight ?? usual.TransferWeight, TransferPenalty ?? usual.TransferPenalty, MinTransfer ?? usual.MinTransfer);
    }

    public PassengerNetwork PassengersIn(Design design) => new(design, PerceptionIn(design.Plan), TransferPenalty is null ? design.Plan.Activities?.TransferPenalty : null);

    // One passenger waits for a protected connection, whatever the demand says.
    public DesignBrief Brief(Plan plan) => new(this)
    {
        OnGrid = [PerceptionIn(plan).MinTransfer, .. new TransferTimes(plan, PerceptionIn(plan).MinTransfer).Stated],
        WaitWeight = new(1.0 / 60),
    };
}
