using System.ComponentModel;

namespace Railtakt.Engine.Scenarios;

/// <summary>One entry of a scenario's <c>junctions</c>.</summary>
internal sealed record JunctionOptions : IExtensionOptions
{
    [Description("The point where lines merge.")]
    public required PointId At { get; init; }

    [Description("The neighbour on the one line. Default: any.")]
    public PointId? From { get; init; }

    [Description("The neighbour on the other line. Default: any.")]
    public PointId? With { get; init; }

    [Description("The least time between arrivals from the two. Default: the headway under rules.")]
    public Duration? Headway { get; init; }

    public IEnumerable<OptionProblem> Validate(Plan plan) => ToJunction().ProblemOn(plan.Infrastructure) is { } problem ? [problem] : [];

    public Junction ToJunction() => new(At, From, With, Headway);
}
