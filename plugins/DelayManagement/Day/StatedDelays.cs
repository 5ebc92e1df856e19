using Railtakt.Core.Editing;
using Railtakt.Core.Input;

namespace Railtakt.DelayManagement.Day;

/// <summary>
/// Finds the event that each stated delay is about. A delay names a train as it was planned, and follows it through every adjustment.
/// In a periodic plan, run 1 is the one at the timetable's own times: an adjustment keeps that clock, so its result folder counts as
/// the chain does.
/// </summary>
internal sealed class StatedDelays
{
    private readonly Plan _plan;
    private readonly ImmutableArray<Train> _runs;
    private readonly TimeWindow _starts;
    private readonly TrainNames _names;
    private readonly ProblemList _problems = new();

    /// <param name="plan">The timetable.</param>
    /// <param name="runs">Its runs of the day.</param>
    /// <param name="starts">When they start.</param>
    /// <param name="options">With the delays.</param>
    public StatedDelays(Plan plan, ImmutableArray<Train> runs, TimeWindow starts, DayOptions options)
    {
        _plan = plan;
        _runs = runs;
        _starts = starts;
        _names = new(plan);
        var countedFrom = plan.Dates is { } dates && options.From is null ? DayStart.OfFirstWorksDay(plan, dates) : starts.From;
        foreach (var delay in options.Delays ?? [])
        {
            if (plan.Dates is null)
            {
                PlaceInPeriods(delay);
            }
            else
            {
                PlaceOnDays(delay, countedFrom);
            }
        }

        _problems.ThrowIfAny();
    }

    public List<(CallEvent At, Duration Delay)> Placed { get; } = [];

    /// <summary>Those at a call that is cancelled, or that a reroute avoids.</summary>
    public List<SourceDelay> LeftOut { get; } = [];

    private static List<int> Visits(Train train, PointId point) => [.. Enumerable.Range(0, train.Calls.Length).Where(position => train.Calls[position].Point == point)];

    private static Instant TimeAt(Train train, int position) => position == 0 ? train.Calls[0].Departure : train.Calls[position].Arrival;

    private void PlaceInPeriods(SourceDelay delay)
    {
        var periodic = _names.WithId(delay.Train);
        var later = (long)(delay.Run - 1) * _plan.Period.Seconds;
        if ((periodic ?? _runs.FirstOrDefault(run => run.Id == delay.Train)) is not { } named)
        {
            RefuseName(delay);
        }
        else if (periodic is null ? delay.Run > 1 : named.Calls[0].Departure.Seconds + later >= _starts.Until.Seconds)
        {
            var remedy = delay.Run > 1
                ? "Name an earlier run, or lengthen the horizon."
                : $"That one starts at {named.Calls[0].Departure}. Lengthen the horizon, or name a run of the day, as in NAME#1.";
            _problems.Add(delay.Location, $"{delay.Train} has no run {delay.Run} within the horizon", remedy);
        }
        else
        {
            Place(delay, named, periodic is null ? [(named, named.Id)] : RunsOf(named.Id, later));
        }
    }

    private void PlaceOnDays(SourceDelay delay, Instant countedFrom)
    {
        var runs = RunsCounted(delay.Train, countedFrom);
        if (runs.Count == 0)
        {
            RefuseName(delay);
        }
        else if (runs.ElementAtOrDefault(delay.Run - 1) is not { } named)
        {
            var remedy = $"Its last is run {runs.Count}, which starts at {_plan.Text(runs[^1].Calls[0].Departure)}.";
            _problems.Add(delay.Location, $"{delay.Train} has no run {delay.Run}", remedy);
        }
        else if (!IsInHorizon(named))
        {
            var horizon = $"{_plan.Text(_starts.From)} until {_plan.Text(_starts.Until)}";
            var message = $"{named.Id} starts at {_plan.Text(named.Calls[0].Departure)}, and only the trains from {horizon} run";
            _problems.Add(delay.Location, message, "Change from, or lengthen the horizon.");
        }
        else
        {
            var parts = _plan.PartsOf(named.Id).Where(IsInHorizon);
            Place(delay, named, parts.Select(part => (part, part.Id)));
        }
    }

    // A train that runs once a day may be under way already, and tomorrow's is not meant.
    private List<Train> RunsCounted(string name, Instant from)
    {
        var runs = _names.RunsFrom(name, from);
        return runs.Exists(IsInHorizon) || _names.Runs(name).Find(IsInHorizon) is not { } underWay
            ? runs
            : _names.RunsFrom(name, underWay.Calls[0].Departure);
    }

    private bool IsInHorizon(Train train) => _starts.Overlaps(train.Calls[0].Departure, train.Calls[^1].Arrival);

    private void RefuseName(SourceDelay delay)
    {
        var remedy = Suggestion.For(delay.Train, _names.Known, "Use an id of trains.csv, or one that an earlier step has given.");
        _problems.Add(delay.Location, $"no train \"{delay.Train}\"", remedy);
    }

    private void Place(SourceDelay delay, Train named, IEnumerable<(Train Part, TrainId Run)> today)
    {
        var visits = Visits(named, delay.At);
        if (visits.Count < delay.Visit)
        {
            var lack = visits.Count == 0 ? "does not call" : $"has no visit {delay.Visit}";
            var points = string.Join(", ", named.Calls.Select(call => call.Point));
            _problems.Add(delay.Location, $"{delay.Train} {lack} at {delay.At}", $"It calls at {points}.");
        }
        else if (StandingFor(named, visits[delay.Visit - 1], today) is { } at)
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
