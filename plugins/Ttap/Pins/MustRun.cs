using System.ComponentModel;
using Railtakt.Core.Editing;
using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Forbids cancelling a train, or any part that closures leave of it. It may still be delayed, turned early or rerouted.")]
internal sealed class MustRun(MustRun.Options options) : IPlannerRule
{
    private const string Name = "must-run";

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var parts = PartsIn(network);
        return [new Quota(Name, options.Train.Value, parts, AtLeast: Math.Max(parts.Length, 1))];
    }

    public IEnumerable<Conflict> Check(Plan plan) => plan.PartsOf(options.Train).Count > 0 ? [] : [new(Name, options.Train.Value, default, [options.Train], $"{options.Train} does not run")];

    public IEnumerable<string> Losses(EventNetwork network, Closures closures) => PartsIn(network).IsEmpty ? [closures.WhyNotAsPlanned(options.Train)] : [];

    public override string ToString() => $"{Name} of {options.Train}";

    private ImmutableArray<Decision> PartsIn(EventNetwork network) =>
        [.. network.Plan.PartsOf(options.Train).Join(network.Services, part => part.Id, service => service.Train.Id, (_, service) => service.Runs)];

    public sealed record Options : IExtensionOptions
    {
        [Description("The planned train.")]
        public required TrainId Train { get; init; }
    }
}
