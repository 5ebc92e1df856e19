using Railtakt.Core;
using Railtakt.Core.Blocks;
using Railtakt.Core.Editing;
using Railtakt.Dispatching;
using Railtakt.Periodic;

namespace Railtakt.DelayManagement.Day;

/// <summary>A periodic timetable as one day's runs, with its source delays.</summary>
internal sealed class RollOut
{
    private const int MostCalls = 2_000_000;
    private const int MostNamed = 5;

    private readonly Plan _plan;
    private readonly ILookup<TrainId?, Train> _runs;

    /// <summary>Trains that start within <paramref name="runOn"/> after the horizon run too, and have no drawn delays.</summary>
    public RollOut(Plan plan, DayOptions options, Duration runOn, int seed)
    {
        var start = DayStart.Of(plan);
        var end = start + options.Horizon + runOn;
        if (plan.Trains.Sum(train => (long)train.Calls.Length) * (((end - start).Seconds / plan.Period.Seconds) + 1) > MostCalls)
        {
            throw new BadInputException(SourceLocation.ThisStep, $"the horizon of {options.Horizon} has more than {MostCalls} calls", "Shorten it.");
        }

        ImmutableArray<Train> runs =
        [
            .. from train in plan.Trains
               from run in train.Repeated(plan.Period, start, end).Index()
               select run.Item with { Id = $"{train.Id}#{run.Index + 1}", Original = train.Id },
        ];
        (_plan, _runs) = (plan, runs.ToLookup(run => run.Original));
        var draw = options.Draw ?? (options.Delays is null ? new() : null);
        var drawn = draw is null ? [] : Drawn(runs.Where(run => run.Calls[0].Departure < start + options.Horizon), draw, new(seed));
        var (stated, layout) = (new StatedDelays(plan, runs, end, options.Delays ?? []), new BlockLayout(plan));
        var toShunt = plan.Turnarounds.Where(turn => !turn.Shunted && !layout.CanStay(plan.Train(turn.Arriving), plan.Train(turn.Departing))).ToList();
        Day = new(plan.Trains, runs, runs)
        {
            SourceDelays = drawn.Concat(stated.Placed).GroupBy(delay => delay.At).ToImmutableDictionary(same => same.Key, same => same.Max(delay => delay.Delay)),
            Turnarounds = [.. plan.Turnarounds.SelectMany(turn => Repeated(turn with { Shunted = turn.Shunted || toShunt.Contains(turn) }))],
            Connections = [.. Connections()],
        };

        if (options is { Delays: null, Draw: null })
        {
            Notes.Add($"No delays were given, so small ones were drawn with the seed {seed}. source-delays.csv lists them.");
        }

        Note("These delays are left out, as their trains no longer run there within the horizon", stated.LeftOut.ConvertAll(delay => $"{delay.Train} at {delay.At}"));
        Note("These turnarounds are taken to be shunted, as no track has a route both in and out", toShunt.ConvertAll(turn => $"{turn.Arriving} into {turn.Departing}"));
    }

    /// <summary>As planned.</summary>
    public Disposition Day { get; }

    /// <summary>What was assumed.</summary>
    public List<string> Notes { get; } = [];

    // Dollevoet et al. (2012), section 6.1.
    private static IEnumerable<(CallEvent At, Duration Delay)> Drawn(IEnumerable<Train> runs, DrawOptions draw, Random random) =>
        from run in runs
        from position in Enumerable.Range(1, run.Calls.Length - 1)
        where run.Calls[position].Stops
        let chance = random.NextDouble()
        let delay = new Duration(random.Next(draw.MinDelay.Seconds, draw.MaxDelay.Seconds + 1))
        where chance < (double)draw.Probability.Fraction
        select (new CallEvent(run.Id, position, IsArrival: true), delay);

    private IEnumerable<Turnaround> Repeated(Turnaround turn) =>
        from pair in Pairs(new(turn.Arriving, _plan.Train(turn.Arriving).Calls.Length - 1, IsArrival: true), new(turn.Departing, 0, IsArrival: false), _plan.Norms.MinTurnaround)
        select turn with { Arriving = pair.Arrival.Train, Departing = pair.Departure.Train };

    private IEnumerable<Connection> Connections() =>
        from wish in _plan.Wishes
        where wish is { Kind: ActivityKind.Transfer, From.IsArrival: true, To.IsArrival: false }
        from pair in Pairs(wish.From.GetValueOrDefault(), wish.To, wish.Least)
        select pair;

    // Each arrival with the first departure that it reaches.
    private IEnumerable<Connection> Pairs(CallEvent arrival, CallEvent departure, Duration least) =>
        from feeder in _runs[arrival.Train]
        let ready = feeder.Calls[arrival.Position].Arrival + Duration.Max(least, new(1))
        from next in _runs[departure.Train]
        where next.Calls[departure.Position].Departure >= ready && next.Calls[departure.Position].Departure < ready + _plan.Period
        select new Connection(arrival with { Train = feeder.Id }, departure with { Train = next.Id }, least);

    private void Note(string sentence, List<string> cases)
    {
        if (cases.Count > 0)
        {
            Notes.Add($"{sentence}: {Cells.FirstOf(cases, MostNamed)}.");
        }
    }
}
