using Railtakt.Core.Editing;
using Railtakt.Periodic;

namespace Railtakt.Fpesp.Flexible;

/// <summary>
/// Section 3.1 of Wüst et al. (2019): the trains that touch a corridor. Whatever one does outside becomes a single run to a
/// virtual point of its line's own, where it meets no other line.
/// </summary>
internal sealed class CorridorCut
{
    private readonly Plan _plan;
    private readonly HashSet<PointId> _inside;
    private readonly Availability _open;
    private readonly OrderedDictionary<PointId, Point> _virtual = [];
    private readonly Dictionary<(TrainId, int), int> _positions = [];
    private readonly List<CallEvent> _boundary = [];

    /// <param name="plan">The whole network.</param>
    /// <param name="corridor">What is kept.</param>
    /// <param name="window">If set, trains cross the boundary from their present times until at most this much later.</param>
    public CorridorCut(Plan plan, Way corridor, Duration? window)
    {
        (_plan, _inside, _open) = (plan, [.. corridor.Points], new(plan));
        var trains = plan.Trains.Where(train => train.Calls.Any(call => _inside.Contains(call.Point))).Select(Cut).ToDictionary(train => train.Id);
        var virtualSections = trains.Values.SelectMany(train => train.Calls.Zip(train.Calls.Skip(1), (from, to) => new Section(from.Point, to.Point)))
            .Where(section => !IsInside(section.Id)).DistinctBy(section => section.Id);
        var turnarounds = plan.Turnarounds.RemoveAll(turn => trains.GetValueOrDefault(turn.Arriving)?.Calls[^1].Point is not { } end || end != trains.GetValueOrDefault(turn.Departing)?.Calls[0].Point);
        var part = new Infrastructure(plan.Infrastructure.Points.Where(point => _inside.Contains(point.Id)).Concat(_virtual.Values), plan.Infrastructure.Sections.Where(section => IsInside(section.Id)).Concat(virtualSections));
        Plan = plan with
        {
            Infrastructure = part,
            Trains = [.. trains.Values],
            Turnarounds = turnarounds,
            Wishes = [.. plan.Wishes.Select(wish => Moved(wish, trains)).OfType<Wish>(), .. window is { } late ? _boundary.Select(at => Fixed(trains[at.Train], at, late)) : []],
            Possessions = [.. plan.PossessionsOn(part)],
            Passages = plan.Passages.RemoveAll(passage => !_inside.IsSupersetOf([passage.From, passage.At, passage.To])),
            Junctions = plan.Junctions.RemoveAll(junction => junction.ProblemOn(part) is not null),
            Demand = plan.Demand.RemoveAll(demand => !_inside.IsSupersetOf([demand.Origin, demand.Destination])),
            Adjustment = null,
        };
    }

    public Plan Plan { get; }

    public string Note => $"The result has only the corridor, with {_virtual.Count} virtual end points and {Plan.Trains.Length} of {_plan.Trains.Length} trains. Wishes, turnarounds and demand that reach beyond it are left out.";

    private bool IsInside(SectionId section) => _inside.Contains(section.First) && _inside.Contains(section.Second);

    private Wish Fixed(Train train, CallEvent at, Duration late)
    {
        var time = (at.TimeIn(train) - default(Instant)).Modulo(_plan.Period);
        return new(ActivityKind.FixedTime, null, at, time, time + late);
    }

    private Wish? Moved(Wish wish, Dictionary<TrainId, Train> trains)
    {
        var (from, to) = (wish.From is { } first ? At(first) : null, At(wish.To));
        return to is { } second && from is null == wish.From is null && (from is not { } one || PointOf(one) == PointOf(second)) ? wish with { From = from, To = second } : null;

        CallEvent? At(CallEvent at) => _positions.TryGetValue((at.Train, at.Position), out var position) ? at with { Position = position } : null;

        PointId PointOf(CallEvent at) => trains[at.Train].Calls[at.Position].Point;
    }

    // A train keeps its calls inside, its two ends, and one call of each excursion.
    private Train Cut(Train train)
    {
        var (calls, last) = (new List<Call>(), 0);
        var isInside = train.Calls.Select(call => _inside.Contains(call.Point)).ToList();
        foreach (var (position, call) in train.Calls.Index())
        {
            if (isInside[position] || position == 0 || position == isInside.Count - 1 || (isInside[position - 1] && isInside.LastIndexOf(true) > position))
            {
                var kept = isInside[position] ? call : call with { Point = VirtualPoint(train, call.Point), Columns = Columns.None };
                if (position > 0 && !(isInside[position] && isInside[last]))
                {
                    kept = Aggregated(kept, train, last, position);
                    _boundary.Add(isInside[position] ? new(train.Id, calls.Count, IsArrival: true) : new(train.Id, calls.Count - 1, IsArrival: false));
                }

                (_positions[(train.Id, position)], last) = (calls.Count, position);
                calls.Add(kept);
            }
        }

        return train with { Calls = [.. calls], Original = null };
    }

    private Call Aggregated(Call call, Train train, int from, int to)
    {
        var (least, most, isBounded) = (Duration.Zero, Duration.Zero, false);
        foreach (var position in Enumerable.Range(from + 1, to - from))
        {
            var (passed, extra) = (train.Calls[position], _open.ExtraTime(train.SectionAfter(position - 1)));
            least += _plan.Norms.MinRunAfter(train, position - 1) + extra + (position < to ? passed.MinDwell ?? passed.Dwell : Duration.Zero);
            most += (passed.MaxRun ?? train.RunAfter(position - 1)) + extra + (position < to ? passed.MaxDwell ?? passed.Dwell : Duration.Zero);
            isBounded |= passed.MaxRun is not null;
        }

        return call with { MinRun = least, MaxRun = isBounded ? most : null };
    }

    private PointId VirtualPoint(Train train, PointId real)
    {
        var (point, line) = (_plan.Infrastructure[real], train.Line.Length > 0 ? train.Line : train.Id.Value);
        var end = point with { Id = $"{real} ({line})", Name = $"{point.Label} ({line})", Platforms = null, HasSiding = true, Columns = Columns.None };
        _virtual.TryAdd(end.Id, end);
        return end.Id;
    }
}
