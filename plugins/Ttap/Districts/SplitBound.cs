using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Learning;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>
/// A bound that splits the prices between stations, sections and detours instead of between services. A long train then ties
/// two of them together only if its delay carries from one to the other.
/// </summary>
internal sealed class SplitBound(Incumbent incumbent, StepContext context)
{
    private const double FirstAllowanceSeconds = 0.6;
    private const double AllowanceGrowth = 1.25;
    private const double StrideAfterSetback = 0.4;
    private const double SecondsToScout = 0.4;
    private const double StrideOfScouts = 0.95;
    private const int MostProposals = 5;
    private const double DeterrentGrowth = 8;
    private const double LeastDeterrentShare = 1e-3;

    // A decision of which a district counts only its deterrent must be beyond its cutoff.
    private const double CutoffPerDeterrent = 0.99;

    private readonly Lock _gate = new();
    private readonly Problem _problem = incumbent.Problem;
    private readonly Partition _partition = new(incumbent.Problem);
    private bool _hasDealtCorridors;

    /// <summary>Whether some district is open on which the solver has never run out of time.</summary>
    public bool HasEasyWork
    {
        get
        {
            lock (_gate)
            {
                return _partition.Districts.Exists(district => district is { IsSolved: false, Setbacks: 0 });
            }
        }
    }

    public bool HasProposal
    {
        get
        {
            lock (_gate)
            {
                return _partition.Districts.Exists(IsWorthProposing);
            }
        }
    }

    private Schedule Best => incumbent.Best ?? throw new InvalidOperationException("Districts need an incumbent.");

    private Borders Borders => new(_partition, incumbent, Best);

    /// <summary>The most promising solve, reserved for the caller; null if there is none.</summary>
    /// <param name="takesDetours">Whether the incumbent has had its chance to route freight, which gives a detour its cutoff.</param>
    public Attempt? Reserve(bool takesDetours)
    {
        lock (_gate)
        {
            var easy = _partition.Unsolved.Where(open => open.Setbacks == 0 && (takesDetours || !open.LacksRoutes));
            var hard = _partition.Unsolved.Where(open => open.Setbacks > 0 && GapOf(open) > 0);
            var district = easy.MinBy(open => (open.LastWork, open.Services.Count))
                ?? Borders.SettleForGap()
                ?? hard.MinBy(open => open.Work / GapOf(open));
            return district is null ? null : Prepare(district);
        }
    }

    /// <summary>Those of some services whose cost in the incumbent is not all in districts that have proven it.</summary>
    public List<int> AboveBound(IEnumerable<int> services)
    {
        lock (_gate)
        {
            var best = Best;
            var costs = _problem.CostsIn(best);
            var proven = _partition.Districts.FindAll(district => Incumbent.IsWithin(0, district.Bound + GapOf(district), district.Bound));
            return [.. services.Where(service => costs[service] > 0 && !Incumbent.IsWithin(0, costs[service], ProvenOf(service)))];

            double ProvenOf(int service) => proven.Where(district => district.Services.Contains(service))
                .Sum(district => district.Shares.CostOf(service, best, _problem));
        }
    }

    /// <summary>Returns the work it took.</summary>
    public double Solve(Attempt attempt, Random random)
    {
        var (district, question) = attempt;
        var allowance = question.SeeksProof
            ? FirstAllowanceSeconds * Math.Pow(AllowanceGrowth, Math.Min(district.Setbacks, 60))
            : SecondsToScout;
        var solver = district.Unfinished ?? new OrderSolver(question);
        solver.Lower(question.Cutoff);
        var answer = solver.Run(allowance, context);
        district.Unfinished = answer.Bound is null && question.SeeksProof ? solver : null;
        var found = answer.Best is { } best ? Pushing.SettleAmong(_problem, best, [.. question.AllRows]) : null;
        return Take(attempt, answer with { Best = found }) is { } cheaper
            ? answer.Work + Adoption.ByRepair(incumbent, cheaper, random)
            : answer.Work;
    }

    /// <summary>The incumbent under the most promising solution, and how often that was tried; null if none would gain.</summary>
    public (Schedule Overlaid, int Tries)? Propose()
    {
        lock (_gate)
        {
            var district = _partition.Districts.Where(IsWorthProposing)
                .MaxBy(district => SavingOf(district) / Math.Pow(2, district.Proposals));
            return district is { Footprint: { } footprint } ? (footprint.Over(Best), district.Proposals++) : null;
        }
    }

    private bool IsWorthProposing(District district) => district.Proposals < MostProposals && SavingOf(district) > incumbent.Negligible;

    private double SavingOf(District district) => district.Footprint is { } footprint
        ? district.CostIn(Best) - footprint.CostTo(district)
        : 0;

    private double GapOf(District district) => district.GapIn(Best);

    // Where a proof is far off, a cheaper solution to propose is worth more. So these take turns, and a scout that gains goes on.
    private bool WouldScout(District district) =>
        !_problem.IsDated && district is { Setbacks: > 0, HasScoutedInVain: false } && district.Bound < GapOf(district);

    private Attempt Prepare(District district)
    {
        var best = Best;
        if (district.LacksRoutes && !_hasDealtCorridors)
        {
            new Corridors(_problem, best).Deal(_partition.Districts.Where(other => other.LacksRoutes), _partition.Ledger);
            _hasDealtCorridors = true;
        }

        _partition.SurroundingsOf(district).AddRoutes();
        var delays = district.Shares.Events.Sum(index => _problem.Prices.PerSecond[index] * best.Delays[index]);
        var routes = district.Services.Where(_problem.IsRerouted)
            .Sum(service => FreightInsertion.RoutesOf(_problem, service).Max(_problem.Prices.Of));
        var expected = Math.Max(delays + routes, district.Bound);
        district.Deterrent = Math.Max(district.Deterrent, Math.Max(2 * expected, LeastDeterrentShare * incumbent.Cost));
        var scouts = WouldScout(district);
        if (scouts)
        {
            district.Deterrent = Math.Max(district.Deterrent, district.CostIn(best) / CutoffPerDeterrent);
            district.Unfinished = null;
        }

        _partition.Ledger.TopUp(district);
        district.IsReserved = true;

        var aim = district.Bound + ((scouts ? StrideOfScouts : district.Stride) * Math.Max(GapOf(district), 0));
        var cutoff = Math.Min(aim, CutoffPerDeterrent * district.Deterrent);
        var (services, cheapest) = (district.Services.ToHashSet(), _partition.Ledger.Cheapest);
        var question = new Question(_problem, services, [.. district.Rows.Rows], cheapest, best, district.WithRest(), cutoff);
        return new(district, question with { SeeksProof = !scouts });
    }

    // Returns the incumbent with the district's solution laid over it, if that is cheaper.
    private Schedule? Take(Attempt attempt, OrderSolver.Answer answer)
    {
        var district = attempt.District;
        lock (_gate)
        {
            district.IsReserved = false;
            district.Bound = Math.Max(district.Bound, answer.Bound ?? 0);
            district.LastWork = answer.Work;
            district.Work += answer.Work;
            incumbent.Raise(_partition.Bound);
            Pace(district, answer, attempt.Question.SeeksProof);
            if (answer.Best is not { } found)
            {
                return null;
            }

            var footprint = district.Footprint = new(_problem, _partition.Ledger.Cheapest, district, found);
            district.Proposals = 0;
            var overlaid = footprint.Over(Best);
            var hasGrown = _partition.SurroundingsOf(district).AddAround(footprint);
            district.Unfinished = hasGrown ? null : district.Unfinished;
            district.IsSolved = answer.Bound is not null && !hasGrown;
            Borders.SettleBurdens(district, footprint, isOptimal: answer.Bound is not null);
            return _problem.Cost(overlaid) < incumbent.Cost ? overlaid : null;
        }
    }

    // A solve that is cut short proves nothing, so the next one aims lower; after a quick proof it aims higher.
    private void Pace(District district, OrderSolver.Answer answer, bool soughtProof)
    {
        if (answer.Bound is null && !soughtProof)
        {
            var known = district.Footprint?.CostTo(district);
            district.HasScoutedInVain = answer.Best is not { } found || district.CostIn(found) >= known;
        }
        else if (answer.Bound is null)
        {
            district.Setbacks++;
            district.HasScoutedInVain = false;
            district.Stride *= StrideAfterSetback;
        }
        else if (answer.Best is null)
        {
            district.IsSolved = GapOf(district) <= 0;
            district.Deterrent *= answer.Bound >= CutoffPerDeterrent * district.Deterrent ? DeterrentGrowth : 1;
            district.Stride = Math.Min(1, district.Stride * (answer.Work < FirstAllowanceSeconds / 3 ? 2 : 1));
        }
    }
}
