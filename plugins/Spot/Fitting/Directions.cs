namespace Railtakt.Spot.Fitting;

/// <summary>The two directions of a line between the same ends, as places among the trains. Both must lose equally many trains.</summary>
internal sealed record Directions(int[] Outward, int[] Back)
{
    public static List<Directions> Of(ImmutableArray<Train> trains) =>
    [
        .. from line in trains.Index().Where(train => train.Item.Line.Length > 0).GroupBy(train => (train.Item.Line, new SectionId(train.Item.Calls[0].Point, train.Item.Calls[^1].Point)))
           let ways = line.GroupBy(train => train.Item.Calls[0].Point, train => train.Index).ToList()
           where ways.Count == 2
           select new Directions([.. ways[0]], [.. ways[1]]),
    ];

    /// <summary>The cancelled trains, in the smallest sets that can run again without upsetting the balance.</summary>
    public static List<int[]> Cancelled(List<Directions> lines, bool[] runs)
    {
        List<int[]> pairs = [.. lines.SelectMany(line => line.Outward.Where(train => !runs[train]).Zip(line.Back.Where(train => !runs[train]), (one, other) => new[] { one, other }))];
        return [.. pairs, .. Enumerable.Range(0, runs.Length).Where(train => !runs[train]).Except(pairs.SelectMany(pair => pair)).Select(train => new[] { train })];
    }
}
