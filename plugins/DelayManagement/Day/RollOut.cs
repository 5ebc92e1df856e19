using Railtakt.Core;
using Railtakt.Core.Blocks;
using Railtakt.Core.Dated;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Day;

/// <summary>The runs of a timetable that start within the horizon, or on real days are under way in it, with their source delays.</summary>
internal sealed class RollOut
{
    private const int MostCalls = 2_000_000;
    private const int MostNamed = 5;

    /// <summary>Trains that start within <paramref name="runOn"/> after the horizon run too, and have no drawn delays.</summary>
    public RollOut(Plan plan, DayOptions options, Duration runOn, int seed)
    {
        var start = DayStart.Of(plan, options);
        var horizon = new TimeWindow(start, start + options.Horizon);
        var starts = horizon with { Until = horizon.Until + runOn };
        var timetable = plan.Dates is null ? plan : Part(plan, starts);
        RequireFewCalls(timetable, starts, options);

        var toShunt = WithoutWayOut(timetable);
        var turnarounds = timetable.Turnarounds.Select(turn => turn with { Shunted = turn.Shunted || toShunt.Contains(turn) });
        timetable = timetable with { Turnarounds = [.. turnarounds] };
        var day = plan.Dates is null ? Repeated(timetable, starts) : timetable;

        var draw = options.Draw ?? (options.Delays is null ? new() : null);
        var drawn = draw is null ? [] : Drawn(day.Trains.Where(run => horizon.Contains(run.Calls[0].Departure)), draw, new(seed));
        var stated = new StatedDelays(plan, day.Trains, starts, options);
        var delays = drawn.Concat(stated.Placed).GroupBy(delay => delay.At);
        var runs = day.Trains.ToDictionary(run => run.Id);
        var tooShort = day.Turnarounds.Where(turn => !IsMet(runs, AsConnection(turn, runs, plan.Norms))).ToList();
        Day = new(plan.Trains, day.Trains, day.Trains)
        {
            Start = start,
            SourceDelays = delays.ToImmutableDictionary(same => same.Key, same => same.Max(delay => delay.Delay)),
            Turnarounds = day.Turnarounds.RemoveRange(tooShort),
            Handovers = [.. Handovers(day)],
            Connections = [.. Connections(day).Where(connection => IsMet(runs, connection))],
        };

        if (plan.Dates is not null)
        {
            Notes.Add($"The horizon is from {plan.Text(horizon.From)} until {plan.Text(horizon.Until)}; the option from moves it.");
            var beyond = stated.Placed.Select(delay => delay.At).Where(at => at.TimeIn(runs[at.Train]) >= starts.Until);
            var named = beyond.Select(at => $"{at.Train} at {plan.Text(at.TimeIn(runs[at.Train]))}");
            Note("These delays come after the horizon, where the trains that start later are missing", [.. named]);
        }

        if (options is { Delays: null, Draw: null })
        {
            Notes.Add($"No delays were given, so small ones were drawn with the seed {seed}. source-delays.csv lists them.");
        }

        var leftOut = stated.LeftOut.ConvertAll(delay => $"{delay.Train} at {delay.At}");
        Note("These delays are left out, as their trains no longer run there within the horizon", leftOut);
        var coupled = VehicleLinks.Of(timetable).CoupledRuns.Select(run => $"{run.Train.Id} and {run.With.Id}");
        Note("These run coupled, but are delayed each by itself", [.. coupled]);
        Note("These turnarounds are taken to be shunted, as no track has a route both in and out", toShunt.ConvertAll(Text));
        Note("These turnarounds pass no delay on, as they are planned shorter than min_turnaround", tooShort.ConvertAll(Text));
    }

    /// <summary>As planned.</summary>
    public Disposition Day { get; }

    /// <summary>What was assumed.</summary>
    public List<string> Notes { get; } = [];

    private static Plan Repeated(Plan periodic, TimeWindow starts)
    {
        var day = Repetition.Within(periodic, starts);
        return day with { Trains = [.. day.Trains.Select(run => run with { Original = new(run.Columns[RunNames.Repeats]) })] };
    }

    private static Plan Part(Plan dated, TimeWindow starts)
    {
        var trains = dated.Trains.RemoveAll(train => !starts.Overlaps(train.Calls[0].Departure, train.Calls[^1].Arrival));
        if (trains.IsEmpty)
        {
            var message = $"no train runs from {dated.Text(starts.From)} until {dated.Text(starts.Until)}";
            var remedy = "Set from to a time at which trains run."
                + (dated.Repeats.IsEmpty ? "" : " To have days that are like earlier ones too, give the network share_plans: no.");
            throw new BadInputException(SourceLocation.ThisStep, message, remedy);
        }

        var ids = trains.Select(train => train.Id).ToHashSet();
        return dated with
        {
            Trains = trains,
            Turnarounds = dated.Turnarounds.RemoveAll(turn => !ids.Contains(turn.Arriving) || !ids.Contains(turn.Departing)),
            Wishes = dated.Wishes.RemoveAll(wish => wish.From is not { } from || !ids.Contains(from.Train) || !ids.Contains(wish.To.Train)),
        };
    }

    private static void RequireFewCalls(Plan timetable, TimeWindow starts, DayOptions options)
    {
        var periods = ((starts.Until - starts.From).Seconds / timetable.Period.Seconds) + 1;
        if (timetable.Trains.Sum(train => (long)train.Calls.Length) * periods > MostCalls)
        {
            var message = $"the horizon of {options.Horizon} has more than {MostCalls} calls";
            throw new BadInputException(SourceLocation.ThisStep, message, "Shorten it.");
        }
    }

    private static List<Turnaround> WithoutWayOut(Plan plan)
    {
        var layout = new BlockLayout(plan);
        var trains = plan.Trains.ToDictionary(train => train.Id);
        return [.. plan.Turnarounds.Where(turn => !turn.Shunted && !layout.CanStay(trains[turn.Arriving], trains[turn.Departing]))];
    }

    // Dollevoet et al. (2012), section 6.1.
    private static IEnumerable<(CallEvent At, Duration Delay)> Drawn(IEnumerable<Train> runs, DrawOptions draw, Random random) =>
        from run in runs
        from position in Enumerable.Range(1, run.Calls.Length - 1)
        where run.Calls[position].Stops
        let chance = random.NextDouble()
        let delay = new Duration(random.Next(draw.MinDelay.Seconds, draw.MaxDelay.Seconds + 1))
        where chance < (double)draw.Probability.Fraction
        select (new CallEvent(run.Id, position, IsArrival: true), delay);

    private static IEnumerable<Connection> Connections(Plan day) =>
        from wish in day.Wishes
        where wish.IsConnection
        select new Connection(wish.From.GetValueOrDefault(), wish.To, wish.Least);

    // Events at the same time are worked through in the order of their runs.
    private static IEnumerable<Connection> Handovers(Plan day) =>
        from handover in VehicleLinks.Of(day).Handovers
        where handover.Wait >= handover.Least
        where handover.Wait > Duration.Zero || day.Trains.IndexOf(handover.Arriving) < day.Trains.IndexOf(handover.Departing)
        select new Connection(handover.Arrival, handover.Departure, handover.Least);

    private static Connection AsConnection(Turnaround turn, Dictionary<TrainId, Train> runs, Norms norms)
    {
        var arrival = new CallEvent(turn.Arriving, runs[turn.Arriving].Calls.Length - 1, IsArrival: true);
        return new(arrival, new(turn.Departing, 0, IsArrival: false), norms.MinTurnaround);
    }

    // Nothing may wait for an event that is not planned before it, and a day without delays runs as planned.
    private static bool IsMet(Dictionary<TrainId, Train> runs, Connection connection)
    {
        var (arrival, departure, least) = connection;
        return departure.TimeIn(runs[departure.Train]) - arrival.TimeIn(runs[arrival.Train]) >= Duration.Max(least, new(1));
    }

    private static string Text(Turnaround turn) => $"{turn.Arriving} into {turn.Departing}";

    private void Note(string sentence, List<string> cases)
    {
        if (cases.Count > 0)
        {
            Notes.Add($"{sentence}: {Cells.FirstOf(cases, MostNamed)}.");
        }
    }
}
