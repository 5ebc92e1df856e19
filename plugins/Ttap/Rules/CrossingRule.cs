using System.ComponentModel;
using Railtakt.Core.Checking;
using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

[Extension(Name, "Makes opposing trains take turns on single track. Always in force; name it to ask for a longer margin somewhere.")]
internal sealed class CrossingRule(CrossingRule.Options options) : IOperatingRule
{
    public const string Name = "crossing";

    public bool KnowsDates => true;

    public IEnumerable<Conflict> Check(Plan plan) => CrossingCheck.Find(plan, options.Minimum ?? plan.Norms.Crossing, options.Between?.Sections.ToHashSet());

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var (margin, period) = (options.Minimum ?? network.Plan.Norms.Crossing, network.Plan.Period);
        var open = new Availability(network.Plan);
        foreach (var (one, other, section, place) in LegPairs.On(network, options.Between, margin, section => open.Tracks(section) <= 1))
        {
            if (LegPairs.RunSameWay(one, other) || LegPairs.WithTracks(2, one, other, section, open) is not { } apart)
            {
                continue;
            }

            // The other enters after this one has left, and leaves before this one enters again.
            var orders = network.Orders(new Gap(one.Arrival.Time, other.Departure.Time, margin, period), new Gap(one.Departure.Time, other.Arrival.Time, Duration.Zero, period - margin));
            if (LegPairs.MayKeepConflict(one, other, network) && section.Tracks == 1)
            {
                var kept = KeptGap.PlannedOffsets(other.Departure.Planned - one.Departure.Planned, period).Select(offset => new Order(
                    [
                        KeptGap.AsPlanned(Precedence.Of(one.Arrival.Time + margin, other.Departure.Time + (period * offset))),
                        KeptGap.AsPlanned(Precedence.Of(other.Arrival.Time + (period * offset) + margin, one.Departure.Time + period)),
                    ],
                    offset));
                orders = [.. kept.Concat(orders).DistinctBy(order => order.PeriodOffset)];
            }

            yield return LegPairs.Between(one, other, Name, place, orders.AddRange(apart));
        }
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("Where. Default: everywhere.")]
        public Way? Between { get; init; }

        [Description("The crossing margin there. Default: the one under rules, which applies in any case.")]
        public Duration? Minimum { get; init; }
    }
}
