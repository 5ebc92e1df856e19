using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>Tells which rules need trains or points that a part of the network lacks.</summary>
internal static class RuleReach
{
    public static bool GoesBeyond(IOperatingRule rule, Plan part, Plan whole) => Lacks(rule, part) > Lacks(rule, whole);

    // What it asks that no times can give, and what its check says of trains that are not there.
    private static int Lacks(IOperatingRule rule, Plan plan)
    {
        try
        {
            var trains = plan.Trains.Select(train => train.Id).ToHashSet();
            var requirements = rule.Require(RunningNetwork.Of(plan, plan.Period));
            return requirements.Count(IsHopeless) + rule.Check(plan).Count(conflict => !conflict.Trains.All(trains.Contains));
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            return int.MaxValue;
        }
    }

    private static bool IsHopeless(Requirement requirement) => requirement switch
    {
        Quota quota => !Trial.Holds(quota),
        Ordering ordering => Trial.Holds(ordering.When) && !Trial.OrdersOf(ordering).Any(),
        _ => false,
    };
}
