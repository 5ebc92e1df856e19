using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>A rule that is stated once. Its check asks it about the finished timetable, with no event free to move.</summary>
public abstract class PlainRule : IOperatingRule
{
    /// <inheritdoc/>
    public virtual bool KnowsDates => false;

    /// <inheritdoc/>
    public abstract IEnumerable<Requirement> Require(EventNetwork network);

    /// <inheritdoc/>
    public IEnumerable<Conflict> Check(Plan plan)
    {
        var network = RunningNetwork.Of(plan, Duration.Zero);
        return [.. Require(network).SelectMany(new Breaches(network).Of)];
    }
}
