using System.ComponentModel;
using Railtakt.Core.Checking;
using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

[Extension(Name, "Keeps trains on one track apart and in order. Always in force; name it to ask for a longer headway somewhere.")]
internal sealed class HeadwayRule(HeadwayRule.Options options) : IOperatingRule
{
    public const string Name = "headway";

    private const int TracksForLanes = 4;

    public bool KnowsDates => true;

    public IEnumerable<Conflict> Check(Plan plan) => HeadwayCheck.Find(plan, options.Minimum ?? plan.Norms.Headway, options.Between?.Sections.ToHashSet());

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var (headway, period) = (options.Minimum ?? network.Plan.Norms.Headway, network.Plan.Period);
        var open = new Availability(network.Plan);
        var links = VehicleLinks.Of(network.Plan);
        foreach (var (one, other, section, place) in LegPairs.On(network, options.Between, headway))
        {
            if (!LegPairs.RunSameWay(one, other) || (network.Plan.Dates is not null && StaysAhead(one, other, headway)))
            {
                continue;
            }

            if (!one.Departure.IsRerouted && links.Movement(one.Departure.InPlan) == links.Movement(other.Departure.InPlan))
            {
                continue;
            }

            if ((one.Train.Lane == other.Train.Lane ? [] : LegPairs.WithTracks(TracksForLanes, one, other, section, open)) is not { } apart)
            {
                continue;
            }

            var entry = new Gap(one.Departure.Time, other.Departure.Time, headway, period - headway);
            var exit = entry with { From = one.Arrival.Time, To = other.Arrival.Time };
            var orders = network.Orders(entry, exit);
            if (LegPairs.MayKeepConflict(one, other, network) && !orders.Any(HoldsAsPlanned)
                && (section.Tracks < TracksForLanes || one.Train.Lane == other.Train.Lane))
            {
                orders = [.. KeptOrders(entry, exit, period), .. orders];
            }

            yield return LegPairs.Between(one, other, Name, place, orders.AddRange(apart));
        }
    }

    private static bool StaysAhead(Leg one, Leg other, Duration headway) =>
        other.Departure.Planned - one.Departure.Planned >= headway + one.Departure.MaxDelay
        && other.Arrival.Planned - one.Arrival.Planned >= headway + one.Arrival.MaxDelay;

    private static bool HoldsAsPlanned(Order order) => order.Precedences.All(precedence => precedence.Slack >= Duration.Zero);

    // The planned order at each end. A tie at one end follows the other end; a tie at both allows either order.
    private static IEnumerable<Order> KeptOrders(Gap entry, Gap exit, Duration period)
    {
        var choices = (from atEntry in Offsets(entry) from atExit in Offsets(exit) select (atEntry, atExit)).ToList();
        return choices.GroupBy(choice => Math.Abs(choice.atEntry - choice.atExit)).OrderBy(overtakings => overtakings.Key).First()
            .Select(choice => new Order([.. KeptGap.At(entry, choice.atEntry, period), .. KeptGap.At(exit, choice.atExit, period)], choice.atEntry));

        IEnumerable<int> Offsets(Gap gap) => KeptGap.PlannedOffsets(gap.To.Planned - gap.From.Planned, period);
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("Where. Default: everywhere.")]
        public Way? Between { get; init; }

        [Description("The headway there. Default: the one under rules, which applies in any case.")]
        public Duration? Minimum { get; init; }
    }
}
