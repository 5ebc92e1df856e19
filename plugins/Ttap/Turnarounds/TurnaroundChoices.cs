using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>
/// Makes turnarounds decisions (Van Aken et al. 2017, (20) and (21)). Wherever a train ends or starts short, exactly one thing becomes
/// of it: it turns into a named train, is shunted, or stays unpaired. A strategy other than the optimal one names the only partner allowed.
/// </summary>
internal sealed class TurnaroundChoices(NetworkDraft draft, TtapOptions options)
{
    private readonly Norms _norms = draft.Plan.Norms;

    public List<TurningEnd> Add(ImmutableArray<Stretch> stretches, ImmutableArray<Service> services)
    {
        var ends = stretches.Zip(services).Where(pair => pair.First.Routes.IsEmpty).SelectMany(pair => EndsOf(pair.First, pair.Second.Legs)).ToList();
        var following = ends.GroupBy(end => end.Continues is null)
            .SelectMany(alike => Portions.Following(draft.Plan, alike, end => (end.Event.Train, end.Event.InPlan))).ToList();
        following.ForEach(AddFollowing);
        ends = [.. ends.Except(following)];
        foreach (var station in ends.GroupBy(end => (end.Event.Call.Point, end.Event.Train.Type)))
        {
            AddStation(draft.Plan.Infrastructure[station.Key.Point], [.. station], stretches);
        }

        if (options.Turnarounds is OptimalPairing && draft.Plan.Dates is null)
        {
            new MissedTurns(draft, options).Add(ends);
        }

        return ends;
    }

    private static IEnumerable<TurningEnd> EndsOf(Stretch stretch, ImmutableArray<Leg> legs) =>
    [
        .. stretch.IsCutAtStart ? [new(legs[0].Departure, legs[0].Runs, null)] : Array.Empty<TurningEnd>(),
        .. legs.Zip(legs.Skip(1)).Where(pair => pair.First.Runs != pair.Second.Runs)
            .SelectMany(pair => new TurningEnd[] { new(pair.First.Arrival, pair.First.Runs, pair.Second.Runs), new(pair.Second.Departure, pair.Second.Runs, pair.First.Runs) }),
        .. stretch.IsCutAtEnd ? [new(legs[^1].Arrival, legs[^1].Runs, null)] : Array.Empty<TurningEnd>(),
    ];

    private void AddFollowing(TurningEnd end)
    {
        ImmutableArray<Decision> endsHere = end.Continues is { } continues ? [end.Runs, !continues] : [end.Runs];
        draft.Stays.Add((end.Event.Call.Point, Stays.Beside(end.Event, endsHere, _norms.TerminalTime)));
    }

    private void AddStation(Point point, List<TurningEnd> ends, ImmutableArray<Stretch> stretches)
    {
        // The search starts with every train going as far as it can.
        var start = Proposed(point, ends.FindAll(end => end.Continues is null), stretches);
        var pairs = options.Turnarounds is OptimalPairing
            ? draft.Plan.Dates is null ? AddFreePairs(point, ends, start) : AddPairsOnDays(point, ends, start)
            : AddNamedPairs(start, Proposed(point, ends.FindAll(end => !start.Exists(pair => pair.Arriving == end || pair.Departing == end)), stretches));
        foreach (var end in ends)
        {
            var startsUnpaired = end.Continues is null && !start.Exists(pair => pair.Arriving == end || pair.Departing == end);
            end.StandsOvernight = startsUnpaired && draft.Plan.Dates is { } dates
                && Overnight.Stands(end, ends, stretches[end.Event.Service], dates);
            AddOutcomes(end, startsUnpaired);
        }

        draft.Requirements.AddRange(pairs.Select(pair => new Quota(NetworkBuilder.Turning, point.Id.Value, [pair.Arriving.Unpaired, pair.Departing.Unpaired], AtMost: 1)));
    }

    private List<(TurningEnd Arriving, TurningEnd Departing)> AddNamedPairs(List<Proposal> start, List<Proposal> others)
    {
        start.ForEach(pair => AddPair(pair.Arriving, pair.Departing, WaitOf(pair.Arriving, pair.Departing), pair.IsShunted, preferred: true));
        others.ForEach(pair => AddPair(pair.Arriving, pair.Departing, WaitOf(pair.Arriving, pair.Departing), pair.IsShunted, preferred: false));
        return [.. start.Concat(others).Select(pair => (pair.Arriving, pair.Departing))];
    }

    private List<(TurningEnd Arriving, TurningEnd Departing)> AddFreePairs(Point point, List<TurningEnd> ends, List<Proposal> start)
    {
        var pairs = (from arriving in ends where arriving.Event.IsArrival from departing in ends where !departing.Event.IsArrival select (arriving, departing)).ToList();

        var shuntsAll = ShuntsAll(point);
        if (point.HasSiding)
        {
            foreach (var end in ends)
            {
                var startsShunted = start.Exists(pair => (pair.Arriving == end || pair.Departing == end) && (shuntsAll || pair.IsShunted));
                end.Shunted = draft.AddChoice([end.Event.Service], startsShunted, ChoiceKey.At(ChoiceKind.Shunted, end.Event));
            }

            var departures = ends.Count(end => !end.Event.IsArrival);
            draft.Requirements.Add(new Quota(NetworkBuilder.Turning, point.Id.Value, [.. ends.Select(end => end.Event.IsArrival ? end.Shunted : !end.Shunted).OfType<Decision>()], departures, departures));
        }

        foreach (var (arriving, departing) in shuntsAll ? [] : pairs.Where(pair => !AreOneCall(pair.arriving, pair.departing)))
        {
            // Delays can bring an earlier departure within reach, or put the first one out of it.
            var (planned, period) = (WaitOf(arriving, departing), draft.Plan.Period);
            var waits = new[] { planned, planned - period, planned + period }.Where(wait => wait + options.MaxDelay >= _norms.MinTurnaround && wait - options.MaxDelay < _norms.MinTurnaround + period);
            foreach (var wait in waits)
            {
                AddPair(arriving, departing, wait, isShunted: false, preferred: wait == planned && start.Contains(new(arriving, departing, IsShunted: false)));
            }
        }

        return pairs;
    }

    // A siding is no pool here, as a vehicle must come before it leaves. Returns the pairs that may not both stay unpaired.
    private List<(TurningEnd Arriving, TurningEnd Departing)> AddPairsOnDays(Point point, List<TurningEnd> ends, List<Proposal> start)
    {
        var departures = ends.Where(end => !end.Event.IsArrival).OrderBy(end => end.Event.Planned).ToList();
        var near = new List<(TurningEnd Arriving, TurningEnd Departing)>();
        foreach (var arriving in ends.Where(end => end.Event.IsArrival))
        {
            var first = start.Find(pair => pair.Arriving == arriving);
            var partners = DatedTurns.PartnersOf(arriving, departures, draft.Plan).Where(end => !AreOneCall(arriving, end));
            foreach (var departing in first is null ? partners : partners.Union([first.Departing]))
            {
                var wait = departing.Event.Planned - arriving.Event.Planned;
                var startsSo = first?.Departing == departing;
                var startsShunted = ShuntsAll(point) || first is { IsShunted: true };
                if (point.HasSiding)
                {
                    AddPair(arriving, departing, wait, isShunted: true, preferred: startsSo && startsShunted);
                }

                if (!ShuntsAll(point) && wait <= DatedTurns.LongestWait(isShunted: false))
                {
                    AddPair(arriving, departing, wait, isShunted: false, preferred: startsSo && !startsShunted);
                }

                near.AddRange(wait >= _norms.MinTurnaround && wait < DatedTurns.UsualWait(draft.Plan) ? [(arriving, departing)] : []);
            }
        }

        return near;
    }

    // Where shunting never takes more platform than the shortest turnaround, it serves for all; short waits are put back afterwards.
    private bool ShuntsAll(Point point) => point.HasSiding && (_norms.ShuntTime * 2) + _norms.PlatformClearance <= _norms.MinTurnaround;

    private static bool AreOneCall(TurningEnd arriving, TurningEnd departing) => arriving.Event.Service == departing.Event.Service && arriving.Event.Position == departing.Event.Position;

    private Duration WaitOf(TurningEnd arriving, TurningEnd departing) =>
        (departing.Event.Planned - arriving.Event.Planned - _norms.MinTurnaround).Modulo(draft.Plan.Period) + _norms.MinTurnaround;

    private void AddPair(TurningEnd arriving, TurningEnd departing, Duration wait, bool isShunted, bool preferred)
    {
        var (arrival, departure) = (arriving.Event, departing.Event);
        var key = ChoiceKey.At(isShunted ? ChoiceKind.ShuntedPair : ChoiceKind.Pair, arrival, departure);
        var chosen = draft.AddChoice([.. new[] { arrival.Service, departure.Service }.Distinct()], preferred, key);
        var (leaving, point) = (Stays.Leaving(arrival, departure, wait), arrival.Call.Point);
        arriving.Pairs.Add((chosen, departure, isShunted));
        arriving.Waits.Add((chosen, wait));
        departing.Pairs.Add((chosen, arrival, isShunted));
        draft.AddActivity(NetworkBuilder.Turning, point.Value, [chosen], Precedence.Of(arrival.Time + _norms.MinTurnaround, leaving));
        draft.Stays.AddRange(isShunted
            ? [(point, Stays.Beside(arrival, [chosen], _norms.ShuntTime)), (point, Stays.Beside(departure, [chosen], _norms.ShuntTime))]
            : [(point, new([chosen], arrival.Time, leaving) { Shortest = _norms.MinTurnaround })]);
    }

    private void AddOutcomes(TurningEnd end, bool startsUnpaired)
    {
        var point = end.Event.Call.Point;
        end.Unpaired = draft.AddChoice([end.Event.Service], startsUnpaired, ChoiceKey.At(ChoiceKind.Unpaired, end.Event));
        draft.Stays.Add((point, Stays.Beside(end.Event, [end.Unpaired], _norms.TerminalTime)));
        List<Decision> outcomes = [end.Unpaired, .. end.Pairs.Select(pair => pair.Chosen)];
        if (end.Shunted is { } shunted)
        {
            outcomes.Add(shunted);
            draft.Stays.Add((point, Stays.Beside(end.Event, [shunted], _norms.ShuntTime)));
        }

        // One outcome if the train ends here, and none if it does not come or carries on.
        List<Decision> excuses = [!end.Runs, .. end.Continues is { } continues ? [continues] : Array.Empty<Decision>()];
        draft.Requirements.AddRange(excuses.Select(excuse => new Quota(NetworkBuilder.Turning, point.Value, [.. outcomes, excuse], AtMost: 1)));
        draft.Requirements.Add(new Quota(NetworkBuilder.Turning, point.Value, [.. outcomes, .. excuses], AtLeast: 1));
    }

    // The strategy sees each end as a train. Where a train may be cut on both sides of a point, only the side towards a cut end is offered.
    private List<Proposal> Proposed(Point point, List<TurningEnd> ends, ImmutableArray<Stretch> stretches)
    {
        var offered = ends.Where(end => end.Continues is null || stretches[end.Event.Service] is var stretch
            && (end.Event.IsArrival ? stretch.IsCutAtEnd || !stretch.IsCutAtStart : stretch.IsCutAtStart || !stretch.IsCutAtEnd)).ToList();
        var (arriving, departing) = (offered.FindAll(end => end.Event.IsArrival).DistinctBy(Name).ToDictionary(Name), offered.FindAll(end => !end.Event.IsArrival).DistinctBy(Name).ToDictionary(Name));
        var trains = new TurningTrains(draft.Plan, point, [.. arriving.Values.Select(AsTrain)], [.. departing.Values.Select(AsTrain)]);
        return [.. Pairing.Checked(options.Turnarounds, trains).Select(turnaround => new Proposal(arriving[turnaround.Arriving], departing[turnaround.Departing], turnaround.Shunted))];

        TrainId Name(TurningEnd end) => stretches[end.Event.Service].Id;

        Train AsTrain(TurningEnd end) => (end.Event.IsArrival ? stretches[end.Event.Service] with { Last = end.Event.Position } : stretches[end.Event.Service] with { First = end.Event.Position }).AsPlanned();
    }

    private sealed record Proposal(TurningEnd Arriving, TurningEnd Departing, bool IsShunted);
}
