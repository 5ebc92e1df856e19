using System.ComponentModel;
using Railtakt.Events;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Forbids cancelling a train, or any part that closures leave of it. It may still be delayed, turned early or rerouted.")]
internal sealed class MustRun(MustRun.Options options) : IOperatingRule
{
    private const string Name = "must-run";

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        ImmutableArray<Decision> parts = [.. network.Services.Where(service => service.Train.Id == options.Train).Select(service => service.Runs)];
        return [new Quota(Name, options.Train.Value, parts, AtLeast: Math.Max(parts.Length, 1))];
    }

    public IEnumerable<Conflict> Check(Plan plan) => plan.Trains.Any(train => train.Id == options.Train || train.Original == options.Train)
        ? []
        : [new(Name, options.Train.Value, default, [options.Train], $"{options.Train} does not run")];

    public override string ToString() => $"{Name} of {options.Train}";

    public sealed record Options : IExtensionOptions
    {
        [Description("The planned train.")]
        public required TrainId Train { get; init; }
    }
}
