using System.ComponentModel;
using Railtakt.Core.Editing;
using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

[Extension(Name, "Fixes a whole train as planned, or its times at one point.")]
internal sealed class Pin(Pin.Options options) : IPlannerRule
{
    private const string Name = "pin";

    public bool KnowsDates => true;

    public IEnumerable<Requirement> Require(EventNetwork network) =>
        Runs.Named(options.Train, network.Plan).SelectMany(train => Require(network, train));

    public IEnumerable<Conflict> Check(Plan plan) =>
        from train in Runs.Named(options.Train, plan)
        where !Holds(plan, train)
        select new Conflict(Name, PlaceOf(train), default, [train], $"the {this} does not hold");

    public IEnumerable<string> Losses(EventNetwork network, Closures closures) =>
        Runs.Named(options.Train, network.Plan).SelectMany(train => Losses(network, closures, train));

    public override string ToString() => $"pin of {options.Train}{(options.At is { } point ? $" at {point}" : "")}"
        + (options.Arrival is { } arrival ? $", arriving {arrival}" : "")
        + (options.Departure is { } departure ? $", leaving {departure}" : "");

    // Null if it has lost some of them.
    private static List<Leg>? WholeWay(EventNetwork network, TrainId train)
    {
        var legs = network.Services.Where(service => service.Train.Id == train).SelectMany(service => service.Legs)
            .Where(leg => !leg.Arrival.IsRerouted).ToList();
        return legs is [var first, ..] && legs.Count == first.Train.Calls.Length - 1 ? legs : null;
    }

    private string PlaceOf(TrainId train) => options.At?.Value ?? train.Value;

    private IEnumerable<Requirement> Require(EventNetwork network, TrainId train)
    {
        if (options.At is { } point)
        {
            return Times(network.Plan, train, point).SelectMany(pin => Fix(train, pin.Call.In(network), end => Target(end, pin.Time)));
        }

        return WholeWay(network, train) is { } legs
            ? legs.SelectMany(leg =>
                new[] { leg.Departure, leg.Arrival }.SelectMany(end => Fix(train, [(end, leg.Runs)], _ => end.Planned)))
            : [new Quota(Name, PlaceOf(train), [], AtLeast: 1)];

        Instant Target(TrainEvent end, Instant time) => end.Planned + Until(time, end.Planned, end.Train, network.Plan);
    }

    // A time that is not given is the planned one, and needs no reading by the clock.
    private Duration Until(Instant pinned, Instant time, Train train, Plan plan) =>
        (options.Arrival ?? options.Departure) is null ? (pinned - time).Modulo(plan.Period) : Runs.Until(pinned, time, train, plan);

    private bool Holds(Plan plan, TrainId id)
    {
        var planned = plan.Adjustment?.Planned ?? plan;
        return options.At is { } point
            ? Times(planned, id, point).All(pin => pin.Call.TimeIn(plan) is { } time
                && Until(pin.Time, time, plan.PartsOf(id)[0], plan) == Duration.Zero)
            : planned.Trains.Where(train => train.Id == id)
                .All(train => plan.Trains.Any(other => other.Id == id && Path(other).SequenceEqual(Path(train))));

        static IEnumerable<(PointId, Instant, Instant)> Path(Train train) => train.Calls.Select(call => (call.Point, call.Arrival, call.Departure));
    }

    private IEnumerable<string> Losses(EventNetwork network, Closures closures, TrainId train)
    {
        if (options.At is not { } point)
        {
            return WholeWay(network, train) is null ? [closures.WhyNotAsPlanned(train)] : [];
        }

        var calls = Times(network.Plan, train, point).Select(pin => pin.Call).ToList();
        var losses = calls.SelectMany(call => call.Losses(network, closures));
        return calls.Count == 2 && calls.FindAll(call => call.In(network).Count > 0) is [var left]
            ? losses.Select(loss => $"{loss} Give the pin only {(left.IsArrival ? "an arrival" : "a departure")}.")
            : losses;
    }

    // One of the events takes place, and at its time.
    private IEnumerable<Requirement> Fix(TrainId train, List<(TrainEvent Event, Decision Runs)> candidates,
        Func<TrainEvent, Instant> timeOf)
    {
        yield return new Quota(Name, PlaceOf(train), [.. candidates.Select(candidate => candidate.Runs)], AtLeast: 1);
        foreach (var (end, runs) in candidates)
        {
            var target = Moment.At(timeOf(end));
            var exactly = new Order([Precedence.Of(target, end.Time), Precedence.Of(end.Time, target)]);
            yield return new Ordering(Name, PlaceOf(train), end.IsRerouted ? [runs] : [], [exactly]);
        }
    }

    // The times given, or else those planned.
    private IEnumerable<(PlannedCall Call, Instant Time)> Times(Plan planned, TrainId train, PointId point)
    {
        foreach (var (isArrival, given) in new[] { (true, options.Arrival), (false, options.Departure) })
        {
            var call = new PlannedCall(train, point, isArrival);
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

        [Description("When it arrives there, in any period, or on any day.")]
        public Instant? Arrival { get; init; }

        [Description("When it leaves there, in any period, or on any day.")]
        public Instant? Departure { get; init; }

        public IEnumerable<OptionProblem> Validate(Plan plan) =>
            Runs.Named(Train, plan).Select(train => Validate(plan, train).ToList()).FirstOrDefault(problems => problems.Count > 0) ?? [];

        private IEnumerable<OptionProblem> Validate(Plan plan, TrainId train)
        {
            if (At is not { } point)
            {
                return (Arrival ?? Departure) is null ? [] : [new(nameof(Train), "a pinned time needs a point", "Add \"at\".")];
            }

            bool[] arrivals = (Arrival, Departure) switch
            {
                (null, null) => [plan.PartsOf(train) is not [var first, ..] || first.Calls[0].Point != point],
                (_, null) => [true],
                (null, _) => [false],
                _ => [true, false],
            };
            return arrivals.SelectMany(isArrival => new PlannedCall(train, point, isArrival).Validate(plan, nameof(At)));
        }
    }
}
