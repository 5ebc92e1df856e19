using System.ComponentModel;
using Railtakt.Core.Editing;

namespace Railtakt.Ttap;

internal sealed record TtapOptions : IExtensionOptions
{
    [Description("How late any arrival or departure may be.")]
    public Duration MaxDelay { get; init; } = Duration.Minutes(10);

    [Description("The price of cancelling a train, or a part that a closure leaves of one.")]
    public Weight CancelWeight { get; init; } = new(1e6);

    [Description("The price of each second by which a train arrives late at a stop.")]
    public Weight DelayWeight { get; init; } = new(1);

    [Description("Further terms, added to the delay and cancellation costs.")]
    public IReadOnlyList<IObjectiveTerm> ObjectiveTerms { get; init; } = [];

    [Description("Which short-turned train leaves as which, and whether it is shunted.")]
    [DefaultExtensions("mixed")]
    public ITurnaroundStrategy Turnarounds { get; init; } = new Turnarounds.Mixed(new());

    [Description("Whether trains are paired on their planned times, before optimising, or on their adjusted times, after.")]
    public PairingTime PairTurnarounds { get; init; }

    [Description("Whether conflicts in the planned timetable may stay, no worse than planned, or are removed.")]
    public ExistingConflicts ExistingConflicts { get; init; }

    [Description("Passes that shrink the model, in order.")]
    [DefaultExtensions("merge-through-events", "drop-headways")]
    public IReadOnlyList<IAggregationPass> Aggregation { get; init; } = [new Aggregation.MergeThroughEvents(), new Aggregation.DropHeadways()];

    [Description("Give the solver constraints only once they are broken, group by group, or all at once.")]
    public Method Method { get; init; }

    [Description("Stop when the result is proven to be this close to the best possible.")]
    public Share Gap { get; init; } = Share.Percent(0.1m);

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (MaxDelay >= plan.Period)
        {
            yield return new(nameof(MaxDelay), $"max_delay is {MaxDelay}, and the timetable repeats every {plan.Period}", "Set max_delay below the period.");
        }

        foreach (var turnaround in plan.Turnarounds.Where(turnaround => turnaround.Shunted))
        {
            if (plan.Infrastructure[plan.Train(turnaround.Arriving).Calls[^1].Point] is { HasSiding: false } point)
            {
                yield return new("", $"the network shunts {turnaround.Arriving} at {point.Id}, which has no siding", "Set the point's shunt to yes, or the turnaround's shunted to no.");
            }
        }
    }
}

internal enum PairingTime
{
    Before,
    After,
}

internal enum Method
{
    Lazy,
    Whole,
}
