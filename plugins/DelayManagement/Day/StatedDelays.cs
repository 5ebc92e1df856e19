using Railtakt.Core.Editing;
using Railtakt.Core.Input;

namespace Railtakt.DelayManagement.Day;

/// <summary>
/// Finds the event that each stated delay is about. A delay names a train as it was planned, and follows it through every adjustment.
/// Run 1 is the one at the timetable's own times: an adjustment keeps that clock, so its result folder counts as the chain does.
/// </summary>
internal sealed class StatedDelays
{
    private readonly Plan _plan;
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
        (_plan, _runs, _end) = (plan, runs, end);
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
        var periodic = _timetables.SelectMany(timetable => timetable.Trains).FirstOrDefault(train => train.Id == delay.Train) ?? Joined(delay.Train);
        var later = (long)(delay.Run - 1) * _plan.Period.Seconds;
        if ((periodic ?? _runs.FirstOrDefault(run => run.Id == delay.Train)) is not { } named)
        {
            var known = _timetables.SelectMany(timetable => timetable.Trains).Select(train => train.Id.Value).Distinct();
            _problems.Add(delay.Location, $"no train \"{delay.Train}\"", Suggestion.For(delay.Train, known, "Use an id of trains.csv, or one that an earlier step has given."));
        }
        else if (periodic is null ? delay.Run > 1 : named.Calls[0].Departure.Seconds + later >= _end.Seconds)
        {
            _problems.Add(delay.Location, $"{delay.Train} has no run {delay.Run} within the horizon",
                delay.Run > 1 ? "Name an earlier run, or lengthen the horizon." : $"That one starts at {named.Calls[0].Departure}. Lengthen the horizon, or name a run of the day, as in NAME#1.");
        }
        else if (Visits(named, delay.At) is var visits && visits.Count < delay.Visit)
        {
            _problems.Add(delay.Location, visits.Count == 0 ? $"{delay.Train} does not call at {delay.At}" : $"{delay.Train} has no visit {delay.Visit} at {delay.At}", $"It calls at {string.Join(", ", named.Calls.Select(call => call.Point))}.");
        }
        else if (StandingFor(named, visits[delay.Visit - 1], periodic is null ? [(named, named.Id)] : RunsOf(named.Id, later)) is { } at)
        {
            Placed.Add((at, delay.Delay));
        }
        else
        {
            LeftOut.Add(delay);
        }
    }

    // What is left of a train, each part with its run of the day that is so many seconds after the timetable's times.
    private IEnumerable<(Train Part, TrainId Run)> RunsOf(TrainId name, long later) =>
        from part in _plan.PartsOf(name)
        from run in _runs
        where run.Original == part.Id && (run.Calls[0].Departure - part.Calls[0].Departure).Seconds == later
        select (part, run.Id);

    // A result folder has only the parts of a train that was cut.
    private Train? Joined(TrainId name)
    {
        var parts = _timetables[0].Trains.Where(train => train.Original == name).OrderBy(train => train.Calls[0].Departure);
        return parts.Any() ? new(name, [.. parts.SelectMany(part => part.Calls)]) : null;
    }

    // The call that is nearest in time. Where a train loops, a call stands for the last visit that was planned before it.
    private CallEvent? StandingFor(Train planned, int visit, IEnumerable<(Train Part, TrainId Run)> today)
    {
        var point = planned.Calls[visit].Point;
        var calls =
            from left in today
            from position in Visits(left.Part, point)
            let time = TimeAt(left.Part, position)
            where Visits(planned, point).TrueForAll(other => Since(visit, time).CompareTo(Since(other, time)) <= 0)
            orderby Since(visit, time).Distance, Math.Abs(position - visit)
            select (CallEvent?)new CallEvent(left.Run, position, IsArrival: position > 0);
        return calls.FirstOrDefault();

        (int InPeriod, int Distance) Since(int call, Instant time) => ((time - TimeAt(planned, call)).Modulo(_plan.Period).Seconds, Math.Abs((time - TimeAt(planned, call)).Seconds));
    }
}
