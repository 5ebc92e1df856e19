using Railtakt.Events;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Learning;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>
/// A bound that splits the prices between stations, sections and detours instead of between services. A long train then ties
/// two of them together only if its delay carries from one to the other.
/// </summary>
internal sealed class SplitBound
{
    private static readonly double FirstAllowanceSeconds = 0.6;
    private const double AllowanceGrowth = 1.25;
    private const double DeterrentGrowth = 8;
    private const double LeastDeterrentShare = 1e-3;

    // A district whose solves take longer is not joined to another such while there is anything else to do.
    private const double HardWork = 0.25;

    private readonly Lock _gate = new();
    private readonly Problem _problem;
    private readonly Incumbent _incumbent;
    private readonly StepContext _context;
    private readonly Ledger _ledger;
    private readonly List<District> _districts = [];
    private readonly HashSet<District> _unrouted = [];

    public SplitBound(Incumbent incumbent, StepContext context)
    {
        (_problem, _incumbent, _context) = (incumbent.Problem, incumbent, context);
        _ledger = new(_problem);
        var faults = Fault.Among(_problem.AllRequirements, _problem, _ledger.Cheapest)
            .Select(fault => fault.WithoutBystanders(_problem)).OfType<Fault>()
            .Where(fault => fault.Services.Length > 0 && !fault.Services.Any(_problem.IsRerouted));
        foreach (var place in faults.GroupBy(WhereAndWhen))
        {
            var district = new District(_problem);
            _districts.Add(district);
            place.ToList().ForEach(new Surroundings(_problem, _ledger, district).Add);
        }

        foreach (var service in _problem.AllServices.Where(_problem.IsRerouted))
        {
            _districts.Add(new(_problem) { Services = { service }, LastWork = HardWork });
            _unrouted.Add(_districts[^1]);
        }
    }

    /// <summary>Whether some district is open on which the solver has never run out of time.</summary>
    public bool HasEasyWork
    {
        get
        {
            lock (_gate)
            {
                return _districts.Exists(district => district is { IsSolved: false, Setbacks: 0 });
            }
        }
    }

    private Schedule Best => _incumbent.Best ?? throw new InvalidOperationException("Districts need an incumbent.");

    // So little of the gap is not worth a join.
    private double Negligible => Math.Max(_incumbent.Gap * (_incumbent.Sunk + _incumbent.Cost), 1e-9 * _incumbent.Cost) / 4;

    /// <summary>The most promising solve, reserved for the caller; null if there is none.</summary>
    /// <param name="takesDetours">Whether the incumbent has had its chance to route freight, which gives a detour its cutoff.</param>
    public Attempt? Reserve(bool takesDetours)
    {
        lock (_gate)
        {
            var district = Unsolved().Where(open => open.Setbacks == 0 && (takesDetours || !_unrouted.Contains(open)))
                .MinBy(open => (open.LastWork, open.Services.Count))
                ?? JoinForGap()
                ?? Unsolved().Where(open => open.Setbacks > 0 && GapOf(open) > 0).MinBy(open => open.Work / GapOf(open));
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
            var proven = _districts.FindAll(district => Incumbent.IsWithin(0, district.Bound + GapOf(district), district.Bound));
            return [.. services.Where(service => !Incumbent.IsWithin(0, costs[service], ProvenOf(service)))];

            double ProvenOf(int service) => proven.Where(district => district.Services.Contains(service))
                .Sum(district => district.Shares.CostOf(service, best, _problem));
        }
    }

    /// <summary>Returns the work it took.</summary>
    public double Solve(Attempt attempt, Random random)
    {
        var district = attempt.District;
        var question = attempt.Question;
        var context = _context with { Stop = district.Solving?.Token ?? throw new InvalidOperationException("Reserve it first.") };
        var allowance = FirstAllowanceSeconds * Math.Pow(AllowanceGrowth, Math.Min(district.Setbacks, 60));
        var solver = district.Unfinished ?? new OrderSolver(question);
        solver.Lower(question.Cutoff);
        var outcome = solver.Run(allowance, context);
        district.Unfinished = outcome.Bound is null ? solver : null;
        var found = outcome.Best is { } best ? Pushing.SettleAmong(_problem, best, [.. question.AllRows]) : null;
        if (Take(attempt, outcome with { Best = found }) is { } better)
        {
            return outcome.Work + Adoption.Try(_incumbent, better, [.. _problem.Differing(better, Best)], random, _context);
        }

        return outcome.Work;
    }


    // A day's works are too much for one solve, so they begin as a district for each hour.
    private (string Place, int Hour) WhereAndWhen(Fault fault)
    {
        var row = fault.RowIn(_problem);
        var hour = _problem.IsDated && row.Events() is [var first, ..] ? _problem.Network[first].Planned.Seconds / 3600 : 0;
        return (row.Place, hour);
    }

    private IEnumerable<District> Unsolved() => _districts.Where(district => district is { IsSolved: false, Solving: null });

    private double GapOf(District district) => district.Shares.CostOf(Best, _problem.Prices) - district.Bound;

    private Attempt Prepare(District district)
    {
        if (_unrouted.Remove(district))
        {
            foreach (var service in district.Services.Where(_problem.IsRerouted).ToList())
            {
                new Surroundings(_problem, _ledger, district).AddDetour(service);
            }
        }

        var best = Best;
        var delays = district.Shares.Events.Sum(index => _problem.Prices.PerSecond[index] * best.Delays[index]);
        var routes = district.Services.Where(_problem.IsRerouted)
            .Sum(service => FreightInsertion.RoutesOf(_problem, service).Max(_problem.Prices.Of));
        var expected = Math.Max(delays + routes, district.Bound);
        district.Deterrent = Math.Max(district.Deterrent, Math.Max(2 * expected, LeastDeterrentShare * _incumbent.Cost));
        var rows = district.Rows.Rows.Concat(district.Services.SelectMany(service => _problem.OwnOf[service]));
        foreach (var choice in rows.SelectMany(row => row.Decisions()).Select(decision => decision.Index).Distinct())
        {
            _ledger.TopUp(district, choice);
        }

        district.Solving = CancellationTokenSource.CreateLinkedTokenSource(_context.Stop);
        var cutoff = district.Bound + (district.Stride * Math.Max(GapOf(district), 0));
        cutoff = Math.Min(cutoff, 0.99 * district.Deterrent);
        return new(district, new(_problem, district.Services.ToHashSet(), [.. district.Rows.Rows], _ledger.Cheapest, best, district.WithRest(), cutoff));
    }

    // Returns the incumbent with the district's solution laid over it, if that is cheaper.
    private Schedule? Take(Attempt attempt, OrderSolver.Answer outcome)
    {
        lock (_gate)
        {
            var district = attempt.District;
            district.Solving?.Dispose();
            district.Solving = null;
            if (!_districts.Contains(district))
            {
                return null;
            }

            district.Bound = Math.Max(district.Bound, outcome.Bound ?? 0);
            district.LastWork = outcome.Work;
            district.Work += outcome.Work;
            _incumbent.Raise(_ledger.Certain + _districts.Sum(other => other.Bound));
            if (outcome is { Bound: not null, Best: null })
            {
                district.IsSolved = GapOf(district) <= 0;
                district.Deterrent *= outcome.Bound >= 0.99 * district.Deterrent ? DeterrentGrowth : 1;
                district.Stride = Math.Min(1, district.Stride * (outcome.Work < FirstAllowanceSeconds / 3 ? 2 : 1));
            }
            else if (outcome.Bound is null)
            {
                district.Setbacks++;
                district.Stride *= 0.6;
            }

            if (outcome.Best is not { } found)
            {
                return null;
            }

            district.Solution = found;
            var overlaid = Overlaid(district, found);
            Refine(district, found, isOptimal: outcome.Bound is not null);
            return _problem.Cost(overlaid) < _incumbent.Cost ? overlaid : null;
        }
    }

    private void Refine(District district, Schedule found, bool isOptimal)
    {
        var footprint = new Footprint(_problem, _ledger.Cheapest, district, found);
        var surroundings = new Surroundings(_problem, _ledger, district);
        var faults = footprint.Faults().Select(fault => fault.WithoutBystanders(_problem)).OfType<Fault>()
            .Where(fault => !_problem.IsOwn[fault.Requirement] && !district.Rows.Covers(fault)).ToList();
        faults.ForEach(surroundings.Add);
        foreach (var station in faults.Where(fault => fault.Stays.Length > 0).Select(fault => fault.Requirement).Distinct())
        {
            district.Crowded[station] = district.Crowded.GetValueOrDefault(station) + 1;
        }

        var unclaimed = footprint.Late.FindAll(index => _ledger.OwnerOf(index) is null);
        unclaimed.ForEach(index => _ledger.Claim(district, index));
        district.IsSolved = isOptimal && faults.Count == 0 && unclaimed.TrueForAll(index => _problem.Prices.PerSecond[index] == 0);
        if (faults.Count > 0 || !unclaimed.TrueForAll(index => _problem.Prices.PerSecond[index] == 0))
        {
            district.Unfinished = null;
            surroundings.AddPressed(footprint.Late, found);
        }

        var least = Math.Max(Negligible, 0.3 * GapOf(district));
        var burdened = _districts.FindAll(other => other != district && other.IsSolved && footprint.CostTo(other) > least
            && Math.Min(other.LastWork, district.LastWork) < HardWork);
        if (burdened.Count > 0 && isOptimal)
        {
            Join([district, .. burdened]);
        }
    }

    // The incumbent, but for what the district counts or changes.
    private Schedule Overlaid(District district, Schedule found)
    {
        var overlaid = Best.Clone();
        foreach (var index in district.Services.SelectMany(service => _problem.EventsOf[service]))
        {
            overlaid.Delays[index] = Math.Max(found.Delays[index], district.Shares.Events.Contains(index) ? 0 : overlaid.Delays[index]);
        }

        var stated = district.Rows.Rows.SelectMany(row => row.Decisions()).Select(decision => decision.Index)
            .Concat(district.Services.Where(_problem.IsRerouted).SelectMany(service => _problem.ChoicesOf[service]));
        foreach (var choice in stated.Concat(new Footprint(_problem, _ledger.Cheapest, district, found).Decided.Select(d => d.Index)))
        {
            overlaid.Answers[choice] = found.Answers[choice];
        }

        return overlaid;
    }

    // A solved district that costs less than in the incumbent has left out what others do to it, or it to them.
    private District? JoinForGap()
    {
        var open = _districts.Where(district => district.IsSolved && district.RestedAt > _incumbent.Cost && GapOf(district) > Negligible);
        foreach (var district in open.OrderByDescending(GapOf).ToList())
        {
            if (district.Solution is not { } found || Unsolved().Any(other => GapOf(other) > 2 * GapOf(district)))
            {
                continue;
            }

            var footprint = new Footprint(_problem, _ledger.Cheapest, district, found);
            var others = _districts.Where(other => other != district && other.Solution is not null)
                .ToDictionary(other => other, other => new Footprint(_problem, _ledger.Cheapest, other, other.Solution ?? found));
            var faults = Fault.Among(_problem.Around(district.Services), _problem, Overlaid(district, found))
                .Select(fault => fault.RowIn(_problem)).ToList();
            var blamed = others.Select(other => (District: other.Key,
                    Burden: footprint.CostTo(other.Key) + other.Value.CostTo(district),
                    Faults: faults.Count(row => other.Value.Touches(row) || row.Events().Exists(id => IsLateIn(other.Key, id)))))
                .Where(other => (other.Burden > 0 || other.Faults > 0) && other.District.IsSolved)
                .OrderByDescending(other => (other.Burden, other.Faults)).Select(other => other.District).FirstOrDefault();
            district.RestedAt = _incumbent.Cost;
            if (blamed is not null)
            {
                return Join([district, blamed]);
            }
        }

        return null;

        bool IsLateIn(District other, EventId id) => Best.DelayOf(id) > 0 && other.Shares.Events.Contains(id.Number);
    }

    private District Join(List<District> parts)
    {
        var joined = new District(_problem)
        {
            Bound = parts.Sum(part => part.Bound),
            Deterrent = parts.Sum(part => part.Deterrent),
            LastWork = parts.Max(part => part.LastWork),
            Work = parts.Sum(part => part.Work),
            Setbacks = parts.Max(part => part.Setbacks),
            Stride = parts.Min(part => part.Stride),
        };
        foreach (var part in parts)
        {
            part.Solving?.Cancel();
            _districts.Remove(part);
            _ledger.Transfer(part, joined);
            joined.Rows.Add(part.Rows);
            joined.Services.UnionWith(part.Services);
            joined.Parts.AddRange(part.Bound > part.Parts.Sum(inner => inner.Bound) + Negligible ? [(part.Shares, part.Bound)] : part.Parts);
            if (_unrouted.Remove(part))
            {
                _unrouted.Add(joined);
            }
        }

        _districts.Add(joined);
        return joined;
    }
}
