using Railtakt.Events;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Results;

/// <summary>Why a stretch is given up for the sake of vehicles, though nothing is in its way.</summary>
internal sealed class VehicleCauses(Solution solution, Schedule schedule)
{
    private readonly Problem _problem = solution.Problem;
    private readonly ILookup<PointId, TurningEnd> _ends = solution.Layout.Ends.ToLookup(end => end.Event.Call.Point);

    /// <summary>Where it would end or start at a closure, and too few trains of its type can turn there the other way.</summary>
    public PointId? WithoutPartner(List<Leg> lost)
    {
        TrainEvent[] ends = [lost[0].Departure, lost[^1].Arrival];
        return ends.Where(IsOneTooMany).Select(end => (PointId?)end.Call.Point).FirstOrDefault();
    }

    /// <summary>The termini whose balance it would upset, each with the other services that lose a stretch and count there.</summary>
    public IEnumerable<(string Place, List<int> Others)> Unbalancing(List<Leg> lost)
    {
        var restored = lost.Select(leg => leg.Runs.Index).Distinct().ToList();
        var quotas = restored.SelectMany(choice => _problem.AtChoice[choice]).Distinct().Select(index => _problem.Requirements[index]);
        return
            from quota in quotas.OfType<Quota>()
            where quota.Rule == Balance.Rule && quota.Decisions.Count(HoldsRestored) > quota.AtMost
            select (quota.Place, quota.Decisions.Where(IsOthersLoss).Select(ServiceOf).Distinct().ToList());

        bool HoldsRestored(Decision decision) => restored.Contains(decision.Index) ? decision.Value : schedule.Holds(decision);

        // A quota counts a loss against it, so these are the ones that this loss makes up for.
        bool IsOthersLoss(Decision decision) => !restored.Contains(decision.Index) && !decision.Value && schedule.Holds(decision)
            && _problem.EventsBehind[decision.Index].Count > 0;

        int ServiceOf(Decision decision) => _problem.Network.Choices[decision.Index].Services[0];
    }

    private bool IsOneTooMany(TrainEvent end)
    {
        var alike = _ends[end.Call.Point].Where(other => other.Event.Train.Type == end.Train.Type && other.Continues is null).ToList();
        var own = alike.Count(other => other.Event.IsArrival == end.IsArrival);
        return alike.Exists(other => other.Event.Id == end.Id) && own > alike.Count - own;
    }
}
