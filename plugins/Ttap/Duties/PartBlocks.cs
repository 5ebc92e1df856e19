using Railtakt.Core.Dated;
using Railtakt.Core.Editing;

namespace Railtakt.Ttap.Duties;

/// <summary>
/// Gives the parts of cut trains the blocks of the sets that work them. Whole trips keep theirs, so parts join a block only where that
/// promises nothing false of those.
/// </summary>
internal static class PartBlocks
{
    /// <summary>A part that shares its set with no other trip of a block has none.</summary>
    public static Plan Given(Plan plan, List<Duty> duties)
    {
        if (plan.Adjustment is not { Planned: var planned } || !planned.Trains.Any(train => BlockOf(train) is not null))
        {
            return plan;
        }

        Dictionary<TrainId, string> blocks = [];
        var originals = planned.Trains.ToDictionary(train => train.Id);
        var trains = plan.Trains.ToDictionary(train => train.Id);
        var members = plan.Trains.Where(train => !IsPart(train) && BlockOf(train) is not null)
            .GroupBy(train => (BlockOf(train), DayOf(train))).ToDictionary(block => block.Key, block => block.ToList());
        foreach (var duty in duties.Select(TrainsOf))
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

        return plan.ChangeTrains(train => blocks.TryGetValue(train.Id, out var block)
            ? train with { Columns = train.Columns.With(RunNames.Block, block).With(RunNames.PartBlock, block) }
            : train);

        List<Train> TrainsOf(Duty duty) => [.. duty.Trips.Select(trip => trip.Train).OfType<TrainId>().Select(id => trains[id])];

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

    private static string? BlockOf(Train train) => train.Columns.Find(RunNames.Block) is [_, ..] block ? block : null;

    private static string? DayOf(Train train) => train.Columns.Find(RunNames.ServiceDate);

    // On the side of the parts, the block must not go on with trips that another set works.
    private static bool Fits(List<Train> parts, List<Train> others, Train neighbour) =>
        neighbour.Calls[0].Departure < parts[0].Calls[0].Departure
            ? others.TrueForAll(other => other.Calls[^1].Arrival <= neighbour.Calls[0].Departure)
            : others.TrueForAll(other => other.Calls[0].Departure >= neighbour.Calls[^1].Arrival);
}
