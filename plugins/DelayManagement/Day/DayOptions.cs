using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Solving;

namespace Railtakt.DelayManagement.Day;

/// <summary>What both steps need to know of the day.</summary>
internal record DayOptions : IExtensionOptions
{
    protected static readonly Duration LongestSpan = Duration.Hours(24);

    [Description("Trains that start within this time from 0:00 run. Their runs are numbered from 1.")]
    public Duration Horizon { get; init; } = Duration.Hours(4);

    [Description("Today's delays: a list, or the file of a table with these columns. Without it they are drawn.")]
    public IReadOnlyList<SourceDelay>? Delays { get; init; }

    [Description("How delays are drawn from the seed. With \"delays\", it adds to them only if it is given.")]
    public DrawOptions? Draw { get; init; }

    [Description("search is quick at any size; whole also gives the whole model to the solver; auto does so where it is small.")]
    public SearchMethod Method { get; init; }

    public virtual IEnumerable<OptionProblem> Validate(Plan plan) => Horizon > Duration.Zero && Horizon <= LongestSpan
        ? []
        : [new(nameof(Horizon), $"the horizon cannot be {Horizon}", $"Write a duration up to {LongestSpan}.")];
}

internal sealed record SourceDelay : IExtensionOptions
{
    [Description("The train, by the id that it has when this step begins.")]
    public required string Train { get; init; }

    [Description("Where it arrives late, or leaves late if it starts there.")]
    public required PointId At { get; init; }

    [Description("By how much.")]
    public required Duration Delay { get; init; }

    [Description("Which of its runs, counted from 0:00.")]
    [Range(1, 10_000)]
    public int Run { get; init; } = 1;

    [Description("Which of its calls at that point.")]
    [Range(1, 1000)]
    public int Visit { get; init; } = 1;

    public SourceLocation Location { get; private set; }

    public void StatedAt(SourceLocation location) => Location = location;

    public IEnumerable<OptionProblem> Validate(Plan plan) => Delay <= Duration.Hours(24) ? [] : [new(nameof(Delay), $"the delay cannot be {Delay}", "Write at most 24h.")];
}

internal sealed record DrawOptions : IExtensionOptions
{
    [Description("The chance that an arrival at a stop is late.")]
    public Share Probability { get; init; } = Share.Percent(10);

    [Description("The least delay.")]
    public Duration Least { get; init; } = Duration.Minutes(1);

    [Description("The largest. All between are equally likely.")]
    public Duration Most { get; init; } = Duration.Minutes(5);

    public IEnumerable<OptionProblem> Validate(Plan plan) =>
        Least <= Most && Most <= Duration.Hours(24) ? [] : [new(nameof(Most), $"delays cannot be from {Least} to {Most}", "Put the shorter first, and write at most 24h.")];
}
