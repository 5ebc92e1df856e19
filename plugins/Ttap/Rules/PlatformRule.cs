using System.ComponentModel;
using Railtakt.Core.Checking;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Rules;

[Extension(Name, "Allows no more trains at a point than it has open platforms. Always in force; name it to ask for a longer clearance somewhere.")]
internal sealed class PlatformRule(PlatformRule.Options options) : IOperatingRule
{
    public const string Name = "platforms";

    public bool KnowsDates => true;

    public IEnumerable<Conflict> Check(Plan plan) =>
        PlatformCheck.Find(
            plan, options.Clearance ?? plan.Norms.PlatformClearance, options.At is { } point ? new HashSet<PointId> { point } : null);

    public IEnumerable<Requirement> Require(EventNetwork network) => network.Plan.Dates is null ? InPeriod(network) : OnDays(network);

    private IEnumerable<Requirement> OnDays(EventNetwork network)
    {
        var (plan, open) = (network.Plan, new Availability(network.Plan));
        var shared = new SharedStays(network);
        foreach (var point in network.Stays.Where(stays => (options.At ?? stays.Key) == stays.Key && open.Platforms(stays.Key) is not null))
        {
            var built = plan.Infrastructure[point.Key].Platforms ?? int.MaxValue;
            var kept = network.ExistingConflicts == ExistingConflicts.Keep
                ? DayIndex.Of(plan.BeforeMeasures ?? plan).StaysAt(point.Key)
                : [];
            var planned = shared.Once(WithClearance(kept, plan));
            var usual = Math.Max(built, Slices.Peak(planned));
            var all = new Capacity(Name, point.Key.Value, usual, shared.Once(WithClearance(point, plan)));
            var lowered = open.At(point.Key)
                .SelectMany(work => work.During ?? [TimeWindow.Always], (work, window) => (window, work.OpenPlatforms));
            foreach (var slice in Slices.Of(all, network, [.. lowered]))
            {
                yield return slice;
            }

            // A planned peak that takes a passing train to reach gives no room for one more that stops.
            var stopping = Math.Max(built, Slices.Peak(planned.RemoveAll(stay => stay.IsPass)));
            var ofStops = all with { Limit = stopping, Stays = all.Stays.RemoveAll(stay => stay.IsPass) };
            foreach (var slice in stopping < usual ? Slices.Of(ofStops, network, []) : [])
            {
                yield return slice;
            }
        }
    }

    private IEnumerable<Requirement> InPeriod(EventNetwork network)
    {
        var (plan, open) = (network.Plan, new Availability(network.Plan));
        var planned = network.ExistingConflicts == ExistingConflicts.Keep ? WithoutPossessions(plan) : null;
        var shared = new SharedStays(network);
        foreach (var stays in network.Stays.Where(stays => options.At is null || stays.Key == options.At))
        {
            if (open.Platforms(stays.Key) is { } platforms)
            {
                var plannedPeak = planned is null || open.IsPossessed(stays.Key) ? 0 : PeakAt(stays.Key, planned);
                var limit = Math.Max(platforms, plannedPeak);
                yield return new Capacity(Name, stays.Key.Value, limit, shared.Once(WithClearance(stays, plan)));
            }
        }

        int PeakAt(PointId point, Undisturbed usual) =>
            Crowding.Peak(usual.Shared.Once(WithClearance(usual.Network.Stays[point], plan)), usual.Schedule, plan.Period).Load;
    }

    private static Undisturbed WithoutPossessions(Plan plan)
    {
        plan = (plan.BeforeMeasures ?? plan) with { Possessions = [] };
        ImmutableArray<Stretch> stretches = [.. plan.Trains.Select(train => new Stretch(train.Id, train, 0, train.Calls.Length - 1))];
        var network = NetworkBuilder.Build(plan, stretches, Pairing.Inherited(plan, stretches), new()).Network;
        return new(network, Schedule.Preferred(network), new(network));
    }

    private ImmutableArray<Stay> WithClearance(IEnumerable<Stay> stays, Plan plan)
    {
        var clearance = options.Clearance ?? plan.Norms.PlatformClearance;
        return [.. stays.Select(stay => stay with { End = stay.End + clearance, Shortest = stay.Shortest + clearance })];
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("Where. Default: everywhere.")]
        public PointId? At { get; init; }

        [Description("How long a platform there stays taken after a departure. Default: the one under rules, which applies in any case.")]
        public Duration? Clearance { get; init; }
    }

    private sealed record Undisturbed(EventNetwork Network, Schedule Schedule, SharedStays Shared);
}
