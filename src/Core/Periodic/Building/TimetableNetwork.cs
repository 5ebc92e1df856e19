using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>A plan's trains as a periodic event-activity network (Polinder 2020, chapter 2), and the way back from event times to a plan.</summary>
internal sealed class TimetableNetwork
{
    private readonly Dictionary<TrainId, int> _firstEvents = [];
    private readonly Dictionary<int, int> _nextActivities = [];
    private readonly Ranges _ranges;
    private readonly Rules.Laps? _laps;

    /// <summary>Builds the network. The plan's clock times matter only for ranges that it does not state.</summary>
    public TimetableNetwork(Plan plan, DesignBrief brief)
    {
        (Plan, _ranges) = (plan, new(plan, brief));
        var events = ImmutableArray.CreateBuilder<CallEvent>();
        foreach (var train in plan.Trains)
        {
            _firstEvents[train.Id] = events.Count;
            events.AddRange(Enumerable.Range(0, train.Calls.Length - 1).SelectMany(position => new CallEvent[] { new(train.Id, position, IsArrival: false), new(train.Id, position + 1, IsArrival: true) }));
        }

        (Events, Trains) = (events.DrainToImmutable(), plan.Trains.ToDictionary(train => train.Id));
        var statement = brief.RespectsInfrastructure ? brief.Statement : brief.Statement?.WithoutTracks();
        _laps = statement?.Laps;
        var needsClock = plan.Wishes.Any(wish => wish.From is null) || (statement is not null && RuleActivities.NeedsClock(statement));
        Clock = needsClock ? Events.Length : null;
        List<Duration> stated = [.. _ranges.All(), .. brief.OnGrid, .. Durations(plan, brief)];
        Grid = TimeGrid.For(plan.Period, brief, stated);
        IsRounded = stated.Exists(duration => duration.Seconds % Grid.Step.Seconds != 0);
        var draft = new NetworkDraft(this, brief);
        var prices = PricesOfLateness(statement);
        foreach (var train in plan.Trains)
        {
            AddTrain(draft, train, brief, prices);
        }

        foreach (var turnaround in ServiceActivities.AddTurnarounds(draft, brief.TurnaroundWeight))
        {
            _nextActivities[draft.Activities[turnaround].From] = turnaround;
        }

        WishActivities = ServiceActivities.AddWishes(draft);
        ServiceActivities.AddIntervals(draft, brief);
        if (brief.RespectsInfrastructure)
        {
            SafetyActivities.Add(draft);
        }

        var resources = brief.RespectsInfrastructure ? PlatformHolds.Of(draft) : [];
        if (statement is not null)
        {
            new RuleActivities(draft, statement, brief.WaitWeight ?? brief.DwellWeight).Add();
            resources = resources.AddRange(new RuleHolds(draft, statement).Resources());
        }

        PriceOfLeastTimes = _nextActivities.Values.Select(place => draft.Activities[place])
            .Sum(ride => prices[ride.To] * Grid.Step.Seconds * ride.Lower);
        Unmet = draft.Unmet;
        Narrowed = draft.Narrowed;
        Problem = new(draft.Period, Events.Length + (Clock is null ? 0 : 1), [.. draft.Activities])
        {
            Circuits = [.. draft.Circuits],
            Resources = resources,
        };
    }

    /// <summary>What it was built from.</summary>
    public Plan Plan { get; }

    /// <summary>The plan's trains by id.</summary>
    public IReadOnlyDictionary<TrainId, Train> Trains { get; }

    /// <summary>The unit of the problem's times.</summary>
    public TimeGrid Grid { get; }

    /// <summary>Whether the grid is too coarse to state the inputs as they are.</summary>
    public bool IsRounded { get; }

    /// <summary>What each event is, train by train in running order.</summary>
    public ImmutableArray<CallEvent> Events { get; }

    /// <summary>A last event that stands for the start of the period, if a wish or a rule fixes a time.</summary>
    public int? Clock { get; }

    /// <summary>The place of each wish's activity.</summary>
    public ImmutableArray<int> WishActivities { get; }

    /// <summary>What is to be solved.</summary>
    public PeriodicProblem Problem { get; }

    /// <summary>What the weights of objective terms come to on the least runs and stops, for which they ask nothing.</summary>
    public double PriceOfLeastTimes { get; }

    /// <inheritdoc cref="NetworkDraft.Unmet"/>
    public IReadOnlyList<Railtakt.Events.Requirement> Unmet { get; }

    /// <inheritdoc cref="NetworkDraft.Narrowed"/>
    public IReadOnlyCollection<string> Narrowed { get; }

    /// <summary>An event's place.</summary>
    public int EventOf(CallEvent at) => _firstEvents[at.Train] + (2 * at.Position) - (at.IsArrival ? 1 : 0);

    /// <summary>The call that an event belongs to.</summary>
    public Call CallOf(int @event) => Trains[Events[@event].Train].Calls[Events[@event].Position];

    /// <summary>The place of the run, stop or turnaround that begins with an event.</summary>
    public int ActivityAfter(int @event) => _nextActivities[@event];

    /// <summary>A stay at a platform in the problem's terms, clearance included.</summary>
    public Hold HoldOf(Standing standing) => HoldOf(standing, Problem.Activities);

    /// <summary>The times of a timetable with these trains. Each run and stop is rounded up to the grid, and brought within its bounds.</summary>
    public int[] TimesIn(Plan timetable)
    {
        var times = new int[Problem.Events];
        foreach (var train in timetable.Trains)
        {
            var at = _firstEvents[train.Id];
            times[at] = Problem.Wrap(Grid.Up(train.Calls[0].Departure - default(Instant)));
            foreach (var duration in Enumerable.Range(1, train.Calls.Length - 1).SelectMany(position => new[] { train.RunAfter(position - 1), train.Calls[position].Dwell }).SkipLast(1))
            {
                var activity = Problem.Activities[ActivityAfter(at)];
                times[activity.To] = Problem.Wrap(times[at] + Math.Max(Math.Min(Grid.Up(duration), activity.Upper), activity.Lower));
                at = activity.To;
            }
        }

        return times;
    }

    /// <summary>The plan with the given event times. A run or stop that is longer than it need be remembers its least, for later steps.</summary>
    public Plan PlanAt(int[] times, Timing timing)
    {
        var plan = Plan with { Trains = [.. Plan.Trains.Select(train => TrainAt(train, times))], Timing = timing, Adjustment = null };
        return _laps?.Fitted(plan) ?? plan;
    }

    internal Hold HoldOf(Standing standing, IReadOnlyList<PeriodicActivity> activities)
    {
        var (at, before) = (EventOf(standing.Begins), Grid.Up(standing.Before));
        int? place = standing.Begins == standing.Ends ? null : ActivityAfter(at);
        return new(at, -before, before + (place is { } own ? activities[own].Lower : 0) + Grid.Up(standing.After) + Grid.Up(Plan.Norms.PlatformClearance), place);
    }

    private static IEnumerable<Duration> Durations(Plan plan, DesignBrief brief) =>
    [
        .. plan.Wishes.SelectMany(wish => new[] { wish.Least, wish.Most }),
        .. brief.Intervals == Intervals.AsPlanned ? ServiceActivities.PlannedIntervals(plan).Select(interval => interval.Length).Append(brief.IntervalTolerance) : [],
        .. brief.Statement is { } statement ? OrderWindows.TimesFor(statement) : [],
        plan.Norms.Headway, plan.Norms.Crossing, plan.Norms.PlatformClearance, plan.Norms.TerminalTime, plan.Norms.MinTurnaround, plan.Norms.ShuntTime,
    ];

    // By event, the price of a second more in the run or stop that it ends. That second makes all the train's later events late too.
    private double[] PricesOfLateness(Rules.Statement? statement)
    {
        var prices = new double[Events.Length];
        foreach (var cost in statement?.Costs.OfType<Railtakt.Events.DelayCost>() ?? [])
        {
            if (statement?.CallEventOf(cost.Event) is { } at && _firstEvents.TryGetValue(at.Train, out var first))
            {
                for (var earlier = EventOf(at); earlier > first; earlier--)
                {
                    prices[earlier] += cost.PerSecond;
                }
            }
        }

        return prices;
    }

    private void AddTrain(NetworkDraft draft, Train train, DesignBrief brief, double[] prices)
    {
        for (var (position, at) = (1, _firstEvents[train.Id]); position < train.Calls.Length; position++, at += 2)
        {
            var item = new WeightedItem(Plan, train, position);
            var ofRun = brief.RunWeight.For(item) + prices[at + 1];
            _nextActivities[at] = draft.Add(ActivityKind.Run, at, at + 1, _ranges.RunAfter(train, position - 1).On(Grid), ofRun);
            if (position < train.Calls.Length - 1)
            {
                var ofStop = item.Call.Stops ? brief.DwellWeight.For(item) + prices[at + 2] : 0;
                _nextActivities[at + 1] = draft.Add(ActivityKind.Dwell, at + 1, at + 2, _ranges.DwellAt(item.Call).On(Grid), ofStop);
            }
        }
    }

    private Train TrainAt(Train train, int[] times)
    {
        var (at, calls) = (_firstEvents[train.Id], train.Calls.ToBuilder());

        // A train that was written for the morning stays there.
        var periodBegins = default(Instant) + (Plan.HasTimes ? calls[0].Departure - calls[0].Departure.Within(Plan.Period) : Duration.Zero);
        var departure = periodBegins + (Grid.Step * Problem.Wrap(times[at] - (Clock is { } clock ? times[clock] : 0)));
        calls[0] = calls[0] with { Arrival = departure, Departure = departure };
        for (var position = 1; position < calls.Count; position++, at += 2)
        {
            var (call, isLast, run) = (calls[position], position == calls.Count - 1, DurationAfter(at));
            var (arrival, dwell) = (departure + run, isLast ? Duration.Zero : DurationAfter(at + 1));
            departure = arrival + dwell;
            calls[position] = call with
            {
                Arrival = arrival,
                Departure = departure,
                MinRun = call.MinRun ?? (run == train.RunAfter(position - 1) ? null : Plan.Norms.MinRunAfter(train, position - 1)),

                // Only a speed restriction makes it longer, and a result's folder has no possessions.
                MaxRun = call.MaxRun < run ? run : call.MaxRun,
                MinDwell = call.MinDwell ?? (isLast || dwell == _ranges.DwellAt(call).Least ? null : _ranges.DwellAt(call).Least),
            };
        }

        return train with { Calls = calls.DrainToImmutable(), Original = null };

        Duration DurationAfter(int @event) => Grid.Step * Problem.Length(Problem.Activities[ActivityAfter(@event)], times);
    }
}
