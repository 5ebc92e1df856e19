using Railtakt.Core.Rules;
using Railtakt.Events;
using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>The capacities, time budgets and quotas of a scenario's own rules as resources. Stays are rounded outwards.</summary>
internal sealed class RuleHolds(NetworkDraft draft, Statement statement)
{
    // So many holds never meet.
    private const int NoLimit = 10_000;

    private readonly TimetableNetwork _network = draft.Network;
    private readonly TrainChains _chains = new(draft, statement);

    public static ImmutableArray<Stay> StaysOf(Requirement requirement) => requirement switch
    {
        Capacity capacity => capacity.Stays,
        TimeBudget budget => budget.Stays,
        _ => [],
    };

    public IEnumerable<Resource> Resources()
    {
        draft.Unmet.AddRange(statement.BrokenQuotas(_network.Trains.ContainsKey));
        return statement.Requirements.Select(ResourceOf).OfType<Resource>().Where(CanRunShort);
    }

    private Resource? ResourceOf(Requirement requirement) => requirement switch
    {
        Capacity capacity => Named(capacity, capacity.Limit, HoldsOf(capacity)),
        TimeBudget budget => Named(budget, NoLimit, HoldsOf(budget)) with { Budget = PerPeriod(budget) },
        Quota quota when quota.Decisions.All(decision => decision.Value) => Named(quota, quota.AtMost, HoldsOf(quota)),
        _ => null,
    };

    private static Resource Named(Requirement requirement, int limit, IEnumerable<Hold> holds) =>
        new(new(requirement.Place), limit, [.. holds]) { Rule = requirement.Rule };

    private bool CanRunShort(Resource resource)
    {
        var longest = resource.Holds.Select(hold => hold.Length + (hold.Activity is { } place ? draft.Activities[place].Span : 0));
        return resource.Budget is { } budget
            ? longest.Sum() > budget
            : longest.Sum(steps => (steps + draft.Period - 1) / draft.Period) > resource.Limit;
    }

    // Where the budget's length is no multiple of the period, the period is held to what is safe wherever its stays lie.
    private int PerPeriod(TimeBudget budget)
    {
        var period = _network.Plan.Period.Seconds;
        if (budget.Within.Seconds % period != 0)
        {
            draft.Narrowed.Add(budget.Rule);
        }

        return _network.Grid.Down(new(budget.AtMost.Seconds / Math.Max((budget.Within.Seconds + period - 1) / period, 1)));
    }

    // A train that counts takes a place all the time, which lets a step that can cancel trains choose among them.
    private IEnumerable<Hold> HoldsOf(Quota quota) =>
        from decision in quota.Decisions
        where _chains.Holds([decision])
        select new Hold(_chains.EventOf(statement.Network.Services[decision.Index].Legs[0].Departure.Id), 0, draft.Period);

    private IEnumerable<Hold> HoldsOf(Requirement requirement) => StaysOf(requirement)
        .Where(stay => _chains.Holds(stay.When) && _chains.Runs(stay.Start.Event) && _chains.Runs(stay.End.Event))
        .Select(stay => HoldOf(stay, requirement.Rule));

    private Hold HoldOf(Stay stay, string rule)
    {
        var (from, to) = (_chains.EventOf(stay.Start.Event), _chains.EventOf(stay.End.Event));
        var begins = stay.Start.Planned - statement.Network.PlannedAt(stay.Start.Event);
        var ends = stay.End.Planned - statement.Network.PlannedAt(stay.End.Event);
        var offset = _network.Grid.Down(begins);
        var extra = _network.Grid.Up(ends) - offset;
        if (from == to)
        {
            var isWholePeriods = (ends - begins).Modulo(_network.Plan.Period) == Duration.Zero;
            return new(from, offset, isWholePeriods ? _network.Grid.Up(ends - begins) : Math.Max(extra, 0));
        }

        var isAlongTrain = _chains.TrainOf(from) == _chains.TrainOf(to) && from < to;
        var least = isAlongTrain ? _chains.Range(from, to).Lower : _network.Grid.Up(stay.Shortest) - extra;
        var place = isAlongTrain && to == from + 1
            ? _network.ActivityAfter(from)
            : draft.Add(ActivityKind.Other, from, to, (least, least + draft.Period - 1), rule: rule);
        return new(from, offset, Math.Max(least + extra, 0), place);
    }
}
