using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>What a step cannot honour of a rule, in words that follow the step's name.</summary>
internal static class Reservations
{
    private const int Probes = 12;
    private const int Draws = 120;

    /// <summary>Of a step that chooses the times.</summary>
    public static IEnumerable<string> InDesigning(IOperatingRule rule, Plan plan, bool canCancel = false)
    {
        var name = NameOf(rule);
        if (plan.Activities is not null)
        {
            yield return $"cannot follow {name}, as an event network has no trains.";
            yield break;
        }

        var statement = Statement.Of(plan, [rule]);
        var brief = new DesignBrief(new()) { RespectsInfrastructure = false, Statement = statement, MostSteps = int.MaxValue };
        var design = new Design(plan with { Wishes = [] }, brief);
        if (rule is StepRule { HasIgnored: true })
        {
            yield return $"makes the planned times, and leaves to ttap what {name} says against them.";
        }

        if (design.ImpossibleRule() is { } impossible)
        {
            yield return canCancel ? $"can meet {name} only by cancelling trains, if at all." : $"cannot meet {name}. {impossible}";
        }
        else if (design.Trains is { Narrowed.Count: > 0 })
        {
            yield return $"keeps to one of the ways in which {name} can hold, so it proves nothing about the others.";
        }
        else if (design.Trains is { } network && Probed(network).Take(Probes).Any(timetable => rule.Check(timetable).Any()))
        {
            yield return $"may miss {name}: its check objects to a trial timetable that meets its requirements round the period.";
        }
    }

    /// <summary>Of a step that lets trains be late.</summary>
    /// <param name="rule">The rule.</param>
    /// <param name="plan">Of a period, or of real days.</param>
    /// <param name="opening">What the step does, up to the rule's name.</param>
    /// <param name="waitsForClock">Whether a train that misses a time by the clock waits for the next.</param>
    public static IEnumerable<string> WhenLate(IOperatingRule rule, Plan plan, string opening, bool waitsForClock = false)
    {
        if (Statement.Of(plan, [rule])?.WithoutTracks() is not { } statement)
        {
            return [];
        }

        var budgets = statement.Requirements.OfType<TimeBudget>().Select(budget => budget.Rule).ToHashSet();
        var limits = KeptLinks.Of(statement).FindAll(link => link is { Least: null, Before: not null });
        var kinds = limits.Where(link => !waitsForClock || link.After is not null).Select(link =>
            budgets.Contains(link.Rule) ? "its time budget" : link.After is null ? "its times by the clock" : "its longest waits");
        var counts = statement.Requirements.OfType<Capacity>().Where(capacity => waitsForClock && Trial.IsCount(capacity, plan));
        return kinds.Concat(counts.Select(_ => "its count of trains")).Distinct().ToList() is [_, ..] missed
            ? [$"{opening} {NameOf(rule)} without {string.Join(" and ", missed)}, which late trains can break."]
            : [];
    }

    public static string NameOf(IOperatingRule rule) =>
        rule is RuleSet ? "the set of rules" : $"the rule {ExtensionAttribute.NameOf(rule)}";

    /// <summary>With what tells it from others of its kind, where it says that.</summary>
    public static string FullNameOf(IOperatingRule rule) =>
        $"{rule}".StartsWith($"{ExtensionAttribute.NameOf(rule)} ", StringComparison.Ordinal) ? $"the rule {rule}" : NameOf(rule);

    // Timetables in which whole trains are moved at random, and which meet all that the rule has stated.
    private static IEnumerable<Plan> Probed(TimetableNetwork network)
    {
        var random = new Random(0);
        var given = network.TimesIn(network.Plan);
        for (var probe = 0; probe < Draws; probe++)
        {
            var shifts = network.Plan.Trains.ToDictionary(train => train.Id, _ => probe == 0 ? 0 : random.Next(network.Problem.Period));
            int[] times = [.. given.Select((time, at) => at == network.Clock ? 0 : time + shifts[network.Events[at].Train])];
            if (network.Problem.Holds(times))
            {
                yield return network.PlanAt(times, Timing.Designed);
            }
        }
    }
}
