using Railtakt.Ttap;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Objective;

namespace Railtakt.Tests.Ttap;

/// <summary>What the manual says that vehicles cost, worked out from finished trains. The weights must be the same for all.</summary>
internal sealed class VehiclePrices
{
    private readonly Plan _plan;
    private readonly TtapOptions _options;
    private readonly double _unpaired;
    private readonly double _set;
    private readonly double _certain;
    private readonly HashSet<TrainId> _clearOfWorks;

    public VehiclePrices(Plan plan, TtapOptions options)
    {
        ImmutableArray<Stretch> stretches = [.. plan.Trains.SelectMany(new ShortTurning(plan, options).Cut)];
        _plan = plan;
        _options = options;
        _unpaired = options.UnpairedWeight.For(new(plan, plan.Trains[0], 0));
        _set = options.TrainSetWeight.For(new(plan, plan.Trains[0], 0));
        _certain = NetworkBuilder.Build(plan, stretches, [], options).UnavoidableImbalance;
        var clear = stretches.Where(part => plan.Dates is not null && part.Works.IsEmpty && part.Closures.IsEmpty);
        _clearOfWorks = [.. clear.Select(part => part.Id)];
    }

    /// <summary>Beyond the price of the unpaired ends themselves, and without what closures make certain.</summary>
    public double OfBalance(
        IReadOnlyList<TriedPart> parts, IEnumerable<TriedPart> unpairedArrivals, IEnumerable<TriedPart> unpairedDepartures)
    {
        var trains = _plan.Trains.Where(train => !train.IsFreight).ToList();
        var lostStarts = trains.FindAll(train => !parts.Any(part => part.Planned.Id == train.Id && part.First == 0));
        var lostEnds = trains.FindAll(train => !parts.Any(part => part.Planned.Id == train.Id && part.Last == train.Calls.Length - 1));
        var lack = _set * (_plan.Dates is null ? 100 : 1);
        var alone = (lostStarts.RemoveAll(IsClear) * _unpaired) + (lostEnds.RemoveAll(IsClear) * (_unpaired + lack));
        var (notLeaving, notComing) = (Count(lostStarts, 0), Count(lostEnds, ^1));
        var staying = Count(unpairedArrivals.Select(part => part.Train), ^1);
        var taken = Count(unpairedDepartures.Select(part => part.Train), 0);
        return alone - _certain + notLeaving.Keys.Union(notComing.Keys).Union(taken.Keys).Sum(place =>
        {
            var missing = notComing.GetValueOrDefault(place) - notLeaving.GetValueOrDefault(place);
            var (more, fewer) = (staying.GetValueOrDefault(place), taken.GetValueOrDefault(place));
            var atTerminus = Math.Max(missing - more, 0) + Math.Max(-missing - fewer, 0);
            return (_unpaired * atTerminus) + (lack * Math.Max(missing + fewer - more, 0));
        });

        bool IsClear(Train train) => _clearOfWorks.Contains(train.Id);

        static Dictionary<(PointId, string), int> Count(IEnumerable<Train> trains, Index call) =>
            trains.Where(train => !train.IsFreight).CountBy(train => (train.Calls[call].Point, train.Type)).ToDictionary();
    }

    public double OfMissedTurns(IReadOnlyList<TriedPart> parts, IReadOnlyList<Turnaround> turnarounds) =>
        _plan.Dates is null
            ? turnarounds.Sum(turnaround => OfMissedTurn(parts, turnarounds, turnaround))
            : _set * parts.Count(IsTooLate(parts));

    // The first departure after its planned turn that leaves the point without a spare set is the one that needs it.
    private Func<TriedPart, bool> IsTooLate(IReadOnlyList<TriedPart> parts) => part =>
    {
        var (planned, least) = (part.Planned, _plan.Norms.MinTurnaround);
        var alike = _plan.Trains.Where(train => train.Type == planned.Type && !train.IsFreight).ToList();
        var leaving = alike.Where(train => train.Calls[0].Point == planned.Calls[^1].Point)
            .OrderBy(train => train.Calls[0].Departure).ToList();
        var coming = alike.FindAll(train => train.Calls[^1].Point == planned.Calls[^1].Point);
        var taken = leaving.Select((train, before) => before + 1 - coming.Count(other => Reaches(other, train))).ToList();
        var needing = leaving.Where((train, index) => taken[index] == Math.Max(taken.Max(), 0) && Reaches(planned, train)).FirstOrDefault();
        return part.Last == planned.Calls.Length - 1 && !_plan.Continuations.Any(link => link.Arriving == planned.Id)
            && parts.Any(other => other.Planned.Id == needing?.Id && other.First == 0 && !Reaches(part.Train, other.Train));

        bool Reaches(Train arriving, Train departing) => arriving.Calls[^1].Arrival + least <= departing.Calls[0].Departure;
    };

    private double OfMissedTurn(IReadOnlyList<TriedPart> parts, IReadOnlyList<Turnaround> all, Turnaround turnaround)
    {
        var (arriving, norms) = (parts.Single(part => part.Train.Id == turnaround.Arriving), _plan.Norms);
        var (before, at) = (arriving.Train.Calls[^2].Point, arriving.Train.Calls[^1].Point);
        var runs = (
            from train in _plan.Trains
            where train.Line == arriving.Train.Line && train.Type == arriving.Train.Type
            from position in Enumerable.Range(0, train.Calls.Length - 1)
            let gap = (train.Calls[position].Departure - arriving.Ends).Modulo(_plan.Period)
            orderby gap
            select (train.Id, Position: position, Way: (train.Calls[position].Point, train.Calls[position + 1].Point), Gap: gap)).ToList();
        if (runs.FindAll(run => run.Way == (at, before)) is not [var next, ..] || next.Gap >= norms.MinTurnaround + _options.MaxDelay)
        {
            return 0;
        }

        var frequency = runs.Count(run => run.Way == (before, at));
        var price = new Grain(_set / frequency).Down(_set / frequency);
        var alwaysShunts = _plan.Infrastructure[at].HasSiding && (norms.ShuntTime * 2) + norms.PlatformClearance <= norms.MinTurnaround;
        if (turnaround.Shunted || alwaysShunts)
        {
            var back = parts.FirstOrDefault(part => part.Planned.Id == next.Id && part.First == next.Position);
            var isShunted = all.Any(other => other.Departing == back?.Train.Id && (other.Shunted || alwaysShunts));
            return back is not null && isShunted && next.Gap + Gained(back) < norms.MinTurnaround ? price : 0;
        }

        var departing = parts.Single(part => part.Train.Id == turnaround.Departing);
        var spare = departing.Train.Calls[0].Departure - arriving.Train.Calls[^1].Arrival - norms.MinTurnaround;
        var wait = spare.Modulo(_plan.Period) + norms.MinTurnaround - Gained(departing);
        return wait > next.Gap && wait * frequency >= _plan.Period ? price : 0;

        Duration Gained(TriedPart part) =>
            (part.Train.Calls[0].Departure - part.Starts) - (arriving.Train.Calls[^1].Arrival - arriving.Ends);
    }
}
