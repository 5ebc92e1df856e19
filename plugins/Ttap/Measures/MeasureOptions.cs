using System.ComponentModel;
using Railtakt.Core.Input;

namespace Railtakt.Ttap.Measures;

/// <summary>What may be done to a passenger train beyond delaying, cutting and cancelling it.</summary>
internal sealed record MeasureOptions : IExtensionOptions
{
    private const string All = "all";

    [Description("The lines or types that are never diverted, or all.")]
    public IReadOnlyList<string> NoDiversions { get; init; } = [];

    [Description("The lines or types that never make an extra stop, or all.")]
    public IReadOnlyList<string> NoAddedStops { get; init; } = [];

    [Description("The lines or types that never leave out a stop, or all.")]
    public IReadOnlyList<string> NoSkippedStops { get; init; } = [];

    [Description("How late a diversion may make a train, before max_delay.")]
    public Duration MaxDetour { get; init; } = Duration.Minutes(30);

    [Description("What a train loses by braking for an extra stop and starting again.")]
    public Duration StopLoss { get; init; } = Duration.Minutes(1);

    [Description("How long an extra stop lasts.")]
    public Duration StopTime { get; init; } = Duration.Minutes(1);

    public MeasureRules Rules => new(
        train => Allows(NoDiversions, train), train => Allows(NoAddedStops, train), train => Allows(NoSkippedStops, train), MaxDetour);

    public static bool Allows(IReadOnlyList<string> forbidden, Train train) =>
        !train.IsFreight && !forbidden.Any(name => name == All || name == train.Line || name == train.Type);

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        var known = plan.Trains.SelectMany(train => new[] { train.Line, train.Type }).Append(All).ToHashSet();
        (string Property, IReadOnlyList<string> Names)[] lists =
            [(nameof(NoDiversions), NoDiversions), (nameof(NoAddedStops), NoAddedStops), (nameof(NoSkippedStops), NoSkippedStops)];
        return
            from list in lists
            from name in list.Names
            where !known.Contains(name)
            let remedy = Suggestion.For(name, known, "Name a line or a type, or write all.")
            select new OptionProblem(list.Property, $"no train has the line or type \"{name}\"", remedy);
    }
}
