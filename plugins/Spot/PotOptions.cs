using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Spot.Fitting;
using Railtakt.Spot.Linearised;

namespace Railtakt.Spot;

internal sealed record PotOptions : PassengerOptions
{
    [Description("search runs the Lagrangian heuristic, the feedback and the polish; whole gives the solver the whole linearised model with tracks and platforms, and cancels nothing.")]
    public Method Method { get; init; }

    [Description("The profit structures of the first round. Default: the nine of the thesis.")]
    public IReadOnlyList<StructureOptions>? Structures { get; init; }

    [Description("What the Lagrangian heuristic gains by running a train. Default: 4000 in the fast lane and else 3600, divided by the fewest trains between two of its stops.")]
    public Weight? TrainProfit { get; init; }

    [Description("The most subgradient iterations for each profit structure.")]
    [Range(1, 100_000)]
    public int MaxIterations { get; init; } = 250;

    [Description("Chooses further profit structures from what passengers lost.")]
    [DefaultExtensions(OriginPenalties.Name)]
    public IProfitFeedback Feedback { get; init; } = new OriginPenalties(new());

    [Description("The most rounds of feedback.")]
    [Range(0, 1000)]
    public int FeedbackRounds { get; init; } = 3;

    [Description("Whether the result is then annealed on the true objective, free of the limits on shift and stretch, and cancelled trains are put back where they fit.")]
    public bool Polish { get; init; } = true;

    [Description("The price of cancelling a train, in passenger minutes, beyond what its passengers lose.")]
    public Weight CancelWeight { get; init; } = new(1e6);

    [Description("Routes, reductions and the start of the model that whole solves.")]
    public LinearisedOptions Linearised { get; init; } = new();

    public IEnumerable<ProfitStructure> FirstStructures(Duration period) => Structures?.Select(structure => structure.Structure()) ?? (
        from limits in new[] { (Shift: 5, Stretch: 5), (Shift: 10, Stretch: 5), (Shift: 5, Stretch: 10) }
        from shiftPenalty in ImmutableArray.Create(20, 15, 10)
        let minute = Math.Min(period.Seconds / 30, 60)
        select new ProfitStructure(shiftPenalty, 30 - shiftPenalty, new(limits.Shift * minute), new(limits.Stretch * minute)));

    public override IEnumerable<OptionProblem> Validate(Plan plan) =>
        [.. base.Validate(plan), .. Structures is [] ? new OptionProblem[] { new(nameof(Structures), "structures is empty", "List at least one, or leave the key out.") } : []];
}
