using Railtakt.Core.Editing;
using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>
/// A rule as a step other than <c>ttap</c> gets it. It may have been written for <c>ttap</c> alone, and so count on trains that are
/// gone, or hold trains to planned times that are yet to be made.
/// </summary>
/// <param name="rule">The scenario's.</param>
/// <param name="ignoresPlannedTimes">Whether to leave out what it says against the planned times.</param>
internal sealed class StepRule(IOperatingRule rule, bool ignoresPlannedTimes = false) : IOperatingRule
{
    private string? _failure;
    private bool _hasStated;

    public bool KnowsDates => rule.KnowsDates;

    /// <summary>Whether anything was left out that it says against the planned times.</summary>
    public bool HasIgnored { get; private set; }

    /// <summary>Words that follow the step's name, if it has been asked and has failed each time.</summary>
    public string? Failure => _hasStated ? null : _failure;

    /// <summary>A timetable on which it fails is no result, as where a step has cancelled a train that the rule looks for.</summary>
    public IEnumerable<Conflict> Check(Plan plan)
    {
        try
        {
            return [.. rule.Check(plan)];
        }
        catch (Exception error) when (_hasStated && error is not (OperationCanceledException or OutOfMemoryException))
        {
            return [new(ToString(), "the plan", default, [], $"its check fails on these trains: {error.Message}")];
        }
    }

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        try
        {
            List<Requirement> stated = [.. rule.Require(network)];
            var kept = ignoresPlannedTimes && stated.Exists(one => ByClock(one, network).Any()) ? Lasting(stated, network) : stated;
            HasIgnored |= kept.Count < stated.Count;
            _hasStated = true;
            return kept;
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            _failure = $"cannot follow {Reservations.NameOf(rule)}, which fails on its trains: {error.Message}";
            return [];
        }
    }

    public override string ToString() => ExtensionAttribute.NameOf(rule);

    // Each bound against the clock, with the time in the period that it names.
    private static IEnumerable<(EventId, EventId, Duration)> ByClock(Requirement requirement, EventNetwork network) =>
        from order in (requirement as Ordering)?.Orders ?? []
        from link in order.Precedences
        where link.Before == EventId.Clock != (link.After == EventId.Clock)
        select (link.Before, link.After, network.LeastOf(link).Modulo(network.Plan.Takt));

    // Those whose times stay where they are when the whole timetable is moved.
    private List<Requirement> Lasting(List<Requirement> stated, EventNetwork network)
    {
        var shift = new Duration((3 * network.Plan.Takt.Seconds / 7) + 1);
        var moved = RunningNetwork.Of(network.Plan.ChangeTrains(train => train.Shifted(shift)), network.Events[0].MaxDelay);
        var lasting = rule.Require(moved).SelectMany(requirement => ByClock(requirement, moved)).ToHashSet();
        return stated.FindAll(requirement => ByClock(requirement, network).All(lasting.Contains));
    }
}
