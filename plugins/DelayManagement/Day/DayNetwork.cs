using Railtakt.Core.Checking;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Day;

/// <summary>One event waits for another, by their numbers.</summary>
internal readonly record struct Hold(int Arrival, int Departure);

/// <summary>
/// The event-activity network of one day (Dollevoet et al. 2012, section 2). Every call has an arrival and then a departure, run after
/// run, so each event but a run's first waits for the one numbered before it. Times are seconds.
/// </summary>
internal sealed class DayNetwork
{
    private readonly Dictionary<TrainId, int> _firstEvents = [];

    public DayNetwork(Plan plan, Disposition day)
    {
        (Plan, Day) = (plan, day);
        Runs = [.. day.Planned.SelectMany(run => Enumerable.Repeat(run, 2 * run.Calls.Length))];
        for (var at = 0; at < Count; at += 2 * Runs[at].Calls.Length)
        {
            _firstEvents[Runs[at].Id] = at;
        }

        var (open, events) = (new Availability(plan), Enumerable.Range(0, Count).ToList());
        Positions = [.. events.Select(at => (at - _firstEvents[Runs[at].Id]) / 2)];
        Planned = [.. events.Select(at => (Positions[at] > 0 && (IsArrival(at) || IsAtEnd(at)) ? CallOf(at).Arrival : CallOf(at).Departure).Seconds)];
        Earliest = [.. events.Select(at => Planned[at] + day.SourceDelays.GetValueOrDefault(EventOf(at)).Seconds)];
        Least = [.. events.Select(at => IsFirst(at) ? 0 : Math.Min(LeastBefore(at, open).Seconds, Planned[at] - Planned[at - 1]))];
        Order = [.. events.OrderBy(at => Planned[at])];
        Rank = [.. Order.Index().OrderBy(entry => entry.Item).Select(entry => entry.Index)];
        (TurnedFrom, TurnsInto) = ([.. events.Select(_ => -1)], [.. events.Select(_ => -1)]);
        foreach (var turn in day.Turnarounds)
        {
            var (arrival, departure) = (_firstEvents[turn.Arriving] + (2 * Runs[_firstEvents[turn.Arriving]].Calls.Length) - 2, _firstEvents[turn.Departing] + 1);
            (TurnedFrom[departure], TurnsInto[arrival]) = (arrival, departure);
        }

        TakesOverFrom = [.. events.Select(_ => Array.Empty<(int, int)>())];
        HandsOverTo = [.. events.Select(_ => Array.Empty<int>())];
        foreach (var handover in day.Handovers)
        {
            var (arrival, departure) = (NumberOf(handover.Arrival), NumberOf(handover.Departure));
            TakesOverFrom[departure] = [.. TakesOverFrom[departure], (arrival, handover.Least.Seconds)];
            HandsOverTo[arrival] = [.. HandsOverTo[arrival], departure];
        }
    }

    public Plan Plan { get; }

    public Disposition Day { get; }

    public int Count => Runs.Length;

    /// <summary>Each event's run.</summary>
    public Train[] Runs { get; }

    public int[] Positions { get; }

    public int[] Planned { get; }

    /// <summary>The planned time with the source delay.</summary>
    public int[] Earliest { get; }

    /// <summary>The least time since the run's previous event.</summary>
    public int[] Least { get; }

    /// <summary>The events by planned time. Nothing waits for a later one.</summary>
    public int[] Order { get; }

    public int[] Rank { get; }

    /// <summary>For a run's first departure, the arrival that brings its vehicles; else -1.</summary>
    public int[] TurnedFrom { get; }

    public int[] TurnsInto { get; }

    /// <summary>For a run's first departure, the arrivals of the runs that go on as it, each with the least time.</summary>
    public (int Arrival, int Least)[][] TakesOverFrom { get; }

    public int[][] HandsOverTo { get; }

    public static bool IsArrival(int at) => at % 2 == 0;

    public bool IsFirst(int at) => Positions[at] == 0 && IsArrival(at);

    public bool IsAtEnd(int at) => Positions[at] == Runs[at].Calls.Length - 1;

    /// <summary>False for the arrival at a run's first call and the departure from its last, which only keep the numbering regular.</summary>
    public bool IsReal(int at) => IsArrival(at) ? Positions[at] > 0 : !IsAtEnd(at);

    public bool IsStop(int at) => IsReal(at) && CallOf(at).Stops;

    public Call CallOf(int at) => Runs[at].Calls[Positions[at]];

    public IEnumerable<int> RealArrivals() => Enumerable.Range(0, Count).Where(at => IsArrival(at) && IsReal(at));

    public CallEvent EventOf(int at) => new(Runs[at].Id, Positions[at], IsArrival(at));

    public bool Has(TrainId run) => _firstEvents.ContainsKey(run);

    /// <summary>What the plan calls an event's run.</summary>
    public TrainId NameOf(int at) => Plan.Dates is null ? Runs[at].Original ?? Runs[at].Id : Runs[at].Id;

    public int NumberOf(CallEvent at) => _firstEvents[at.Train] + (2 * at.Position) + (at.IsArrival ? 0 : 1);

    public ImmutableArray<Train> RunsAt(int[] times) => [.. Day.Planned.Select(run => run with { Calls = [.. run.Calls.Select((call, position) => CallAt(call, _firstEvents[run.Id] + (2 * position), times))] })];

    public static int[] TimesOf(IEnumerable<Train> runs) => [.. runs.SelectMany(run => run.Calls).SelectMany(call => new[] { call.Arrival.Seconds, call.Departure.Seconds })];

    private Call CallAt(Call call, int arrival, int[] times) =>
        call with { Arrival = new(times[IsReal(arrival) ? arrival : arrival + 1]), Departure = new(times[IsReal(arrival + 1) ? arrival + 1 : arrival]) };

    private Duration LeastBefore(int at, Availability open) => IsArrival(at)
        ? Plan.Norms.MinRunAfter(Runs[at], Positions[at] - 1) + new SectionRun(Runs[at], Positions[at] - 1).ExtraTime(open)
        : CallOf(at).MinDwell ?? CallOf(at).Dwell;
}
