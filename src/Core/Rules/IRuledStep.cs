namespace Railtakt.Core.Rules;

/// <summary>A step that follows the scenario's own rules, and may not be able to follow all of one.</summary>
internal interface IRuledStep
{
    /// <summary>Sentences on what it cannot honour of a rule. The host asks before any step runs.</summary>
    IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan);
}
