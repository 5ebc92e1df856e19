using Railtakt.Core.Editing;
using Railtakt.Core.Input;

namespace Railtakt.DelayManagement.Day;

/// <summary>Finds the event that each stated delay is about. A delay names a train as it was planned, and follows it through every adjustment.</summary>
internal sealed class StatedDelays
{
    private readonly Duration _period;
    private readonly ImmutableArray<Train> _runs;
    private readonly Instant _end;
    private readonly ProblemList _problems = new();

    // From the timetable before any adjustment to the one that is run.
    private readonly List<Plan> _timetables = [];

    /// <param name="plan">The periodic timetable.</param>
    /// <param name="runs">Its runs of the day.</param>
    /// <param name="end">Before which they start.</param>
    /// <param name="stated">The delays.</param>
    public StatedDelays(Plan plan, ImmutableArray<Train> runs, Instant end, IEnumerable<SourceDelay> stated)
    {
        (_period, _runs, _end) = (plan.Period, runs, end);
        for (Plan? timetable = plan; timetable is not null; timetable = timetable.Adjustment?.Planned)
        {
            _timetables.Insert(0, timetable);
        }

        foreach (var delay in stated)
        {
            Place(delay);
        }

        _problems.ThrowIfAny();
    }

    public List<(CallEvent At, Duration Delay)> Placed { get; } = [];

    /// <summary>Those at a call that is cancelled, or that a reroute avoids.</summary>
    public List<SourceDelay> LeftOut { get; } = [];

    private static List<int> Visits(Train train, PointId point) => [.. Enumerable.Range(0, train.Calls.Length).Where(position => train.Calls[position].Point == point)];

    private static Instant TimeAt(Train train, int position) => position == 0 ? train.Calls[0].Departure : train.Calls[position].Arrival;

    private void Place(SourceDelay delay)
    {
        if (Named(delay.Train) is not var (planned, today))
        {
            var known = _timetables.SelectMany(timetable => timetable.Trains).Select(train => train.Id.Value).Distinct();
            _problems.Add(delay.Location, $"no train \"{delay.Train}\"", Suggestion.For(delay.Train, known, "Use an id of trains.csv, or one that an earlier step has given."));
        }
        else if (planned.ElementAtOrDefault(delay.Run - 1) is not { } run)
        {
            _problems.Add(delay.Location, $"{delay.Train} has no run {delay.Run} within the horizon", "Name an earlier run, or lengthen the horizon.");
        }
        else if (Visits(run, delay.At) is var visits && visits.Count < delay.Visit)
        {
            _problems.Add(delay.Location, visits.Count == 0 ? $"{delay.Train} does not call at {delay.At}" : $"{delay.Train} has no visit {delay.Visit} at {delay.At}", $"It calls at {string.Join(", ", run.Calls.Select(call => call.Point))}.");
        }
        else if (StandingFor(run, visits[delay.Visit - 1], today) is { } at)
        {
            Placed.Add((at, delay.Delay));
        }
        else
        {
            LeftOut.Add(delay);
        }
    }

    // The runs that a name had as planned, and the day's runs that have come of them.
    private (IEnumerable<Train> Planned, IEnumerable<Train> Today)? Named(TrainId name)
    {
        if ((_timetables.SelectMany(timetable => timetable.Trains).FirstOrDefault(train => train.Id == name) ?? Joined(name)) is not { } planned)
        {
            return _runs.FirstOrDefault(run => run.Id == name) is { } only ? ([only], [only]) : null;
        }

        HashSet<TrainId?> parts = [name];
        foreach (var timetable in _timetables)
        {
            parts.UnionWith([.. timetable.Trains.Where(train => parts.Contains(train.Original)).Select(train => train.Id)]);
        }

        return (planned.Repeated(_period, default, _end), _runs.Where(run => parts.Contains(run.Original)));
    }

    // A result folder has only the parts of a train that was cut.
    private Train? Joined(TrainId name)
    {
        var parts = _timetables[0].Trains.Where(train => train.Original == name).OrderBy(train => train.Calls[0].Departure);
        return parts.Any() ? new(name, [.. parts.SelectMany(part => part.Calls)]) : null;
    }

    // The call that is nearest in time. Where a train loops, a call stands for the last visit that was planned before it.
    private CallEvent? StandingFor(Train planned, int visit, IEnumerable<Train> today)
    {
        var (point, due) = (planned.Calls[visit].Point, TimeAt(planned, visit));
        var calls =
            from run in today
            from position in Visits(run, point)
            let time = TimeAt(run, position)
            let distance = Math.Abs((time - due).Seconds)
            where 2 * distance <= _period.Seconds
            where Visits(planned, point).TrueForAll(other => (time - due).Modulo(_period) <= (time - TimeAt(planned, other)).Modulo(_period))
            orderby distance, Math.Abs(position - visit)
            select (CallEvent?)new CallEvent(run.Id, position, IsArrival: position > 0);
        return calls.FirstOrDefault();
    }
}
