using System.ComponentModel;
using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement;

internal sealed record DispatchOptions : DayOptions
{
    [Description("What to minimise. Default: the largest consecutive delay, but the weighted delay with a delay_weight or a DISPLIB problem.")]
    public Objective? Objective { get; init; }

    [Description("The price of a second of consecutive delay, on arriving at a stop or at the end of a route. Default: 1.")]
    public Weight? DelayWeight { get; init; }

    public override IEnumerable<OptionProblem> Validate(Plan plan) => plan.Dispatch is not null && this is not { Delays: null, Draw: null, DelayWeight: null }
        ? [new("", "a DISPLIB problem has its own delays and weights", "Remove delays, draw and delay_weight.")]
        : base.Validate(plan);
}
