using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Results;

/// <summary>Blocking-time diagrams. The train that is hindered most comes first.</summary>
internal static class BlockingTimes
{
    private const string Title = "Blocking times";

    // Keeps a report small; the result folder has every one.
    private const int MostBoxes = 40_000;

    public static BlockingChart Of(Plan plan, Disposition day, Func<TrainId, int> hindrance)
    {
        var blocks = plan.Blocks.ToDictionary(block => block.Id);
        return new(Title, "Block sections",
        [
            .. from use in day.Blocks.OrderBy(use => use.Enters).Take(MostBoxes)
               orderby hindrance(use.Train) descending
               select new BlockingTime(use.Train.Value, use.Block, (use.Enters - blocks[use.Block].Setup).Seconds, use.Enters.Seconds, use.Leaves.Seconds, (use.Leaves + blocks[use.Block].Release).Seconds),
        ]);
    }

    public static BlockingChart Of(DispatchProblem problem)
    {
        var (costs, routes) = (problem.Costs.ToLookup(cost => (cost.Train, cost.Operation)), problem.Starts.GroupBy(start => start.Train));
        var times =
            from route in routes.OrderByDescending(route => route.Sum(start => costs[(start.Train, start.Operation)].Sum(cost => cost.At(start.Time))))
            from step in route.Zip(route.Skip(1))
            from use in problem.Trains[route.Key][step.First.Operation].Resources
            select new BlockingTime($"train {route.Key}", use.Resource, step.First.Time, step.First.Time, step.Second.Time, step.Second.Time + use.Release);
        return new(Title, "Resources", [.. times.Take(MostBoxes)]);
    }
}
