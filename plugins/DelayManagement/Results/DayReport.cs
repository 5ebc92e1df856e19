using Railtakt.Core;
using Railtakt.DelayManagement.Day;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Results;

/// <summary>What happens to the trains.</summary>
internal sealed class DayReport(DayNetwork network, Disposition day, int[] unhindered, Duration punctualWithin)
{
    public const string TooLarge = "The whole model is too large for a solver, so this is the search's result.";

    private readonly int[] _times = DayNetwork.TimesOf(day.Actual);
    private readonly Dictionary<string, Block> _blocks = network.Plan.Blocks.ToDictionary(block => block.Id);
    private readonly WorksMet _worksMet = new(network.Plan, day);

    private TrainDelays Delays => field ??= new(network, _times, unhindered);

    public IEnumerable<string> Notes()
    {
        foreach (var note in _worksMet.Notes())
        {
            yield return note;
        }

        var where = day.Blocks.IsEmpty ? "No train is dispatched over block sections, so" : "Outside the block sections,";
        var how = day.KeepsOpenLine
            ? "trains take the line first come, first served, and never lack a platform"
            : "late trains do not hinder each other";
        yield return $"The day's times are in disposition.csv. {where} {how}.";
        if (!day.Blocks.IsEmpty && !network.Plan.Possessions.IsEmpty)
        {
            yield return "Possessions close no block sections. If one lies among them, take its routes out of block-routes.csv.";
        }
    }

    public IEnumerable<Figure> Figures()
    {
        yield return new("trains", day.Actual.Length, "trains run");
        yield return new("source_delays", day.SourceDelays.Count, "source delays");
        yield return new("train_punctuality_percent", Delays.PercentWithin(punctualWithin), $"per cent of trains' arrivals are less than {punctualWithin} late");
        yield return new("mean_train_delay_s", Delays.Mean);
        foreach (var figure in _worksMet.Figures())
        {
            yield return figure;
        }

        if (!day.Blocks.IsEmpty)
        {
            yield return new("max_consecutive_delay_s", Delays.MaxConsecutive, "seconds is the largest consecutive delay");
            yield return new("mean_consecutive_delay_s", Delays.MeanConsecutive);
            yield return new("blocks", _blocks.Count);
            yield return new("dispatched_trains", day.Blocks.DistinctBy(use => use.Train).Count());
        }
    }

    public IEnumerable<Table> Tables()
    {
        foreach (var table in _worksMet.Tables())
        {
            yield return table;
        }

        var tracks = day.Blocks.Where(use => _blocks[use.Block].Point is not null).ToLookup(use => (use.Train, use.Position), use => use.Block);
        yield return new("disposition", ["train", "original", "point", "stop", "planned_arrival", "planned_departure", "arrival", "departure", "arrival_delay_s", "departure_delay_s", "track"],
        [
            .. from at in Enumerable.Range(0, network.Count).Where(DayNetwork.IsArrival)
               let run = network.Runs[at]
               select Cells.Row(run.Id, run.Original ?? run.Id, network.CallOf(at).Point, network.CallOf(at).Stops ? "yes" : "no",
                   Time(network.Planned, at), Time(network.Planned, at + 1), Time(_times, at), Time(_times, at + 1),
                   Delay(at), Delay(at + 1), tracks[(run.Id, network.Positions[at])].LastOrDefault(block => _blocks[block].Point == network.CallOf(at).Point)),
        ])
        { Title = "Disposition timetable" };
        yield return new("source-delays", ["train", "at", "visit", "delay"], [.. day.SourceDelays.Select(delay => (At: network.NumberOf(delay.Key), delay.Value)).OrderBy(delay => network.Rank[delay.At]).Select(SourceRow)])
        {
            Title = "Source delays",
        };
        if (!day.Blocks.IsEmpty)
        {
            yield return new("blocking-times", ["area", "block", "train", "reserved", "enters", "leaves", "released"],
            [
                .. from use in day.Blocks
                   let block = _blocks[use.Block]
                   let times = new[] { use.Enters - block.Setup, use.Enters, use.Leaves, use.Leaves + block.Release }
                   select Cells.Row([block.Area, use.Block, use.Train, .. times.Select(network.Plan.Text)]),
            ])
            { Title = "Use of the block sections" };
        }
    }

    public IEnumerable<Chart> Charts()
    {
        var hindrance = network.RealArrivals().GroupBy(at => network.Runs[at].Id).ToDictionary(run => run.Key, run => run.Max(Delays.Consecutive));
        return day.Blocks.IsEmpty ? [] : [BlockingTimes.Of(network.Plan, day, run => hindrance[run])];
    }

    private string? Time(int[] times, int at) => network.IsReal(at) ? network.Plan.Text(new(times[at])) : null;

    private int? Delay(int at) => network.IsReal(at) ? Delays.Delay(at) : null;

    private ImmutableArray<string> SourceRow((int At, Duration Delay) source)
    {
        var (run, point) = (network.Runs[source.At], network.CallOf(source.At).Point);
        return Cells.Row(run.Id, point, run.Calls.Take(network.Positions[source.At] + 1).Count(call => call.Point == point), source.Delay);
    }
}
