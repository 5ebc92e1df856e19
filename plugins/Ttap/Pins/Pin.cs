using System.ComponentModel;
using Railtakt.Core.Editing;
using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Fixes a whole train as planned, or its times at one point.")]
internal sealed class Pin(Pin.Options options) : IPlannerRule
{
    private const string Name = "pin";

    private string Place => options.At?.Value ?? options.Train.Value;

    public IEnumerable<Requirement> Require(EventNetwork network) => options.At is { } point
        ? Times(network.Plan, point).SelectMany(pin => Fix(pin.Call.In(network), pin.Time, network.Plan.Period))
        : WholeWay(network) is { } legs
            ? legs.SelectMany(leg => new[] { leg.Departure, leg.Arrival }.SelectMany(end => Fix([(end, leg.Runs)], end.Planned, network.Plan.Period)))
            : [new Quota(Name, Place, [], AtLeast: 1)];

    public IEnumerable<Conflict> Check(Plan plan)
    {
        var planned = plan.Adjustment?.Planned ?? plan;
        var holds = options.At is { } point
            ? Times(planned, point).All(pin => pin.Call.TimeIn(plan)?.Within(plan.Period) == pin.Time.Within(plan.Period))
            : planned.Trains.Where(train => train.Id == options.Train).All(train => plan.Trains.Any(other => other.Id == train.Id && Path(other).SequenceEqual(Path(train))));
        return holds ? [] : [new(Name, Place, default, [options.Train], $"the {this} does not hold")];

        static IEnumerable<(PointId, Instant, Instant)> Path(Train train) => train.Calls.Select(call => (call.Point, call.Arrival, call.Departure));
    }

    public IEnumerable<string> Losses(EventNetwork network, Closures closures)
    {
        if (options.At is not { } point)
        {
            return WholeWay(network) is null ? [closures.WhyNotAsPlanned(options.Train)] : [];
        }

        var calls = Times(network.Plan, point).Select(pin => pin.Call).ToList();
        var losses = calls.SelectMany(call => call.Losses(network, closures));
        return calls.Count == 2 && calls.FindAll(call => call.In(network).Count > 0) is [var left]
            ? losses.Select(loss => $"{loss} Give the pin only {(left.IsArrival ? "an arrival" : "a departure")}.")
            : losses;
    }

    public override string ToString() => $"pin of {options.Train}{(options.At is { } point ? $" at {point}" : "")}"
        + (options.Arrival is { } arrival ? $", arriving {arrival}" : "") + (options.Departure is { } departure ? $", leaving {departure}" : "");

    // Null if it has lost some of them.
    private List<Leg>? WholeWay(EventNetwork network)
    {
        var legs = network.Legs.Where(leg => leg.Train.Id == options.Train && !leg.Arrival.IsRerouted).ToList();
        return legs is [var first, ..] && legs.Count == first.Train.Calls.Length - 1 ? legs : null;
    }

    // One of the events takes place, and at this time of the period.
    private IEnumerable<Requirement> Fix(List<(TrainEvent Event, Decision Runs)> candidates, Instant time, Duration period)
    {
        yield return new Quota(Name, Place, [.. candidates.Select(candidate => candidate.Runs)], AtLeast: 1);
        foreach (var (end, runs) in candidates)
        {
            var target = Moment.At(end.Planned + (time - end.Planned).Modulo(period));
            yield return new Ordering(Name, Place, end.IsRerouted ? [runs] : [], [new([Precedence.Of(target, end.Time), Precedence.Of(end.Time, target)])]);
        }
    }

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
