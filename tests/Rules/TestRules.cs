using Railtakt.Core.Rules;
using Railtakt.Events;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Rules;

namespace Railtakt.Tests.Rules;

/// <summary>Rules of every shape. Each has a check that shares nothing with its requirements. Times are minutes.</summary>
internal static class TestRules
{
    public static IOperatingRule Headway(string way, int minutes) =>
        new HeadwayRule(new() { Between = Tiny.Way(way), Minimum = Duration.Minutes(minutes) });

    public static IOperatingRule Crossing(int minutes) => new CrossingRule(new() { Minimum = Duration.Minutes(minutes) });

    public static IOperatingRule Clearance(string at, int minutes) =>
        new PlatformRule(new() { At = new(at), Clearance = Duration.Minutes(minutes) });

    public static IOperatingRule Connection(string from, string to, string at, int minutes) =>
        new Connection(new() { From = from, To = to, At = new(at), MinTransfer = Duration.Minutes(minutes) });

    public static IOperatingRule Leaves(string train, string at, int minute) =>
        new Pin(new() { Train = train, At = new(at), Departure = new(60 * minute) });

    public static IOperatingRule MustRun(string train) => new MustRun(new() { Train = train });

    /// <summary>No train is on a section from one minute of the period until another.</summary>
    public static IOperatingRule Bridge(string way, int from, int until)
    {
        var section = Tiny.Way(way).Sections.Single();
        var (opens, length) = (new Instant(60 * from), Duration.Minutes(until - from));
        return new Stated(
            network =>
                from leg in network.Legs
                where leg.Section == section
                let gap = new Gap(Moment.At(opens), leg.Departure.Time, length, network.Plan.Period)
                select new Ordering("bridge", $"{section}", [leg.Runs], network.Orders(gap, gap with { To = leg.Arrival.Time })),
            plan =>
                from train in plan.Trains
                from position in Enumerable.Range(0, train.Calls.Length - 1)
                where train.SectionAfter(position) == section
                let enters = (train.Calls[position].Departure - opens).Modulo(plan.Period)
                let early = enters == Duration.Zero ? plan.Period : enters
                where early < length || early + train.RunAfter(position) > plan.Period
                select train.Id);
    }

    /// <summary>A train that stops at a point stays for at least so long.</summary>
    public static IOperatingRule LongStop(string at, int minutes) => new Stated(
        network =>
            from service in network.Services
            from legs in service.Legs.Zip(service.Legs.Skip(1))
            where legs.First.Arrival.Call is { Stops: true } call && call.Point == at
            let stop = Precedence.Of(legs.First.Arrival.Time + Duration.Minutes(minutes), legs.Second.Departure.Time)
            select new Ordering("long stop", at, [legs.First.Runs, legs.Second.Runs], [new([stop])]),
        plan => plan.Trains
            .Where(train => train.Calls[1..^1].Any(call => call.Point == at && call.Stops && call.Dwell < Duration.Minutes(minutes)))
            .Select(train => train.Id));

    /// <summary>Each arrival at a point is followed by a departure from there to another, within some minutes.</summary>
    public static IOperatingRule AnyConnection(string comingFrom, string at, string goingTo, int least, int most) => new Stated(
        network =>
            from feeder in network.Legs.Where(leg => leg.Departure.Call.Point == comingFrom && leg.Arrival.Call.Point == at)
            let orders =
                from onward in network.Legs.Where(leg => leg.Departure.Call.Point == at && leg.Arrival.Call.Point == goingTo)
                let gap = new Gap(feeder.Arrival.Time, onward.Departure.Time, Duration.Minutes(least), Duration.Minutes(most))
                from order in network.Orders(gap)
                select order with { When = [onward.Runs] }
            select new Ordering("any connection", at, [feeder.Runs], [.. orders]),
        plan =>
            from feeder in Runs(plan, comingFrom, at)
            where !Runs(plan, at, goingTo).Any(onward =>
                (onward.Leaves - feeder.Arrives - Duration.Minutes(least)).Modulo(plan.Period) <= Duration.Minutes(most - least))
            select feeder.Train)
    { KnowsDates = true };

    /// <summary>From one train's last arrival to another's first departure. It fails unless it finds both by their ids.</summary>
    public static IOperatingRule Window(string arriving, string departing, int least, int most) => new Stated(
        network =>
        {
            var arrival = network.Services.Single(service => service.Train.Id == arriving).Legs[^1].Arrival;
            var departure = network.Services.Single(service => service.Train.Id == departing).Legs[0].Departure;
            var gap = new Gap(arrival.Time, departure.Time, Duration.Minutes(least), Duration.Minutes(most));
            return [new Ordering("window", "", [], network.Orders(gap))];
        },
        _ => []).StatedOnce();

    /// <summary>A bare precedence from one train's last arrival, or from 0:00, to another's first departure.</summary>
    public static IOperatingRule After(string arriving, string departing, int least) => Bare(network => Precedence.Of(
        LegsOf(network, arriving)[^1].Arrival.Time + Duration.Minutes(least),
        LegsOf(network, departing)[0].Departure.Time));

    /// <summary>Likewise with a longest time, in one order.</summary>
    public static IOperatingRule Between(string arriving, string departing, int least, int most) => new Stated(
        network =>
        {
            var (arrival, departure) = (LegsOf(network, arriving)[^1].Arrival.Time, LegsOf(network, departing)[0].Departure.Time);
            var (earliest, latest) = (arrival + Duration.Minutes(least), arrival + Duration.Minutes(most));
            return [new Ordering("bare", "", [], [new([Precedence.Of(earliest, departure), Precedence.Of(departure, latest)])])];
        },
        _ => []).StatedOnce();

    /// <summary>A bare precedence from a train's last arrival to a time by the clock.</summary>
    public static IOperatingRule ArrivesBy(string train, int minute) =>
        Bare(network => Precedence.Of(LegsOf(network, train)[^1].Arrival.Time, Moment.At(new(60 * minute))));

    /// <summary>At most so many trains end at a point within some minutes.</summary>
    public static IOperatingRule FewTurns(string at, int most, int within) => new Stated(
        network =>
        {
            var turns = network.EndsAt(at).Select(end => end with { End = end.Start + Duration.Minutes(within) });
            return [new Capacity("few turns", at, most, [.. turns])];
        },
        plan =>
        {
            var ends = plan.Trains.Where(train => train.Calls[^1].Point == at).ToList();
            var times = Repeated(plan, ends.Select(train => train.Calls[^1].Arrival.Seconds));
            var isBroken = times.Exists(first => times.Count(time => time >= first && time < first + (60 * within)) > most);
            return isBroken ? ends.Select(train => train.Id) : [];
        });

    /// <summary>The barriers are down from so long before each departure from a point until then.</summary>
    public static IOperatingRule LevelCrossing(string at, int each, int most, int within) => new Stated(
        network =>
        {
            var shut = network.Legs.Where(leg => leg.Departure.Call.Point == at)
                .Select(leg => new Stay([leg.Runs], leg.Departure.Time - Duration.Minutes(each), leg.Departure.Time));
            return [new TimeBudget("level crossing", at, Duration.Minutes(most), Duration.Minutes(within), [.. shut])];
        },
        plan =>
        {
            var departures = plan.Trains.SelectMany(train => train.Calls.SkipLast(1)).Where(call => call.Point == at);
            var ends = Repeated(plan, departures.Select(call => call.Departure.Seconds));
            var shut = ends.SelectMany(end => Enumerable.Range(end - (60 * each), 60 * each)).ToHashSet();
            var isBroken = ends.Exists(end => Enumerable.Range(end - (60 * each), 60 * within).Count(shut.Contains) > 60 * most);
            return isBroken ? plan.Trains.Select(train => train.Id) : [];
        });

    /// <summary>The same requirements, with the check that follows from them.</summary>
    public static IOperatingRule StatedOnce(this IOperatingRule rule) => new Plain(rule);

    public static IOperatingRule OnlyChecked(this IOperatingRule rule) =>
        new Stated(_ => [], plan => rule.Check(plan).SelectMany(conflict => conflict.Trains));

    private static IOperatingRule Bare(Func<EventNetwork, Precedence> link) =>
        new Stated(network => [new Ordering("bare", "", [], [new([link(network)])])], _ => []).StatedOnce();

    private static ImmutableArray<Leg> LegsOf(EventNetwork network, string train) =>
        network.Services.Single(service => service.Train.Id == train).Legs;

    private static List<int> Repeated(Plan plan, IEnumerable<int> times) => plan.Dates is not null ? [.. times]
        : [.. times.SelectMany(time => Enumerable.Range(0, 4).Select(lap => (time % plan.Period.Seconds) + (lap * plan.Period.Seconds)))];

    private static IEnumerable<(TrainId Train, Instant Leaves, Instant Arrives)> Runs(Plan plan, string origin, string destination) =>
        from train in plan.Trains
        from calls in train.Calls.Zip(train.Calls.Skip(1))
        where calls.First.Point == origin && calls.Second.Point == destination
        select (train.Id, calls.First.Departure, calls.Second.Arrival);

    private sealed class Stated(Func<EventNetwork, IEnumerable<Requirement>> require, Func<Plan, IEnumerable<TrainId>> breaking)
        : IOperatingRule
    {
        public bool KnowsDates { get; init; }

        public IEnumerable<Requirement> Require(EventNetwork network) => require(network);

        public IEnumerable<Conflict> Check(Plan plan) =>
            breaking(plan).ToList() is [_, ..] trains ? [new("own", "", default, [.. trains], $"{trains[0]} breaks it")] : [];

        public override string ToString() => "own";
    }

    private sealed class Plain(IOperatingRule rule) : PlainRule
    {
        public override IEnumerable<Requirement> Require(EventNetwork network) => rule.Require(network);
    }
}
