using Railtakt.Core.Blocks;
using Railtakt.Dispatching;

namespace Railtakt.Core.Checking;

/// <summary>
/// On the day, headways and single track hold where no block sections are dispatched. Two trains that are planned closer than the
/// norm may come that close, and two that are planned on top of each other are not judged.
/// </summary>
internal sealed class OpenLineCheck(Plan plan, Disposition day)
{
    private readonly Availability _open = new(plan);

    public IEnumerable<Conflict> Find()
    {
        var layout = new BlockLayout(plan);
        var planned = day.Planned.ToDictionary(run => run.Id);
        var margin = Duration.Max(plan.Norms.Headway, plan.Norms.Crossing);
        var sections = SectionRun.All(plan with { Trains = day.Actual })
            .Where(run => day.Blocks.IsEmpty || !layout.Covers(run.Train, run.Position))
            .OrderBy(run => run.Enters).GroupBy(run => run.Section, (_, runs) => runs.ToList());
        return
            from runs in sections
            from first in runs.Index()
            from second in runs.Skip(first.Index + 1).TakeWhile(other => other.Enters < first.Item.Leaves + margin)
            let fault = Fault(first.Item, second, first.Item with { Train = planned[first.Item.Train.Id] }, planned[second.Train.Id])
            where fault is not null
            select new Conflict("disposition", second.Section.ToString(), second.Enters, [first.Item.Train.Id, second.Train.Id], fault);
    }

    private static Duration Closest(SectionRun first, SectionRun second) => first.From == second.From
        ? Duration.Min(second.Enters - first.Enters, second.Leaves - first.Leaves)
        : second.Enters - first.Leaves;

    private string? Fault(SectionRun first, SectionRun second, SectionRun plannedFirst, Train secondAsPlanned)
    {
        var plannedSecond = second with { Train = secondAsPlanned };
        var tracks = Math.Max(plannedFirst.Tracks(_open), plannedSecond.Tracks(_open));
        var follows = first.From == second.From;
        var share = follows ? tracks is > 0 and < 4 || (tracks >= 4 && first.Train.Lane == second.Train.Lane) : tracks == 1;
        var asPlanned = Duration.Max(Closest(plannedFirst, plannedSecond), Closest(plannedSecond, plannedFirst));
        var least = Duration.Min(follows ? plan.Norms.Headway : plan.Norms.Crossing, asPlanned);
        var isJudged = share && (follows ? asPlanned > Duration.Zero : asPlanned >= Duration.Zero);
        return !isJudged || Duration.Max(Closest(first, second), Closest(second, first)) >= least ? null
            : follows ? $"on the day, {second.Train.Id} is less than {least} behind {first.Train.Id}"
            : $"on the day, {second.Train.Id} enters the single track less than {least} after {first.Train.Id} has left it";
    }
}
