using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Spot;

internal sealed record StructureOptions : IExtensionOptions
{
    [Description("Per minute by which a train starts earlier or later.")]
    [Range(0, 1e9)]
    public double ShiftPenalty { get; init; } = 15;

    [Description("Per minute by which its stops are longer.")]
    [Range(0, 1e9)]
    public double StretchPenalty { get; init; } = 15;

    [Description("The most shift, either way.")]
    public Duration MaxShift { get; init; } = Duration.Minutes(5);

    [Description("The most stretch, over all its stops.")]
    public Duration MaxStretch { get; init; } = Duration.Minutes(5);

    public ProfitStructure Structure() => new(ShiftPenalty, StretchPenalty, MaxShift, MaxStretch);

    public IEnumerable<OptionProblem> Validate(Plan plan) => (MaxShift * 2) + MaxStretch < plan.Period
        ? []
        : [new(nameof(MaxShift), $"twice max_shift plus max_stretch is {(MaxShift * 2) + MaxStretch}, and the timetable repeats every {plan.Period}", "Keep it below the period.")];
}
