using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Input;
using Railtakt.Core.Solving;

namespace Railtakt.DelayManagement.Day;

/// <summary>What both steps need to know of the day.</summary>
internal record DayOptions : IExtensionOptions
{
    /// <summary>No duration of a day is longer, which keeps sums of them from overflowing.</summary>
    public static readonly Duration LongestSpan = Duration.Hours(24);

    protected static readonly Duration Second = new(1);

    [Description("Trains that start within this time run, and on real days those under way. A period's runs are numbered from 1.")]
    public Duration Horizon { get; init; } = Duration.Hours(4);

    [Description("On real days, when the horizon begins. Default: the hour of the first delayed train, else of the first works or train.")]
    public TypedMoment? From { get; init; }

    [Description("Today's delays: a list, or the file of a table with these columns. Without it they are drawn.")]
    public IReadOnlyList<SourceDelay>? Delays { get; init; }

    [Description("How delays are drawn from the seed. With \"delays\", it adds to them only if it is given.")]
    public DrawOptions? Draw { get; init; }

    [Description("Whether headways and single track hold outside the block sections. In Dollevoet et al. (2012) they do not.")]
    public bool OpenLine { get; init; } = true;

    [Description("Arrivals that are less late than this are punctual.")]
    public Duration PunctualWithin { get; init; } = Duration.Minutes(5);

    [Description("search is quick at any size; whole also gives the whole model to the solver; auto does so where it is small.")]
    public SearchMethod Method { get; init; }

    /// <summary>Requires a duration from <paramref name="least"/> to <see cref="LongestSpan"/>.</summary>
    public static IEnumerable<OptionProblem> Span(string option, Duration value, Duration least) =>
        value >= least && value <= LongestSpan ? [] : [new(option, $"this cannot be {value}", $"Write a duration from {least} to {LongestSpan}.")];

    public virtual IEnumerable<OptionProblem> Validate(Plan plan) => Span(nameof(Horizon), Horizon, Second);

    /// <summary>Not part of <see cref="Validate"/>, since a plan may get its dates only after an earlier step.</summary>
    /// <exception cref="BadInputException">There is a <see cref="From"/>, and the plan has no dates.</exception>
    public void RequireDatesIn(Plan plan)
    {
        if (From is not null && plan.Dates is null)
        {
            const string Remedy = "Give the network its days, or leave from out.";
            throw new BadInputException(SourceLocation.ThisStep, "from needs a timetable for real days, and this one has no dates", Remedy);
        }
    }
}

internal sealed record SourceDelay : IExtensionOptions
{
    [Description("The train as it was planned, a part of it that ttap has named, one run, as in NAME#2, or on real days its number.")]
    public required string Train { get; init; }

    [Description("Where it arrives late, or leaves late if it starts there.")]
    public required PointId At { get; init; }

    [Description("By how much.")]
    public required Duration Delay { get; init; }

    [Description("Which of its runs: 1 is the one at the times of the timetable, 2 is a period later. On real days, 1 is the first.")]
    [Range(1, 10_000)]
    public int Run { get; init; } = 1;

    [Description("Which of its calls at that point.")]
    [Range(1, 1000)]
    public int Visit { get; init; } = 1;

    public SourceLocation Location { get; private set; }

    public void StatedAt(SourceLocation location) => Location = location;

    public IEnumerable<OptionProblem> Validate(Plan plan) => DayOptions.Span(nameof(Delay), Delay, Duration.Zero);
}

internal sealed record DrawOptions : IExtensionOptions
{
    [Description("The chance that an arrival at a stop is late.")]
    public Share Probability { get; init; } = Share.Percent(10);

    [Description("The least delay.")]
    public Duration MinDelay { get; init; } = Duration.Minutes(1);

    [Description("The largest. All between are equally likely.")]
    public Duration MaxDelay { get; init; } = Duration.Minutes(5);

    public IEnumerable<OptionProblem> Validate(Plan plan) => DayOptions.Span(nameof(MaxDelay), MaxDelay, MinDelay);
}
