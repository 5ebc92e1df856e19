using Railtakt.Core.Checking;
using Railtakt.Core.Periodic.Building;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Measures;

/// <summary>A train on a way round a closure.</summary>
/// <param name="Train">With the times of its quickest path.</param>
/// <param name="Way">From the stop at which it leaves its route to that at which it is back.</param>
/// <param name="Late">How late it is from there.</param>
/// <param name="LostStops">How many of its own it misses.</param>
internal sealed record Diversion(Train Train, ImmutableArray<PointId> Way, Duration Late, int LostStops);

/// <summary>Finds a passenger train's ways round the works that it meets, from one of its stops to a later one.</summary>
internal sealed class Diversions(Plan plan, TtapOptions options, StopChanges stops)
{
    // So many stops on each side of a closure are tried.
    private const int StopsTried = 5;
    private const int CoarsestGrid = 6;

    private readonly Availability _open = new(plan);
    private readonly ShortTurning _cutting = new(plan, options);
    private readonly Lazy<RunningTimes> _times = new(() => new(plan, options.Measures.StopLoss));
    private readonly Dictionary<(PointId, PointId?, string, string), Dictionary<(PointId, PointId), Reached>> _trees = [];

    // Times finer than the timetable's own would make every solver's domains larger.
    private readonly Lazy<int> _grid = new(() => plan.Trains.SelectMany(train => train.Calls).Aggregate(
        CoarsestGrid, (grid, call) => TimeGrid.CommonDivisor(TimeGrid.CommonDivisor(grid, call.Arrival.Seconds), call.Departure.Seconds)));

    /// <summary>Round each closure.</summary>
    public IEnumerable<Diversion> For(Train train)
    {
        var met = new Encounters(train, plan, _open, options.Tolerance);
        var lost = Enumerable.Range(0, train.Calls.Length - 1).Where(met.IsLost).Select(train.SectionAfter);
        return For(train, met, met.IsLost, [.. lost.Where(section => _open.On(section).Any(entry => entry.Work.OpenTracks != 0))]);
    }

    /// <summary>Round the works that it could get through: on one track, slowly, or by waiting for their end.</summary>
    public IEnumerable<Diversion> RoundBottlenecks(Train train)
    {
        var met = new Encounters(train, plan, _open, options.Tolerance);
        var legs = met.Works.Where(work => work.Work is SectionPossession).Select(work => (int)work.Place).Where(leg => !met.IsLost(leg));
        var avoided = legs.ToHashSet();
        return For(train, met, avoided.Contains, [.. avoided.Select(train.SectionAfter)]);
    }

    // For each run of legs to avoid, those that no other beats both in lateness and in stops.
    private IEnumerable<Diversion> For(Train train, Encounters met, Func<int, bool> isAvoided, List<SectionId> avoided)
    {
        if (!MeasureOptions.Allows(options.Measures.NoDiversions, train) || IsTied(train))
        {
            yield break;
        }

        var all = Enumerable.Range(0, train.Calls.Length).ToList();
        var own = all.FindAll(position => train.Calls[position] is { Stops: true, IsAdded: false });
        foreach (var first in all.Where(leg => isAvoided(leg) && (leg == 0 || !isAvoided(leg - 1))))
        {
            var last = all.First(position => position > first && !isAvoided(position));
            var before = own.Where(position => position <= first && !IsLostBetween(position, first)).TakeLast(StopsTried);
            var after = own.Where(position => position >= last).Take(StopsTried).ToList();
            var found = before.SelectMany(_ => after, (from, to) => Round(train, from, to, met, avoided)).OfType<Diversion>();
            var fewest = int.MaxValue;
            foreach (var diversion in found.OrderBy(diversion => (diversion.Late, diversion.LostStops, diversion.Way.Length)))
            {
                if (diversion.LostStops < fewest)
                {
                    fewest = diversion.LostStops;
                    yield return diversion;
                }
            }
        }

        bool IsLostBetween(int from, int to) => Enumerable.Range(from, to - from).Any(met.IsLost);
    }

    // The train that its vehicles go on as would have to wait for it.
    private bool IsTied(Train train) => VehicleLinks.Of(plan).AtEndOf(train.Id).Any()
        || (plan.Dates is not null && plan.Turnarounds.Any(turnaround => turnaround.Arriving == train.Id));

    private Diversion? Round(Train train, int from, int to, Encounters met, List<SectionId> avoided)
    {
        var calls = train.Calls;
        var due = calls[to].Arrival + options.Measures.MaxDetour;
        var next = to < calls.Length - 1 ? calls[to + 1].Point : default(PointId?);
        var tree = Tree(train, from, due, avoided);
        var ends =
            from before in plan.Infrastructure.Neighbours(calls[to].Point)
            where tree.ContainsKey((before, calls[to].Point))
            let reached = tree[(before, calls[to].Point)]
            let reverses = next is { } onward && stops.Reversals.IsNeeded(before, calls[to].Point, onward)
            where !reverses || plan.Infrastructure[calls[to].Point].CanTurn
            orderby reached.Seconds + (reverses ? plan.Norms.MinTurnaround.Seconds : 0)
            select reached;
        if (ends.FirstOrDefault()?.Way() is not { } way || way.Distinct().Count() < way.Count)
        {
            return null;
        }

        // A way that follows the train's own route to another of its stops is offered from there.
        var planned = calls.Where(call => call is { Stops: true, IsAdded: false }).Select(call => call.Point).ToHashSet();
        return way[1..^1].Exists(planned.Contains) ? null : Timed(train, from, to, way, met);
    }

    private Diversion? Timed(Train train, int from, int to, List<PointId> way, Encounters met)
    {
        var calls = train.Calls;
        List<Call> changed = [.. calls[..from], calls[from] with { IsOffPlan = true }];
        if (from > 0 && stops.Reversals.IsNeeded(calls[from - 1].Point, way[0], way[1]))
        {
            changed[^1] = changed[^1] with { Departure = Later(calls[from].Departure, calls[from].Arrival + plan.Norms.MinTurnaround) };
        }

        for (var step = 1; step < way.Count; step++)
        {
            var isBack = step == way.Count - 1;
            var onward = !isBack ? way[step + 1] : to < calls.Length - 1 ? calls[to + 1].Point : default(PointId?);
            var reverses = onward is { } next && stops.Reversals.IsNeeded(way[step - 1], way[step], next);
            var isStop = isBack || reverses || (_times.Value.IsUsualStop(train.Type, way[step])
                && stops.IsOpenStation(new(way[step], changed[^1].Departure, calls[to].Arrival + options.Measures.MaxDetour)));
            var section = new SectionId(way[step - 1], way[step]);
            var own = Enumerable.Range(0, calls.Length - 1)
                .Where(leg => train.SectionAfter(leg) == section)
                .Select(leg => train.RunAfter(leg).Seconds);
            var seconds = own.Append(_times.Value.Seconds(section, changed[^1].Stops, isStop).GetValueOrDefault()).Max();
            var arrival = changed[^1].Departure + new Duration((seconds + _grid.Value - 1) / _grid.Value * _grid.Value);
            var passed = calls[(from + 1)..to].LastOrDefault(call => call.Point == way[step]);
            arrival = Later(arrival, isBack ? calls[to].Arrival : passed?.Departure ?? arrival);
            var dwell = isBack ? calls[to].Dwell : isStop ? options.Measures.StopTime : Duration.Zero;
            var departure = arrival + (reverses ? Duration.Max(dwell, plan.Norms.MinTurnaround) : dwell);
            var call = isBack ? calls[to] with { MinRun = null } : new(way[step], arrival, departure) { Stops = isStop };
            changed.Add(call with { Arrival = arrival, Departure = departure, IsOffPlan = true });
        }

        // It is late as far as it goes. Beyond another closure, other vehicles work it on time.
        var late = changed[^1].Departure - calls[to].Departure;
        var end = Enumerable.Range(to, calls.Length - to).First(position => position == calls.Length - 1 || met.IsLost(position));
        changed.AddRange(calls[(to + 1)..(end + 1)].Select(call => call with
        {
            Arrival = call.Arrival + late,
            Departure = call.Departure + late,
            IsOffPlan = true,
        }));
        changed.AddRange(calls[(end + 1)..]);
        var diverted = train with { Calls = [.. changed] };
        var isSound = late <= options.Measures.MaxDetour && !calls[from..(end + 1)].Any(call => call.IsOffPlan)
            && _cutting.Parts(diverted).Exists(part => part.First <= from && part.Last >= from + way.Count - 1)
            && (plan.Dates is null || (end == calls.Length - 1 && IsClear(diverted, from)));
        return isSound ? new(diverted, [.. way], late, calls[(from + 1)..to].Count(call => call is { Stops: true, IsAdded: false })) : null;

        static Instant Later(Instant one, Instant other) => one > other ? one : other;
    }

    private bool IsClear(Train diverted, int from)
    {
        var met = new Encounters(diverted, plan, _open, options.Tolerance);
        return !Enumerable.Range(from, diverted.Calls.Length - from).Any(met.IsLost);
    }

    // The quickest ways from a stop, by the section over which each arrives.
    private Dictionary<(PointId, PointId), Reached> Tree(Train train, int position, Instant due, List<SectionId> avoided)
    {
        var start = train.Calls[position];
        var before = position > 0 ? train.Calls[position - 1].Point : default(PointId?);
        var works = plan.Possessions.Where(work => work.Binds(start.Departure, due + options.MaxDelay)).ToImmutableArray();
        var obstacles = $"{string.Join(' ', works.Select(work => plan.Possessions.IndexOf(work)))}; {string.Join(' ', avoided)}";
        var key = (start.Point, before, train.Type, obstacles);
        if (_trees.TryGetValue(key, out var tree))
        {
            return tree;
        }

        var open = new Availability(plan with { Possessions = [.. works.Select(work => work with { During = null })] });
        var queue = new PriorityQueue<Reached, int>();
        _trees[key] = tree = [];
        Extend(new(start.Point, null, 0), before);
        while (queue.TryDequeue(out var reached, out _))
        {
            if (reached.Before is { } previous && tree.TryAdd((previous.Point, reached.Point), reached))
            {
                Extend(reached, previous.Point);
            }
        }

        return tree;

        void Extend(Reached at, PointId? from)
        {
            foreach (var next in plan.Infrastructure.Neighbours(at.Point).Where(next => next != from || at.Before is null))
            {
                var section = plan.Infrastructure[new SectionId(at.Point, next)];
                var reverses = from is { } came && stops.Reversals.IsNeeded(came, at.Point, next);
                var mayPass = !reverses || (plan.Infrastructure[at.Point].CanTurn && open.Platforms(at.Point) != 0);
                var isOpen = open.Tracks(section.Id) > 0 && !Barring.Bars(section, train.Type) && !avoided.Contains(section.Id);
                if (mayPass && isOpen && _times.Value.Seconds(section.Id, false, false) is { } run)
                {
                    var seconds = at.Seconds + run + open.ExtraTime(section.Id).Seconds + (reverses ? plan.Norms.MinTurnaround.Seconds : 0);
                    queue.Enqueue(new(next, at, seconds), seconds);
                }
            }
        }
    }

    private sealed record Reached(PointId Point, Reached? Before, int Seconds)
    {
        public List<PointId> Way() => [.. Before?.Way() ?? [], Point];
    }
}
