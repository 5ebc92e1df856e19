using System.ComponentModel;
using Railtakt.Core.Checking;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Rules;

[Extension(Name, "Allows no more trains at a point than it has open platforms. Always in force; name it to ask for a longer clearance somewhere.")]
internal sealed class PlatformRule(PlatformRule.Options options) : IOperatingRule
{
    public const string Name = "platforms";

    public IEnumerable<Conflict> Check(Plan plan) => PlatformCheck.Find(plan, options.Clearance ?? plan.Norms.PlatformClearance, options.At);

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var (plan, open) = (network.Plan, new Availability(network.Plan));
        var planned = network.ExistingConflicts == ExistingConflicts.Keep ? WithoutPossessions(plan) : null;
        foreach (var stays in network.Stays.Where(stays => options.At is null || stays.Key == options.At))
        {
            if (open.Platforms(stays.Key) is { } platforms)
            {
                var plannedPeak = planned is null || open.IsPossessed(stays.Key) ? 0 : Crowding.Peak(WithClearance(planned.Network.Stays[stays.Key], plan), planned.Schedule, plan.Period).Load;
                yield return new Capacity(Name, stays.Key.Value, Math.Max(platforms, plannedPeak), WithClearance(stays, plan));
            }
        }
    }

    private static Undisturbed WithoutPossessions(Plan plan)
    {
        plan = plan with { Possessions = [] };
        ImmutableArray<Stretch> stretches = [.. plan.Trains.Select(train => new Stretch(train.Id, train, 0, train.Calls.Length - 1))];
        var network = NetworkBuilder.Build(plan, stretches, Pairing.Inherited(plan, stretches), new()).Network;
        return new(network, Schedule.Preferred(network));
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

    private sealed record Undisturbed(EventNetwork Network, Schedule Schedule);
}
