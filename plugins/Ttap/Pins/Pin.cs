using System.ComponentModel;
using Railtakt.Core.Editing;
using Railtakt.Events;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Fixes a whole train as planned, or its times at one point.")]
internal sealed class Pin(Pin.Options options) : IOperatingRule
{
    private const string Name = "pin";

    private string Place => options.At?.Value ?? options.Train.Value;

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var legs = network.Legs.Where(leg => leg.Train.Id == options.Train && !leg.Arrival.IsRerouted).ToList();
        var (planned, period) = (network.Plan.Train(options.Train), network.Plan.Period);
        var pinned = options.At is { } point
            ? Times(network.Plan, point).Select(pin => (Found: pin.Call.In(network), pin.Time)).ToList()
            : [.. legs.SelectMany(leg => new[] { leg.Departure, leg.Arrival }.Select(end => (new List<(TrainEvent, Decision)> { (end, leg.Runs) }, end.Planned)))];
        if (options.At is null && legs.Count < planned.Calls.Length - 1)
        {
            yield return new Quota(Name, Place, [], AtLeast: 1);
        }

        foreach (var (found, time) in pinned)
        {
            yield return new Quota(Name, Place, [.. found.Select(one => one.Runs)], AtLeast: 1);
            foreach (var (end, runs) in found)
            {
                var target = Moment.At(end.Planned + (time - end.Planned).Modulo(period));
                yield return new Ordering(Name, Place, end.IsRerouted ? [runs] : [], [new([Precedence.Of(target, end.Time), Precedence.Of(end.Time, target)])]);
            }
        }
    }

    public IEnumerable<Conflict> Check(Plan plan)
    {
        var planned = plan.Adjustment?.Planned ?? plan;
        var holds = options.At is { } point
            ? Times(planned, point).All(pin => pin.Call.TimeIn(plan)?.Within(plan.Period) == pin.Time.Within(plan.Period))
            : planned.Trains.Where(train => train.Id == options.Train).All(train => plan.Trains.Any(other => other.Id == train.Id && Path(other).SequenceEqual(Path(train))));
        return holds ? [] : [new(Name, Place, default, [options.Train], $"the {this} does not hold")];

        static IEnumerable<(PointId, Instant, Instant)> Path(Train train) => train.Calls.Select(call => (call.Point, call.Arrival, call.Departure));
    }

    public override string ToString() => $"pin of {options.Train}{(options.At is { } point ? $" at {point}" : "")}"
        + (options.Arrival is { } arrival ? $", arriving {arrival}" : "") + (options.Departure is { } departure ? $", leaving {departure}" : "");

    // The times given, or else those planned.
    private IEnumerable<(PlannedCall Call, Instant Time)> Times(Plan planned, PointId point)
    {
        foreach (var (isArrival, given) in new[] { (true, options.Arrival), (false, options.Departure) })
        {
            var call = new PlannedCall(options.Train, point, isArrival);
            if (((options.Arrival ?? options.Departure) is null ? call.TimeIn(planned) : given) is { } time)
            {
                yield return (call, time);
            }
        }
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("The planned train.")]
        public required TrainId Train { get; init; }

        [Description("Only its times at this point; without arrival or departure, the planned ones.")]
        public PointId? At { get; init; }

        [Description("When it arrives there, in any period.")]
        public Instant? Arrival { get; init; }

        [Description("When it leaves there, in any period.")]
        public Instant? Departure { get; init; }

        public IEnumerable<OptionProblem> Validate(Plan plan) => (At, Arrival ?? Departure) switch
        {
            (null, null) => [],
            (null, _) => [new(nameof(Train), "a pinned time needs a point", "Add \"at\".")],
            ({ } point, null) => new PlannedCall(Train, point, IsArrival: plan.Train(Train).Calls[0].Point != point).Validate(plan, nameof(At)),
            ({ } point, _) => [.. Arrival is null ? [] : new PlannedCall(Train, point, true).Validate(plan, nameof(At)), .. Departure is null ? [] : new PlannedCall(Train, point, false).Validate(plan, nameof(At))],
        };
    }
}
