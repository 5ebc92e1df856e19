using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Rules;
using Railtakt.Periodic;

namespace Railtakt.Core.Periodic;

/// <summary>One event waits for another. Times are seconds.</summary>
/// <param name="From">The earlier event's place.</param>
/// <param name="To">The later event's place.</param>
/// <param name="Least">The time that must pass.</param>
/// <param name="Slack">How much more is planned.</param>
/// <param name="Kind">Why. For a platform or a rule it is <see cref="ActivityKind.Other"/>.</param>
internal readonly record struct Wait(int From, int To, int Least, int Slack, ActivityKind Kind)
{
    /// <summary>The name of the scenario's own rule that asks for it, if one does.</summary>
    public string? Rule { get; init; }
}

/// <summary>
/// How delays spread through a timetable whose trains keep their order: the timed event graph of Goverde (2007). A pass is one
/// event. Where the timetable is tighter than the norms, the planned time counts as the least.
/// </summary>
internal sealed class PrecedenceGraph
{
    private readonly Dictionary<CallEvent, int> _places = [];
    private readonly Dictionary<TrainId, Train> _trains;
    private readonly List<Wait> _waits = [];
    private readonly List<Succession> _successions = [];
    private readonly int _period;

    /// <summary>Builds it for a plan with times. Trains take the tracks of its track plan, or else whichever platform has been free longest.</summary>
    public PrecedenceGraph(Plan plan, IReadOnlyList<IOperatingRule>? rules = null)
    {
        (Plan, _trains, _period) = (plan, plan.Trains.ToDictionary(train => train.Id), plan.Period.Seconds);
        Events =
        [
            .. from train in plan.Trains
               from half in Enumerable.Range(1, (2 * train.Calls.Length) - 2)
               let at = new CallEvent(train.Id, half / 2, IsArrival: half % 2 == 0)
               where !at.IsArrival || train.Calls[at.Position].Stops || at.Position == train.Calls.Length - 1
               select at,
        ];
        foreach (var (place, at) in Events.Index())
        {
            _places[at] = place;
        }

        var open = new Availability(plan);
        AddTrains(open);
        AddSections(open);
        AddPlatforms(open);
        RuleLinks = KeptLinks.Of(Statement.Of(plan, rules ?? []));
        AddRules();
    }

    /// <summary>All that keeps the scenario's own rules and the named tracks. Those that pass a delay on are among the arcs.</summary>
    public IReadOnlyList<KeptLink> RuleLinks { get; }

    /// <summary>What it was built from.</summary>
    public Plan Plan { get; }

    /// <summary>Train by train in running order. A pass is its departure.</summary>
    public ImmutableArray<CallEvent> Events { get; }

    /// <summary>The arcs.</summary>
    public IReadOnlyList<Wait> Waits => _waits;

    /// <summary>Who follows whom at the platforms.</summary>
    public IReadOnlyList<Succession> Successions => _successions;

    /// <summary>An event's place.</summary>
    public int PlaceOf(CallEvent at) => _places.TryGetValue(at, out var place) ? place : _places[at with { IsArrival = false }];

    /// <summary>An event's train.</summary>
    public Train TrainOf(int place) => _trains[Events[place].Train];

    /// <summary>An event's call.</summary>
    public Call CallOf(int place) => TrainOf(place).Calls[Events[place].Position];

    /// <summary>An event's time.</summary>
    public Instant TimeOf(int place) => Events[place].TimeIn(TrainOf(place));

    /// <summary>What an event is: an arrival, a departure or a pass.</summary>
    public string WordFor(int place) => Events[place].IsArrival ? "arrival" : CallOf(place).Stops || Events[place].Position == 0 ? "departure" : "pass";

    private int Within(int seconds) => ((seconds % _period) + _period) % _period;

    private int Clock(int place) => Within(TimeOf(place).Seconds);

    private void Add(int from, int to, Duration least, int planned, ActivityKind kind) => _waits.Add(new(from, to, Math.Min(least.Seconds, planned), Math.Max(planned - least.Seconds, 0), kind));

    private void AddNext(int from, int to, Duration least, ActivityKind kind) => Add(from, to, least, least.Seconds + Within(Clock(to) - Clock(from) - least.Seconds), kind);

    private void AddTrains(Availability open)
    {
        foreach (var place in Enumerable.Range(0, Events.Length).Where(place => Events[place] is not { Position: 0 }))
        {
            var (train, position, planned) = (TrainOf(place), Events[place].Position, (TimeOf(place) - TimeOf(place - 1)).Seconds);
            var isRun = Events[place - 1].Position < position;
            Add(place - 1, place, isRun ? Plan.Norms.MinRunAfter(train, position - 1) + open.ExtraTime(train.SectionAfter(position - 1)) : CallOf(place).MinDwell ?? CallOf(place).Dwell,
                planned, isRun ? ActivityKind.Run : ActivityKind.Dwell);
        }

        foreach (var (arriving, departing, _) in Plan.Turnarounds)
        {
            AddNext(PlaceOf(new(arriving, _trains[arriving].Calls.Length - 1, IsArrival: true)), PlaceOf(new(departing, 0, IsArrival: false)), Plan.Norms.MinTurnaround, ActivityKind.Turnaround);
        }

        foreach (var handover in VehicleLinks.Of(Plan).Handovers)
        {
            Add(PlaceOf(handover.Arrival), PlaceOf(handover.Departure), handover.Least, handover.Wait.Seconds, ActivityKind.Turnaround);
        }

        foreach (var (kind, from, to, least, most) in Plan.Wishes.Where(wish => wish.Kind is ActivityKind.Transfer or ActivityKind.Turnaround or ActivityKind.Crossing))
        {
            AddNext(PlaceOf(from ?? to), PlaceOf(to), kind == ActivityKind.Turnaround ? Duration.Max(least, Plan.Norms.MinTurnaround) : least, kind);
            if (kind == ActivityKind.Crossing)
            {
                AddNext(PlaceOf(to), PlaceOf(from ?? to), Plan.Period - most, kind);
            }
        }
    }

    // Each train waits for the one before it on the track, which implies all the others.
    private void AddSections(Availability open)
    {
        var tracks =
            from place in Enumerable.Range(0, Events.Length)
            where !Events[place].IsArrival
            let section = TrainOf(place).SectionAfter(Events[place].Position)
            let count = open.Tracks(section)
            group place by (section, From: count == 1 ? default : CallOf(place).Point, Lane: count < 4 ? default : TrainOf(place).Lane);
        foreach (var track in tracks.Where(track => track.Count() > 1))
        {
            foreach (var (one, next, gap) in Round(track).Where(pair => CallOf(pair.One).Point != CallOf(pair.Next).Point))
            {
                Add(one + 1, next, Plan.Norms.Crossing, gap - (TimeOf(one + 1) - TimeOf(one)).Seconds, ActivityKind.Crossing);
            }

            foreach (var way in track.GroupBy(place => CallOf(place).Point).Where(way => way.Count() > 1))
            {
                foreach (var (one, next, gap) in Round(way).Concat(Round(way.Select(place => place + 1))))
                {
                    Add(one, next, Plan.Norms.Headway, gap, ActivityKind.Headway);
                }
            }
        }
    }

    private IEnumerable<(int One, int Next, int Gap)> Round(IEnumerable<int> events)
    {
        var order = events.OrderBy(Clock).ToList();
        return order.Select((one, rank) => (one, order[(rank + 1) % order.Count], (rank + 1 < order.Count ? Clock(order[rank + 1]) : Clock(order[0]) + _period) - Clock(one)));
    }

    private void AddPlatforms(Availability open)
    {
        var (tracks, named) = (Plan.TrackPlan?.Tracks, Plan.TrackPlan?.Tracks.Keys.Where(call => !_trains[call.Train].Calls[call.Position].Stops).Select(call => _trains[call.Train].Calls[call.Position].Point).ToHashSet());
        var stays = Standing.All(Plan, named is null ? null : named.Contains).Where(standing => open.Platforms(standing.Point) is not null || TrackOf(standing) is not null);
        foreach (var station in stays.GroupBy(standing => (standing.Point, Track: TrackOf(standing))))
        {
            AddSuccessions([.. station], station.Key.Track is null ? open.Platforms(station.Key.Point) ?? 0 : 1);
        }

        string? TrackOf(Standing standing) => tracks?.GetValueOrDefault((standing.Begins.Train, standing.Begins.Position));
    }

    private void AddSuccessions(List<Standing> stays, int platforms)
    {
        var spans =
            from stay in stays
            let start = Within(Clock(PlaceOf(stay.Begins)) - stay.Before.Seconds)
            select (start, start + Length(stay));
        foreach (var (leaving, coming, gap) in Rules.Successions.Of([.. spans], platforms, _period))
        {
            var (first, next) = (stays[leaving], stays[coming]);
            var least = first.After + Plan.Norms.PlatformClearance + next.Before;
            _successions.Add(new(first.Begins, next.Begins, new(gap)));
            Add(PlaceOf(first.Ends), PlaceOf(next.Begins), least, least.Seconds + gap, ActivityKind.Other);
        }
    }

    private void AddRules()
    {
        foreach (var link in RuleLinks)
        {
            if (link is { Before: { } before, After: { } after, Least: { } least } && PlaceOf(before) != PlaceOf(after))
            {
                Add(PlaceOf(before), PlaceOf(after), new(least), least + link.Spare, ActivityKind.Other);
                _waits[^1] = _waits[^1] with { Rule = link.Rule };
            }
        }
    }

    private int Length(Standing stay)
    {
        var (from, to, least) = (PlaceOf(stay.Begins), PlaceOf(stay.Ends), Plan.Norms.MinTurnaround.Seconds);
        return (stay.Before + stay.After + Plan.Norms.PlatformClearance).Seconds + (stay.IsTurnaround ? least + Within(Clock(to) - Clock(from) - least) : (TimeOf(to) - TimeOf(from)).Seconds);
    }
}
