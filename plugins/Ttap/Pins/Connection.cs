using System.ComponentModel;
using Railtakt.Core.Editing;
using Railtakt.Core.Passengers;
using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Protects a connection: both trains call at the point, and the second waits for the first.")]
internal sealed class Connection(Connection.Options options) : IPlannerRule
{
    private const string Name = "connection";

    private static readonly Duration LongestOnDays = Duration.Hours(4);

    public bool KnowsDates => true;

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var transfers = TransfersIn(network.Plan);
        return Pairs(network.Plan).SelectMany(pair => Require(network, pair, transfers));
    }

    public IEnumerable<Conflict> Check(Plan plan)
    {
        var planned = plan.Adjustment?.Planned ?? plan;
        var transfers = TransfersIn(planned);
        return
            from pair in Pairs(planned)
            where !(Delay(pair.Arrival) - Delay(pair.Departure) <= Spare(planned, pair, transfers))
            let time = (pair.Arrival.TimeIn(planned) ?? default).Within(plan.Period)
            select new Conflict(Name, options.At.Value, time, [pair.Arrival.Train, pair.Departure.Train], $"the {this} is broken");

        Duration? Delay(PlannedCall call) => (call.TimeIn(plan) - call.TimeIn(planned))?.Modulo(plan.Period);
    }

    public IEnumerable<string> Losses(EventNetwork network, Closures closures) =>
        Pairs(network.Plan).SelectMany(pair => pair.Arrival.Losses(network, closures).Concat(pair.Departure.Losses(network, closures)));

    public override string ToString() => $"{Name} from {options.From} to {options.To} at {options.At}";

    private IEnumerable<Requirement> Require(EventNetwork network, Pair pair, TransferTimes transfers) =>
        pair.Arrival.In(network) is [({ IsRerouted: false } arrival, var arrives)]
        && pair.Departure.In(network) is [({ IsRerouted: false } departure, var departs)]
        && Spare(network.Plan, pair, transfers) is { } spare
            ?
            [
                new Quota(Name, options.At.Value, [arrives, departs], AtLeast: 2),
                new Ordering(Name, options.At.Value, [], [new([new(arrival.Id, departure.Id, spare)])]) { IsWaitedFor = true },
            ]
            : [new Quota(Name, options.At.Value, [], AtLeast: 1)];

    // The connection is to the first departure after the planned arrival. On real days each run has its own, but for the last at night.
    private IEnumerable<Pair> Pairs(Plan plan)
    {
        if (plan.Dates is null)
        {
            return [new(new(options.From, options.At, IsArrival: true), new(options.To, options.At, IsArrival: false))];
        }

        for (; plan.Adjustment is { } adjustment; plan = adjustment.Planned)
        {
        }

        var departures = Runs.Named(options.To, plan).Select(train => new PlannedCall(train, options.At, IsArrival: false))
            .Select(call => (Call: call, Time: call.TimeIn(plan))).OrderBy(departure => departure.Time).ToList();
        return
            from train in Runs.Named(options.From, plan)
            let arrival = new PlannedCall(train, options.At, IsArrival: true)
            let time = arrival.TimeIn(plan)
            let longest = Duration.Min(Runs.Cycle(plan.PartsOf(train)[0], plan), LongestOnDays)
            from departure in departures.Where(departure => departure.Time >= time && departure.Time - time < longest).Take(1)
            select new Pair(arrival, departure.Call);
    }

    private Duration? Spare(Plan planned, Pair pair, TransferTimes transfers) =>
        (pair.Departure.TimeIn(planned) - pair.Arrival.TimeIn(planned))?.Modulo(planned.Period)
        - (options.MinTransfer ?? transfers.Between(pair.Arrival.Train, pair.Departure.Train, options.At));

    private static TransferTimes TransfersIn(Plan plan) => new(plan, (plan.Perception ?? Perception.Usual).MinTransfer);

    public sealed record Options : IExtensionOptions
    {
        [Description("The planned train that arrives.")]
        public required TrainId From { get; init; }

        [Description("The planned train that waits.")]
        public required TrainId To { get; init; }

        [Description("Where passengers change.")]
        public required PointId At { get; init; }

        [Description("The least time from the one's arrival to the other's departure. Default: the time that passengers need there.")]
        public Duration? MinTransfer { get; init; }

        public IEnumerable<OptionProblem> Validate(Plan plan)
        {
            List<OptionProblem> problems =
            [
                .. Runs.Named(From, plan).SelectMany(train => MustStop(new(train, At, true), plan, nameof(From))).Take(1),
                .. Runs.Named(To, plan).SelectMany(train => MustStop(new(train, At, false), plan, nameof(To))).Take(1),
            ];
            return problems.Count > 0 || new Connection(this).Pairs(plan).Any()
                ? problems
                : [new(nameof(To), $"{To} does not leave {At} soon after {From} arrives", "Name a later train.")];
        }

        private static IEnumerable<OptionProblem> MustStop(PlannedCall call, Plan plan, string property) => call.CallIn(plan) is { Stops: false }
            ? [new(property, $"{call.Train} passes {call.Point} without stopping", "Name a point where both trains stop.")]
            : call.Validate(plan, property);
    }

    private sealed record Pair(PlannedCall Arrival, PlannedCall Departure);
}
