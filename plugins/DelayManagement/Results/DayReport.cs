using Railtakt.Core;
using Railtakt.DelayManagement.Day;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Results;

/// <summary>What happens to the trains.</summary>
internal sealed class DayReport(DayNetwork network, Disposition day, int[] unhindered, Duration punctualWithin)
{
    private readonly int[] _times = DayNetwork.TimesOf(day.Actual);
    private readonly List<int> _arrivals = [.. network.RealArrivals()];
    private readonly Dictionary<string, Block> _blocks = network.Plan.Blocks.ToDictionary(block => block.Id);

    public static IEnumerable<string> Notes(Plan plan, DayOptions options, StepContext context) =>
    [
        .. options is { Delays: null, Draw: null } ? new[] { $"No delays were given, so small ones were drawn with the seed {context.Seed}. source-delays.csv lists them." } : [],
        $"The day's times are in disposition.csv. {(plan.Blocks.IsEmpty ? "The network has no block sections, so" : "Outside the block sections,")} late trains do not hinder each other.",
    ];

    public IEnumerable<Figure> Figures()
    {
        var stops = _arrivals.Where(network.IsStop).Select(at => _times[at] - network.Planned[at]).DefaultIfEmpty().ToList();
        yield return new("trains", day.Actual.Length, "trains run");
        yield return new("source_delays", day.SourceDelays.Count, "source delays");
        yield return new("train_punctuality_percent", 100.0 * stops.Count(delay => delay < punctualWithin.Seconds) / stops.Count, $"% of trains' arrivals less than {punctualWithin} late");
        yield return new("mean_train_delay_s", stops.Average());
        if (!day.Blocks.IsEmpty)
        {
            yield return new("max_consecutive_delay_s", _arrivals.Max(Consecutive), "s largest consecutive delay");
            yield return new("mean_consecutive_delay_s", _arrivals.Where(network.IsStop).Select(Consecutive).DefaultIfEmpty().Average());
            yield return new("blocks", _blocks.Count);
            yield return new("dispatched_trains", day.Blocks.DistinctBy(use => use.Train).Count());
        }
    }

    public IEnumerable<Table> Tables()
    {
        var tracks = day.Blocks.Where(use => _blocks[use.Block].Point is not null).ToLookup(use => (use.Train, use.Position), use => use.Block);
        yield return new("disposition", ["train", "original", "point", "stop", "planned_arrival", "planned_departure", "arrival", "departure", "arrival_delay_s", "departure_delay_s", "track"],
        [
            .. from at in Enumerable.Range(0, network.Count).Where(DayNetwork.IsArrival)
               let run = network.Runs[at]
               select Cells.Row(run.Id, run.Original, network.CallOf(at).Point, network.CallOf(at).Stops ? "yes" : "no", Time(network.Planned, at), Time(network.Planned, at + 1), Time(_times, at), Time(_times, at + 1),
                   Delay(at), Delay(at + 1), tracks[(run.Id, network.Positions[at])].LastOrDefault(block => _blocks[block].Point == network.CallOf(at).Point)),
        ])
        { Title = "Disposition timetable" };
        yield return new("source-delays", ["train", "run", "at", "visit", "delay"], [.. day.SourceDelays.Select(delay => (At: network.NumberOf(delay.Key), delay.Value)).OrderBy(delay => network.Rank[delay.At]).Select(SourceRow)])
        {
            Title = "Source delays",
        };
        if (!day.Blocks.IsEmpty)
        {
            yield return new("blocking-times", ["area", "block", "train", "reserved", "enters", "leaves", "released"],
            [
                .. from use in day.Blocks
                   let block = _blocks[use.Block]
                   select Cells.Row(block.Area, use.Block, use.Train, use.Enters - block.Setup, use.Enters, use.Leaves, use.Leaves + block.Release),
            ])
            { Title = "Use of the block sections" };
        }
    }

    public IEnumerable<Chart> Charts()
    {
        var hindrance = _arrivals.GroupBy(at => network.Runs[at].Id).ToDictionary(run => run.Key, run => run.Max(Consecutive));
        return day.Blocks.IsEmpty ? [] : [BlockingTimes.Of(network.Plan, day, run => hindrance[run])];
    }

    private int Consecutive(int at) => _times[at] - unhindered[at];

    private Instant? Time(int[] times, int at) => network.IsReal(at) ? new(times[at]) : null;

    private int? Delay(int at) => network.IsReal(at) ? _times[at] - network.Planned[at] : null;

    private ImmutableArray<string> SourceRow((int At, Duration Delay) source)
    {
        var (run, point) = (network.Runs[source.At], network.CallOf(source.At).Point);
        return Cells.Row(run.Original, (run.Calls[0].Departure.Seconds / network.Plan.Period.Seconds) + 1, point, run.Calls.Take(network.Positions[source.At] + 1).Count(call => call.Point == point), source.Delay);
    }
}
