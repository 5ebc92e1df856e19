using Railtakt.Core.Rules;

namespace Railtakt.Core.Checking;

/// <summary>The margins that the scenario's own rules and the named tracks leave. Only their requirements can say what those are.</summary>
internal static class RuleMargins
{
    /// <summary>Where one event waits for another.</summary>
    public static IEnumerable<Margin> Of(Plan plan, IEnumerable<IOperatingRule> rules) =>
        from link in KeptLinks.Of(Statement.Of(plan, [.. rules.Select(rule => new StepRule(rule))]))
        where link is { Before: not null, After: not null, Least: not null, Spare: >= 0 }
        select new Margin(link.Before.GetValueOrDefault(), link.After.GetValueOrDefault(), new(link.Spare), $"the rule {link.Rule}");
}
