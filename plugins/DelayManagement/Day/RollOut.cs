using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Dispatching;
using Railtakt.Periodic;

namespace Railtakt.DelayManagement.Day;

/// <summary>Turns a periodic timetable into one day's runs, with its source delays.</summary>
internal static class RollOut
{
    private const int MostCalls = 2_000_000;

    /// <summary>The day as planned. Trains that start within <paramref name="runOn"/> after the horizon run too, and have no drawn delays.</summary>
    public static Disposition Of(Plan plan, DayOptions options, Duration runOn, int seed)
    {
        var end = (options.Horizon + runOn).Seconds;
        if (plan.Trains.Sum(train => (long)train.Calls.Length) * ((end / plan.Period.Seconds) + 1) > MostCalls)
        {
            throw new BadInputException(SourceLocation.ThisStep, $"the horizon of {options.Horizon} has more than {MostCalls} calls", "Shorten it.");
        }

        ImmutableArray<Train> runs =
        [
            .. from train in plan.Trains
               from run in train.Repeated(plan.Period, default, new(end)).Index()
               select run.Item with { Id = $"{train.Id}#{run.Index + 1}", Original = train.Id },
        ];
        var byTrain = runs.ToLookup(run => run.Original ?? run.Id);
        var draw = options.Draw ?? (options.Delays is null ? new() : null);
        var delays = (draw is null ? [] : Drawn(runs.Where(run => run.Calls[0].Departure.Seconds < options.Horizon.Seconds), draw, new(seed))).Concat(Stated(plan, byTrain, options.Delays ?? []));
        return new(plan.Trains, runs, runs)
        {
            SourceDelays = delays.GroupBy(delay => delay.At).ToImmutableDictionary(same => same.Key, same => same.Max(delay => delay.Delay)),
            Turnarounds =
            [
                .. from turn in plan.Turnarounds
                   from pair in Pairs(plan, byTrain, new(turn.Arriving, plan.Train(turn.Arriving).Calls.Length - 1, true), new(turn.Departing, 0, false), plan.Norms.MinTurnaround)
                   select turn with { Arriving = pair.Arrival.Train, Departing = pair.Departure.Train },
            ],
            Connections =
            [
                .. from wish in plan.Wishes
                   where wish is { Kind: ActivityKind.Transfer, From.IsArrival: true, To.IsArrival: false }
                   from pair in Pairs(plan, byTrain, wish.From.GetValueOrDefault(), wish.To, wish.Least)
                   select pair,
            ],
        };
    }

    // Each arrival with the first departure that it reaches.
    private static IEnumerable<Connection> Pairs(Plan plan, ILookup<TrainId, Train> runs, CallEvent arrival, CallEvent departure, Duration least) =>
        from feeder in runs[arrival.Train]
        let ready = feeder.Calls[arrival.Position].Arrival + Duration.Max(least, new(1))
        from next in runs[departure.Train]
        where next.Calls[departure.Position].Departure >= ready && next.Calls[departure.Position].Departure < ready + plan.Period
        select new Connection(arrival with { Train = feeder.Id }, departure with { Train = next.Id }, least);

    // Dollevoet et al. (2012), section 6.1.
    private static IEnumerable<(CallEvent At, Duration Delay)> Drawn(IEnumerable<Train> runs, DrawOptions draw, Random random) =>
        from run in runs
        from position in Enumerable.Range(1, run.Calls.Length - 1)
        where run.Calls[position].Stops
        let chance = random.NextDouble()
        let delay = new Duration(random.Next(draw.Least.Seconds, draw.Most.Seconds + 1))
        where chance < (double)draw.Probability.Fraction
        select (new CallEvent(run.Id, position, IsArrival: true), delay);

    private static List<(CallEvent At, Duration Delay)> Stated(Plan plan, ILookup<TrainId, Train> runs, IEnumerable<SourceDelay> stated)
    {
        var (problems, delays) = (new ProblemList(), new List<(CallEvent, Duration)>());
        foreach (var delay in stated)
        {
            var run = runs[delay.Train].ElementAtOrDefault(delay.Run - 1);
            var visits = run?.Calls.Index().Where(call => call.Item.Point == delay.At).Select(call => call.Index).ToList() ?? [];
            if (!plan.Trains.Any(train => train.Id == delay.Train))
            {
                problems.Add(delay.Location, $"no train \"{delay.Train}\"", Suggestion.For(delay.Train, plan.Trains.Select(train => train.Id.Value), "Use the id that it has after the earlier steps."));
            }
            else if (run is null)
            {
                problems.Add(delay.Location, $"{delay.Train} has no run {delay.Run} within the horizon", "Name an earlier run, or lengthen the horizon.");
            }
            else if (visits.Count < delay.Visit)
            {
                problems.Add(delay.Location, $"{delay.Train} calls {visits.Count} times at {delay.At}", $"It calls at {string.Join(", ", run.Calls.Select(call => call.Point))}.");
            }
            else
            {
                delays.Add((new(run.Id, visits[delay.Visit - 1], IsArrival: visits[delay.Visit - 1] > 0), delay.Delay));
            }
        }

        problems.ThrowIfAny();
        return delays;
    }
}
