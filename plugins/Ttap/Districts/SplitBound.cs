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
    private const double StrideAfterSetback = 0.6;
    private const double DeterrentGrowth = 8;
    private const double LeastDeterrentShare = 1e-3;

    // A decision of which a district counts only its deterrent must be beyond its cutoff.
    private const double CutoffPerDeterrent = 0.99;

    // A district whose solution burdens another by so much of its own gap joins that one at once.
    private const double BurdensomeShare = 0.3;

    private readonly Lock _gate = new();
    private readonly Problem _problem = incumbent.Problem;
    private readonly Partition _partition = new(incumbent.Problem);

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

    private Schedule Best => incumbent.Best ?? throw new InvalidOperationException("Districts need an incumbent.");

    private IEnumerable<District> Unsolved => _partition.Districts.Where(district => district is { IsSolved: false, IsReserved: false });

    // So little of the gap is not worth a join.
    private double Negligible => Math.Max(incumbent.Gap * (incumbent.Sunk + incumbent.Cost), 1e-9 * incumbent.Cost) / 4;

    /// <summary>The most promising solve, reserved for the caller; null if there is none.</summary>
    /// <param name="takesDetours">Whether the incumbent has had its chance to route freight, which gives a detour its cutoff.</param>
    public Attempt? Reserve(bool takesDetours)
    {
        lock (_gate)
        {
            var easy = Unsolved.Where(open => open.Setbacks == 0 && (takesDetours || !open.LacksRoutes));
            var hard = Unsolved.Where(open => open.Setbacks > 0 && GapOf(open) > 0);
            var district = easy.MinBy(open => (open.LastWork, open.Services.Count))
                ?? JoinForGap()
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
        var allowance = FirstAllowanceSeconds * Math.Pow(AllowanceGrowth, Math.Min(district.Setbacks, 60));
        var solver = district.Unfinished ?? new OrderSolver(question);
        solver.Lower(question.Cutoff);
        var answer = solver.Run(allowance, context);
        district.Unfinished = answer.Bound is null ? solver : null;
        var found = answer.Best is { } best ? Pushing.SettleAmong(_problem, best, [.. question.AllRows]) : null;
        return Take(district, answer with { Best = found }) is { } cheaper
            ? answer.Work + Adoption.Try(incumbent, cheaper, [.. _problem.Differing(cheaper, Best)], random, context)
            : answer.Work;
    }

    private double GapOf(District district) => district.Shares.CostOf(Best, _problem.Prices) - district.Bound;

    private Attempt Prepare(District district)
    {
        var best = Best;
        _partition.SurroundingsOf(district).AddRoutes();
        var delays = district.Shares.Events.Sum(index => _problem.Prices.PerSecond[index] * best.Delays[index]);
        var routes = district.Services.Where(_problem.IsRerouted)
            .Sum(service => FreightInsertion.RoutesOf(_problem, service).Max(_problem.Prices.Of));
        var expected = Math.Max(delays + routes, district.Bound);
        district.Deterrent = Math.Max(district.Deterrent, Math.Max(2 * expected, LeastDeterrentShare * incumbent.Cost));
        _partition.Ledger.TopUp(district);
        district.IsReserved = true;

        var aim = district.Bound + (district.Stride * Math.Max(GapOf(district), 0));
        var cutoff = Math.Min(aim, CutoffPerDeterrent * district.Deterrent);
        var (services, cheapest) = (district.Services.ToHashSet(), _partition.Ledger.Cheapest);
        return new(district, new(_problem, services, [.. district.Rows.Rows], cheapest, best, district.WithRest(), cutoff));
    }

    // Returns the incumbent with the district's solution laid over it, if that is cheaper.
    private Schedule? Take(District district, OrderSolver.Answer answer)
    {
        lock (_gate)
        {
            district.IsReserved = false;
            district.Bound = Math.Max(district.Bound, answer.Bound ?? 0);
            district.LastWork = answer.Work;
            district.Work += answer.Work;
            incumbent.Raise(_partition.Bound);
            Pace(district, answer);
            if (answer.Best is not { } found)
            {
                return null;
            }

            var footprint = district.Footprint = new(_problem, _partition.Ledger.Cheapest, district, found);
            var overlaid = footprint.Over(Best);
            var hasGrown = _partition.SurroundingsOf(district).AddAround(footprint);
            district.Unfinished = hasGrown ? null : district.Unfinished;
            district.IsSolved = answer.Bound is not null && !hasGrown;
            if (answer.Bound is not null)
            {
                JoinBurdened(district, footprint);
            }

            return _problem.Cost(overlaid) < incumbent.Cost ? overlaid : null;
        }
    }

    // A solve that is cut short proves nothing, so the next one aims lower; after a quick proof it aims higher.
    private void Pace(District district, OrderSolver.Answer answer)
    {
        if (answer.Bound is null)
        {
            district.Setbacks++;
            district.Stride *= StrideAfterSetback;
        }
        else if (answer.Best is null)
        {
            district.IsSolved = GapOf(district) <= 0;
            district.Deterrent *= answer.Bound >= CutoffPerDeterrent * district.Deterrent ? DeterrentGrowth : 1;
            district.Stride = Math.Min(1, district.Stride * (answer.Work < FirstAllowanceSeconds / 3 ? 2 : 1));
        }
    }

    // Only solved districts are joined, as their bounds then spare the solver most of the search among their combinations.
    private void JoinBurdened(District district, Footprint footprint)
    {
        var least = Math.Max(Negligible, BurdensomeShare * GapOf(district));
        var burdened = _partition.Districts.FindAll(other =>
            other != district && other.IsSolved && !(other.IsHard && district.IsHard) && footprint.CostTo(other) > least);
        if (burdened.Count > 0)
        {
            _partition.Join([district, .. burdened], Negligible);
        }
    }

    // A solved district that costs less than in the incumbent has left out what others do to it, or it to them.
    private District? JoinForGap()
    {
        var least = Math.Max(Negligible, Unsolved.Select(GapOf).DefaultIfEmpty().Max() / 2);
        var open = _partition.Districts.Where(district => district.IsSolved && district.RestedAt > incumbent.Cost);
        foreach (var district in open.Where(district => GapOf(district) > least).OrderByDescending(GapOf).ToList())
        {
            district.RestedAt = incumbent.Cost;
            var others = _partition.Districts.Where(other => other != district && other.IsSolved);
            if (district.Footprint?.MostEntangled(others, Best) is { } other)
            {
                return _partition.Join([district, other], Negligible);
            }
        }

        return null;
    }
}
