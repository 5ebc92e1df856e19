using System.ComponentModel;
using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Protects a connection: both trains call at the point, and the second waits for the first.")]
internal sealed class Connection(Connection.Options options) : IPlannerRule
{
    private const string Name = "connection";

    private readonly PlannedCall _arrival = new(options.From, options.At, IsArrival: true);
    private readonly PlannedCall _departure = new(options.To, options.At, IsArrival: false);

    public IEnumerable<Requirement> Require(EventNetwork network) =>
        (_arrival.In(network), _departure.In(network), Spare(network.Plan)) is ([({ IsRerouted: false } arrival, var arrives)], [({ IsRerouted: false } departure, var departs)], { } spare)
        ?
        [
            new Quota(Name, options.At.Value, [arrives, departs], AtLeast: 2),
            new Ordering(Name, options.At.Value, [], [new([new(arrival.Id, departure.Id, spare)])]),
        ]
        : [new Quota(Name, options.At.Value, [], AtLeast: 1)];

    public IEnumerable<Conflict> Check(Plan plan)
    {
        var planned = plan.Adjustment?.Planned ?? plan;
        var lost = (_arrival.TimeIn(plan) - _arrival.TimeIn(planned))?.Modulo(plan.Period) - (_departure.TimeIn(plan) - _departure.TimeIn(planned))?.Modulo(plan.Period);
        return lost <= Spare(planned) ? [] : [new(Name, options.At.Value, (_arrival.TimeIn(planned) ?? default).Within(plan.Period), [options.From, options.To], $"the {this} is broken")];
    }

    public IEnumerable<string> Losses(EventNetwork network, Closures closures) => [.. _arrival.Losses(network, closures), .. _departure.Losses(network, closures)];

    public override string ToString() => $"{Name} from {options.From} to {options.To} at {options.At}";

    // The connection is to the first departure after the planned arrival.
    private Duration? Spare(Plan planned) =>
        (_departure.TimeIn(planned) - _arrival.TimeIn(planned))?.Modulo(planned.Period) - (options.MinTransfer ?? (planned.Perception ?? Perception.Usual).MinTransfer);

    public sealed record Options : IExtensionOptions
    {
        [Description("The planned train that arrives.")]
        public required TrainId From { get; init; }

        [Description("The planned train that waits.")]
        public required TrainId To { get; init; }

        [Description("Where passengers change.")]
        public required PointId At { get; init; }

        [Description("The least time from the one's arrival to the other's departure. Default: as in an earlier spot, else 3min.")]
        public Duration? MinTransfer { get; init; }

        public IEnumerable<OptionProblem> Validate(Plan plan) => [.. MustStop(new(From, At, true), plan, nameof(From)), .. MustStop(new(To, At, false), plan, nameof(To))];

        private static IEnumerable<OptionProblem> MustStop(PlannedCall call, Plan plan, string property) => call.CallIn(plan) is { Stops: false }
            ? [new(property, $"{call.Train} passes {call.Point} without stopping", "Name a point where both trains stop.")]
            : call.Validate(plan, property);
    }
}
