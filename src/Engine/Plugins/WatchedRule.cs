using Railtakt.Engine.Scripts;
using Railtakt.Events;

namespace Railtakt.Engine.Plugins;

/// <summary>A plugin's rule checks outside any step, where nothing else would end it at the time limit.</summary>
internal sealed class WatchedRule(IOperatingRule rule, string plugin, ScriptWatchdog watchdog) : IOperatingRule
{
    public bool KnowsDates => rule.KnowsDates;

    public IEnumerable<Requirement> Require(EventNetwork network) => rule.Require(network);

    public IEnumerable<Conflict> Check(Plan plan) => watchdog.Watch(() => rule.Check(plan).ToList(), () => $"The rule {this} of {plugin} did not return in time, and was ended.");

    public override string ToString() => ExtensionAttribute.NameOf(rule);
}
