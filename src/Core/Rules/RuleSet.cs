using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>Several rules as one, to find what a step can honour of each but not of all.</summary>
internal sealed class RuleSet(IReadOnlyList<IOperatingRule> rules) : IOperatingRule
{
    public bool KnowsDates => rules.All(rule => rule.KnowsDates);

    public IEnumerable<Requirement> Require(EventNetwork network) => rules.SelectMany(rule => rule.Require(network));

    public IEnumerable<Conflict> Check(Plan plan) => rules.SelectMany(rule => rule.Check(plan));
}
