using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>
/// Gives the parts of cut trains the blocks of the sets that work them. Whole trips keep theirs, so parts join a block only where that
/// promises nothing false of those.
/// </summary>
internal static class PieceBlocks
{
    /// <summary>By train. A part that shares its set with no other trip of a block has none.</summary>
    public static Dictionary<TrainId, string> In(Plan plan)
    {
        Dictionary<TrainId, string> blocks = [];
        if (plan.Adjustment is not { Planned: var planned } || !planned.Trains.Any(train => BlockOf(train) is not null))
        {
            return blocks;
        }

        var originals = planned.Trains.ToDictionary(train => train.Id);
        var trains = plan.Trains.ToDictionary(train => train.Id);
        var members = plan.Trains.Where(train => !IsPart(train) && BlockOf(train) is not null)
            .GroupBy(train => (BlockOf(train), DayOf(train))).ToDictionary(block => block.Key, block => block.ToList());
        foreach (var duty in plan.Duties.Select(duty => duty.Where(trains.ContainsKey).Select(id => trains[id]).ToList()))
        {
            for (int first = 0, count; first < duty.Count; first += Math.Max(count, 1))
            {
                var parts = duty.Skip(first).TakeWhile(train => IsPart(train) && DayOf(train) == DayOf(duty[first])).ToList();
                count = parts.Count;
                var (before, after) = (duty.ElementAtOrDefault(first - 1), duty.ElementAtOrDefault(first + count));
                var block = count == 0 ? null : Joined(before, parts, duty) ?? Joined(after, parts, duty);
                parts.ForEach(part => blocks[part.Id] = block ?? (parts.Count > 1 ? $"works_{parts[0].Id}" : ""));
            }
        }

        return blocks;

        bool IsPart(Train train) => originals.TryGetValue(train.Original ?? train.Id, out var whole)
            && (whole.Calls[0].Point, whole.Calls[^1].Point) != (train.Calls[0].Point, train.Calls[^1].Point);

        string? Joined(Train? neighbour, List<Train> parts, List<Train> duty)
        {
            if (neighbour is null || IsPart(neighbour) || !members.TryGetValue((BlockOf(neighbour), DayOf(parts[0])), out var block)
                || !block.Contains(neighbour) || !Fits(parts, block.Except(duty).ToList(), neighbour))
            {
                return null;
            }

            block.AddRange(parts);
            return BlockOf(neighbour);
        }
    }

    private static string? BlockOf(Train train) => train.Columns.Filled(RunNames.Block);

    private static string? DayOf(Train train) => train.Columns.Find(RunNames.ServiceDate);

    // Other sets' trips of the block must not run meanwhile, nor seem to be reached by staying seated.
    private static bool Fits(List<Train> parts, List<Train> others, Train neighbour)
    {
        var all = parts.Append(neighbour).ToList();
        var (start, end) = (all.Min(train => train.Calls[0].Departure), all.Max(train => train.Calls[^1].Arrival));
        var next = others.Where(other => other.Calls[0].Departure >= end).MinBy(other => other.Calls[0].Departure);
        var last = others.Where(other => other.Calls[^1].Arrival <= start).MaxBy(other => other.Calls[^1].Arrival);
        var partsAreLast = parts[^1].Calls[^1].Arrival == end;
        return !others.Exists(other => other.Calls[0].Departure < end && start < other.Calls[^1].Arrival)
            && (partsAreLast ? next?.Calls[0].Point != parts[^1].Calls[^1].Point : last?.Calls[^1].Point != parts[0].Calls[0].Point);
    }
}
