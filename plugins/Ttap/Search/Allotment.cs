using Railtakt.Ttap.Days;

namespace Railtakt.Ttap.Search;

/// <summary>
/// Each job's share of the time. While the solver keeps up, it and annealing are all that is needed. Where the full relaxation is hard,
/// districts take over, and how few cancellations will do is a question of its own. The longer nothing improves, the more goes to bounds.
/// </summary>
internal sealed class Allotment(Incumbent incumbent, Frontier frontier, Bounds bounds, DetourTries detours, Yields yields)
{
    private const double FarOffShare = 0.5;
    private const double NearGap = 0.05;
    private const double EasySeconds = 0.3;
    private const double StalledSeconds = 1.5;

    // After a stall, restarts get most of what the small moves had. The bounds, and taking back cancellations, need their time.
    private const double ShareOfRestarts = 1.2;
    private const double LeftBesideRestarts = 0.4;

    // The share of a job that is only kept going.
    private const double Token = 0.05;

    private bool IsHard => bounds.Full.HasHadSetback || (!incumbent.Problem.IsDated && yields.SecondsOn(Job.Bound) > EasySeconds);

    private bool IsBoundFarOff => incumbent.Bound < FarOffShare * incumbent.Cost;

    // On real days the groups prove most closures: only they keep their work from round to round, and can count a day's vehicles.
    private bool FavoursGroups => incumbent.Problem.IsDated && (!IsBoundFarOff || incumbent.IsWithin(NearGap));

    // Whether most of the gap may be in decisions that the incumbent could do without.
    private bool AreDecisionsOpen => incumbent.Best is not { } best
        || bounds.Decisions.GapOf(best) > FarOffShare * (incumbent.Cost - incumbent.Bound);

    // On real days what the decisions cost is also a floor for the groups.
    private bool CanDecisionsRaiseBound => bounds.Decisions.ServicesAboveBound().Count > 0
        && (incumbent.Problem.IsDated || incumbent.Best is not { } best || bounds.Decisions.CostOf(best) > incumbent.Bound);

    // Over days, or in a short turn, there is so much to improve that the decisions' bound can wait until that stalls.
    private bool HasMuchToImprove => IsHard && incumbent.Best is not null && (incumbent.Problem.IsDated || frontier.IsOneOfSeveral)
        && IsBoundFarOff && yields.IdleAttempts < incumbent.Patience(incumbent.Problem.AllServices);

    // A hard day is still gaining when its time is up, and each restart would have to mend all of it.
    private bool HasStalled => incumbent is { Best: not null, Problem.IsDated: false } && yields.StaleSeconds > StalledSeconds;

    public bool SuitsSeveralThreads(Job job) =>
        job is Job.SolveNeighbourhood or Job.Reinstate or Job.BoundDistricts || (job == Job.Anneal && HasMuchToImprove);

    public (Job Job, double Share)[] Shares()
    {
        var isHard = IsHard && !incumbent.IsProven;
        var hasIncumbent = incumbent.Best is not null;
        var splits = isHard && hasIncumbent && !FavoursGroups;
        var solvesLocally = hasIncumbent && (IsHard || frontier.IsOneOfSeveral);
        var restarts = isHard && HasStalled;
        var left = restarts ? LeftBesideRestarts : 1;
        return
        [
            (Job.Bound, splits ? Token : 1 + (FavoursGroups ? yields.IdleAttempts / 10.0 : 0)),
            (Job.BoundDistricts, splits ? ShareOfDistricts() : 0),
            (Job.Adopt, splits && bounds.Districts.HasProposal ? yields.ShareOf(Job.Adopt) : 0),
            (Job.InsertFreight, hasIncumbent && detours.HasRoutes ? ShareOfFreight() : 0),
            (Job.Anneal, !hasIncumbent ? 1e-9 : IsHard ? 0.7 * left * yields.ShareOf(Job.Anneal) : 1),
            (Job.SolveNeighbourhood, solvesLocally ? left * yields.ShareOf(Job.SolveNeighbourhood) : 0),
            (Job.Reinstate, solvesLocally && AreDecisionsOpen ? 1.5 * yields.ShareOf(Job.Reinstate) : 0),
            (Job.Restart, restarts ? ShareOfRestarts : 0),
            (Job.BoundDecisions, !isHard || !CanDecisionsRaiseBound ? 0 : HasMuchToImprove || !AreDecisionsOpen ? Token : 0.6),
        ];
    }

    // Those that have run out of time can wait while the incumbent improves, which lowers their cutoffs too.
    // So can a day's, which are too many to get through while there is much to improve.
    private double ShareOfDistricts()
    {
        var isUrgent = bounds.Districts.HasEasyWork && !(incumbent.Problem.IsDated && HasMuchToImprove);
        return (isUrgent ? 2 : 0.3) + ((IsBoundFarOff ? 0.3 : 2) * yields.StaleSeconds);
    }

    private double ShareOfFreight() =>
        detours.HasRouted ? 0.3 * yields.ShareOf(Job.InsertFreight) : 0.3 + (10 * Math.Min(detours.ShareOfGap, 1));
}
