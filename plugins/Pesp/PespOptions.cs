using System.ComponentModel;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Core.Solving;

namespace Railtakt.Pesp;

internal sealed record PespOptions : RegularLinesOptions
{
    [Description("search anneals; whole gives the whole model to the solver; auto searches, and lets the solver prove what is small or seems impossible.")]
    public SearchMethod Method { get; init; }

    [Description("The solver's model: whole periods per cycle of a basis, or per activity beside a time per event.")]
    public Formulation Formulation { get; init; }

    [Description("Whether the solver's model contracts activities of fixed length, and leaves out those that neither restrict nor cost.")]
    public bool Presolve { get; init; } = true;

    [Description("The price of each second by which a run is longer than it need be.")]
    public Weight RunWeight { get; init; } = new(1);

    [Description("Likewise for a stop.")]
    public Weight DwellWeight { get; init; } = new(1);

    [Description("Likewise for a turnaround.")]
    public Weight TurnaroundWeight { get; init; } = new(0.1);

    public override DesignBrief Brief() => base.Brief() with { RunWeight = RunWeight, DwellWeight = DwellWeight, TurnaroundWeight = TurnaroundWeight };
}
