using Railtakt.Periodic;

namespace Railtakt.Core.Checking;

/// <summary>How much later one event may be, relative to another, before a rule between them is broken.</summary>
internal sealed record Margin(CallEvent Earlier, CallEvent Later, Duration Spare, string What)
{
    /// <summary>Whether it is the run or stop that ends with the later event.</summary>
    public bool IsRide { get; init; }
}

/// <summary>The margins of a valid timetable whose trains keep their order, between every two that could meet.</summary>
internal sealed class Margins(Plan plan)
{
    private readonly Dictionary<TrainId, Train> _trains = plan.Trains.ToDictionary(train => train.Id);
    private readonly Availability _open = new(plan);

    /// <summary>The event itself; for a pass, its departure.</summary>
    public CallEvent Moment(CallEvent at) => _trains[at.Train].Calls is var calls && !calls[at.Position].Stops && at.Position < calls.Length - 1 ? at with { IsArrival = false } : at;

    public Instant TimeOf(CallEvent at) => at.TimeIn(_trains[at.Train]);

    public Conflict Broken(string rule, Margin margin, string how) => new(
        rule, _trains[margin.Later.Train].Calls[margin.Later.Position].Point.Value, TimeOf(margin.Later).Within(plan.Period), [.. new[] { margin.Earlier.Train, margin.Later.Train }.Distinct()],
        $"{margin.What} between {margin.Earlier.Train} and {margin.Later.Train} has {margin.Spare} to spare, {how}");

    /// <summary>Runs, stops, turnarounds, connections and the open line. Platforms are not among them.</summary>
    public IEnumerable<Margin> All() => OfTrains().Concat(OfSections()).Concat(
        from wish in plan.Wishes
        where wish.Kind is ActivityKind.Transfer or ActivityKind.Turnaround or ActivityKind.Crossing
        from margin in OfWish(wish).Take(wish.Kind == ActivityKind.Crossing ? 2 : 1)
        select margin);

    /// <summary>What <see cref="All"/> leaves out because a late train cannot keep it: upper limits, intervals and fixed times.</summary>
    public IEnumerable<Margin> OfLimits() => SectionRun.All(plan).SelectMany(run =>
    {
        var (call, next, margins) = (run.Train.Calls[run.Position], run.Train.Calls[run.Position + 1], new List<Margin>());
        margins.AddRange(next.MaxRun + _open.ExtraTime(run.Section) is { } longest ? [new(Leaves(run), Enters(run), longest - (run.Leaves - run.Enters), "the longest run")] : []);
        margins.AddRange(run.Position > 0 && call is { Stops: true, MaxDwell: { } most } ? [new(Enters(run), Enters(run) with { IsArrival = true }, most - call.Dwell, "the longest stop")] : []);
        return margins;
    }).Concat(plan.Wishes.SelectMany(OfWish));

    private static CallEvent Enters(SectionRun run) => new(run.Train.Id, run.Position, IsArrival: false);

    private static CallEvent Leaves(SectionRun run) => new(run.Train.Id, run.Position + 1, IsArrival: true);

    private IEnumerable<Margin> OfWish(Wish wish)
    {
        var least = wish.Kind == ActivityKind.Turnaround ? Duration.Max(wish.Least, plan.Norms.MinTurnaround) : wish.Least;
        var beyond = (TimeOf(wish.To) - (wish.From is { } first ? TimeOf(first) : default) - least).Modulo(plan.Period);
        return wish.From is { } from
            ? [new(from, wish.To, beyond, "a wish"), new(wish.To, from, wish.Most - least - beyond, "a wish")]
            : [new(wish.To, wish.To, wish.Most - least - beyond, "a fixed time")];
    }

    private IEnumerable<Margin> OfTrains()
    {
        foreach (var run in SectionRun.All(plan))
        {
            yield return new(Enters(run), Leaves(run), run.Leaves - run.Enters - plan.Norms.MinRunAfter(run.Train, run.Position) - _open.ExtraTime(run.Section), "the run") { IsRide = true };
            if (run.Position > 0 && run.Train.Calls[run.Position] is { Stops: true } call)
            {
                yield return new(Enters(run) with { IsArrival = true }, Enters(run), call.Dwell - (call.MinDwell ?? call.Dwell), "the stop") { IsRide = true };
            }
        }

        foreach (var (arriving, departing, _) in plan.Turnarounds)
        {
            yield return Apart(new(arriving, _trains[arriving].Calls.Length - 1, IsArrival: true), new(departing, 0, IsArrival: false), plan.Norms.MinTurnaround, "the turnaround");
        }
    }

    private IEnumerable<Margin> OfSections() =>
        from pair in SectionRun.Pairs(plan, only: null)
        from order in new[] { pair, (One: pair.Other, Other: pair.One) }
        let tracks = _open.Tracks(pair.One.Section)
        from margin in order.One.From != order.Other.From ? tracks == 1 ? [Apart(Leaves(order.One), Enters(order.Other), plan.Norms.Crossing, "the crossing")] : Array.Empty<Margin>()
            : tracks >= 4 && order.One.Train.Lane != order.Other.Train.Lane ? []
            : [Apart(Enters(order.One), Enters(order.Other), plan.Norms.Headway, "the headway"), Apart(Leaves(order.One), Leaves(order.Other), plan.Norms.Headway, "the headway")]
        select margin;

    private Margin Apart(CallEvent earlier, CallEvent later, Duration least, string what) => new(earlier, later, (TimeOf(later) - TimeOf(earlier) - least).Modulo(plan.Period), what);
}
