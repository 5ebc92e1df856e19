using System.ComponentModel;
using Railtakt.Core.Editing;
using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Forbids cancelling a train, or any part that closures leave of it. It may still be delayed, turned early or rerouted.")]
internal sealed class MustRun(MustRun.Options options) : IPlannerRule
{
    private const string Name = "must-run";

    public bool KnowsDates => true;

    public IEnumerable<Requirement> Require(EventNetwork network) =>
        from train in Runs.Named(options.Train, network.Plan)
        let parts = PartsIn(network, train)
        select new Quota(Name, train.Value, parts, AtLeast: Math.Max(parts.Length, 1));

    public IEnumerable<Conflict> Check(Plan plan) =>
        from train in Runs.Named(options.Train, plan)
        where plan.PartsOf(train).Count == 0
        select new Conflict(Name, train.Value, default, [train], $"{train} does not run");

    public IEnumerable<string> Losses(EventNetwork network, Closures closures) =>
        Runs.Named(options.Train, network.Plan).Where(train => PartsIn(network, train).IsEmpty).Select(closures.WhyNotAsPlanned);

    public override string ToString() => $"{Name} of {options.Train}";

    private static ImmutableArray<Decision> PartsIn(EventNetwork network, TrainId train) =>
        [.. network.Plan.PartsOf(train).Join(network.Services, part => part.Id, service => service.Train.Id, (_, service) => service.Runs)];

    public sealed record Options : IExtensionOptions
    {
        [Description("The planned train.")]
        public required TrainId Train { get; init; }
    }
}
