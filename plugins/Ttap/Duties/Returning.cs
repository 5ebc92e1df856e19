using Railtakt.Core.Solving;
using Pool = (Railtakt.PointId Point, string Type);

namespace Railtakt.Ttap.Duties;

/// <summary>Finds the empty runs that put the sets back where the planned timetable has them, with the least running in all.</summary>
internal sealed class Returning
{
    // Changes that are so far apart belong to different works.
    private static readonly Duration Pause = Duration.Hours(8);

    private readonly EmptyPaths _paths;

    public Returning(Plan plan, Plan planned)
    {
        _paths = new(planned);
        var parts = plan.Trains.ToLookup(train => train.Original ?? train.Id);
        var shifts =
            from train in planned.Trains
            where !train.IsFreight && !(parts[train.Id].ToList() is [var only] && HasSameEnds(only, train))
            from shift in Shifts(train, -1).Concat(parts[train.Id].SelectMany(part => Shifts(part, 1)))
            orderby shift.Time
            select shift;
        List<List<Shift>> spells = [];
        foreach (var shift in shifts)
        {
            if (spells is not [.., [.., var last]] || shift.Time - last.Time > Pause)
            {
                spells.Add([]);
            }

            spells[^1].Add(shift);
        }

        foreach (var ofType in spells.SelectMany(spell => spell.GroupBy(shift => shift.Pool.Type)))
        {
            var runs = PutBack([.. ofType.GroupBy(shift => shift.Pool).Select(Settled)]);
            var began = ofType.First().Time;
            var later = plan.RepeatsOf(began).Select(repeat => repeat.Since);
            Runs.AddRange(runs);
            var isRepeat = plan.IsRepeat(began);
            OnAllDays.AddRange(isRepeat ? [] : later.Prepend(Duration.Zero).SelectMany(_ => runs, (since, run) => run.Shifted(since)));
        }

        Shift[] Shifts(Train train, int sign) =>
        [
            new((train.Calls[0].Point, train.Type), train.Calls[0].Departure, -sign),
            new((train.Calls[^1].Point, train.Type), train.Calls[^1].Arrival + plan.Norms.MinTurnaround, sign),
        ];
    }

    /// <summary>Those of the days that the plan holds.</summary>
    public List<Trip> Runs { get; } = [];

    /// <summary>With those of every night that repeats another.</summary>
    public List<Trip> OnAllDays { get; } = [];

    /// <summary>One for each set that no open line takes to where it is missed.</summary>
    public List<Pool> Left { get; } = [];

    private static bool HasSameEnds(Train one, Train other) =>
        one.Calls[0].Point == other.Calls[0].Point && one.Calls[^1].Point == other.Calls[^1].Point;

    // How many more than planned are left at a place, and from when on there are never fewer than that.
    private static Shift Settled(IGrouping<Pool, Shift> shifts)
    {
        var total = shifts.Sum(shift => shift.Sets);
        var since = shifts.First().Time;
        var sets = 0;
        foreach (var moment in shifts.GroupBy(shift => shift.Time))
        {
            since = sets < total ? moment.Key : since;
            sets += moment.Sum(shift => shift.Sets);
        }

        return new(shifts.Key, since, total);
    }

    private List<Trip> PutBack(List<Shift> places)
    {
        var flow = new MinCostFlow();
        var nodes = places.ConvertAll(place => flow.AddNode(place.Sets));
        var nowhere = flow.AddNode();
        var all = places.Sum(place => Math.Abs(place.Sets));
        List<(int Arc, Trip Run)> ways = [];
        List<(int Arc, Pool Pool)> stays = [];
        foreach (var (spare, from) in places.Zip(nodes).Where(place => place.First.Sets > 0))
        {
            stays.Add((flow.AddArc(from, nowhere, all, Duration.Longest.Seconds), spare.Pool));
            foreach (var (lack, to) in places.Zip(nodes).Where(place => place.First.Sets < 0))
            {
                if (_paths.Between(spare.Pool.Point, lack.Pool.Point, spare.Pool.Type, spare.Time) is { } run)
                {
                    ways.Add((flow.AddArc(from, to, all, (run.Arrives - run.Leaves).Seconds), run));
                }
            }
        }

        foreach (var (_, to) in places.Zip(nodes).Where(place => place.First.Sets < 0))
        {
            flow.AddArc(nowhere, to, all, 0);
        }

        flow.Solve();
        Left.AddRange(stays.SelectMany(stay => Enumerable.Repeat(stay.Pool, (int)flow.FlowOn(stay.Arc))));
        return [.. ways.SelectMany(way => Enumerable.Repeat(way.Run, (int)flow.FlowOn(way.Arc)))];
    }

    private readonly record struct Shift(Pool Pool, Instant Time, int Sets);
}
