using System.ComponentModel;
using Railtakt.Core.Checking;
using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

[Extension(Name, "Keeps trains on one track apart and in order. Always in force; name it to ask for a longer headway somewhere.")]
internal sealed class HeadwayRule(HeadwayRule.Options options) : IOperatingRule
{
    public const string Name = "headway";

    public IEnumerable<Conflict> Check(Plan plan) => HeadwayCheck.Find(plan, options.Minimum ?? plan.Norms.Headway, options.Between?.Sections.ToHashSet());

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var (headway, period) = (options.Minimum ?? network.Plan.Norms.Headway, network.Plan.Period);
        foreach (var (one, other, openTracks, place) in LegPairs.On(network, options.Between))
        {
            if (!ShareTrack(one, other, openTracks))
            {
                continue;
            }

            var entry = new Gap(one.Departure.Time, other.Departure.Time, headway, period - headway);
            var exit = entry with { From = one.Arrival.Time, To = other.Arrival.Time };
            var orders = network.Orders(entry, exit);
            if (LegPairs.MayKeepConflict(one, other, network) && !orders.Any(HoldsAsPlanned)
                && ShareTrack(one, other, network.Plan.Infrastructure[one.Section].Tracks))
            {
                orders = [.. KeptOrders(entry, exit, period), .. orders];
            }

            yield return new Ordering(Name, place, [one.Runs, other.Runs], orders);
        }
    }

    private static bool ShareTrack(Leg one, Leg other, int tracks) => LegPairs.RunSameWay(one, other) && (tracks < 4 || one.Train.Lane == other.Train.Lane);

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
