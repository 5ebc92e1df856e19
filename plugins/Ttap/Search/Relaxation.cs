using Railtakt.Core.Checking;
using Railtakt.Events;
using Railtakt.Optimisation;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Modelling;

namespace Railtakt.Ttap.Search;

/// <summary>
/// Row generation for every constraint between trains (Van Aken et al. 2017, section 3, does it for stations): solve, look for
/// faults, add them, solve again. Services that no row ties together are solved apart, and their bounds add up.
/// </summary>
internal sealed class Relaxation
{
    private const double FirstAllowanceSeconds = 0.3;
    private const double AllowanceGrowth = 1.6;

    // A day's turnarounds make a large group that is easy, if the solver gets past reading it.
    private const double RowsPerAllowance = 300;
    private const double MostAllowances = 4;

    // A count of cancellations that is cut short proves nothing.
    private const double AllowancesToCount = 3;

    // An unproven solution adds its faults only if it beats the incumbent clearly; else they would grow the group for nothing.
    private const double PromisingShare = 0.9;

    private static readonly Emphasis[] Emphases = [Emphasis.Balanced, Emphasis.Quick, Emphasis.Balanced, Emphasis.Bound];

    // The linear relaxation helps to count cancellations, and only gets in the way of delays.
    private static readonly Emphasis[] DelayEmphases = [Emphasis.Quick, Emphasis.Quick, Emphasis.Bound];

    private readonly Lock _gate = new();
    private readonly Problem _problem;
    private readonly Incumbent _incumbent;
    private readonly Frontier _frontier;
    private readonly StepContext _context;
    private readonly Group[] _groupOf;
    private Schedule _schedule;

    public Relaxation(Problem problem, Incumbent incumbent, Frontier frontier, Lessons? earlier, StepContext context)
    {
        _frontier = frontier;
        (_problem, _incumbent, _context, _schedule) = (problem, incumbent, context, problem.Preferred);
        _groupOf = [.. problem.AllServices.Select(service => new Group(problem, [service]) { IsSolved = problem.Cost(_schedule, service) == 0 })];

        // A price that several services share can be bounded only with all of them free.
        foreach (var (_, choice) in problem.Network.Choices.Index().Where(choice => choice.Item.Services.Length > 1 && problem.Prices.OfAnswers[choice.Index] != default))
        {
            Join(choice.Services);
        }

        foreach (var lesson in earlier?.Groups ?? [])
        {
            var group = Join(lesson.Services);
            group.Rows.Inherited.AddRange(lesson.Rows);
            group.Floors.AddRange(lesson.Floors);
            group.Bound = lesson.Bound;
            group.IsSolved = lesson.IsSolved && group.Services.Count == lesson.Services.Length;
            group.Setbacks = lesson.Setbacks;
            HasHadSetback |= lesson.Setbacks > 0;
        }

        _schedule = earlier?.Relaxed ?? _schedule;
        AddFaults(problem.AllRequirements, isBest: true);
        OfferIfSolved();
    }

    /// <summary>Whether the solver has ever run out of time on a group.</summary>
    public bool HasHadSetback { get; private set; }

    /// <summary>Whether every group is solved, and only trains outside the model are in the way.</summary>
    public bool IsBlocked { get; private set; }

    /// <summary>Once no thread works on it any more.</summary>
    public Lessons Lessons => new(_schedule,
    [
        .. from part in _groupOf.Distinct()
           select new Lesson([.. part.Services], [.. part.Rows.Rows], part.Floors, part.Bound, part.IsSolved, part.Setbacks),
    ]);

    /// <summary>The unsolved group that should be quickest, reserved for the caller; null if there is none.</summary>
    public Group? Reserve(int mostSetbacks)
    {
        lock (_gate)
        {
            var group = _groupOf.Where(group => group is { IsSolved: false, Solving: null } && group.Setbacks <= mostSetbacks).Distinct()
                .MinBy(group => (!IsAboveBound(group), group.Setbacks, group.Services.Count));
            group?.Solving = CancellationTokenSource.CreateLinkedTokenSource(_context.Stop);
            return group;
        }
    }

    /// <summary>Where the incumbent may still be improved.</summary>
    public List<int> ServicesAboveBound()
    {
        lock (_gate)
        {
            return [.. _groupOf.Distinct().Where(IsAboveBound).SelectMany(group => group.Services)];
        }
    }

    /// <summary>What a schedule costs here above the bound.</summary>
    public double GapOf(Schedule schedule)
    {
        lock (_gate)
        {
            return CostOf(schedule) - _groupOf.Distinct().Sum(group => group.Bound);
        }
    }

    /// <summary>For a valid schedule, the most that the bound could rise to.</summary>
    public double CostOf(Schedule schedule) => _problem.CostsIn(schedule).Sum();

    /// <summary>What is proven for a service's group.</summary>
    public Floor? FloorOf(int service)
    {
        lock (_gate)
        {
            return _groupOf[service] is { Bound: > 0 } group ? new([.. group.Services], group.Bound) : null;
        }
    }

    /// <summary>Spares a group the search among decisions that are known to be too few.</summary>
    public void Add(Floor floor)
    {
        lock (_gate)
        {
            var known = floor.Services.Select(service => _groupOf[service]).Distinct().Sum(group => group.Bound);
            if (!Incumbent.IsWithin(0, floor.Least, known))
            {
                var group = Join(floor.Services);
                group.Floors.Add(floor);
                group.Bound = floor.Least;
                group.Setbacks = 0;
            }
        }
    }

    /// <summary>Returns the work it took.</summary>
    public double Solve(Group group, Random random)
    {
        var solving = group.Solving ?? throw new InvalidOperationException("Reserve the group first.");

        var quotas = _problem.Around(group.Services)
            .Where(index => IsStatedAtOnce(_problem.Requirements[index]) && !_problem.IsOwn[index] && !_problem.HasBystanders[index])
            .Where(index => _problem.ServicesOf(index).All(group.Services.Contains));
        List<Requirement> rows =
            [.. group.Rows.Rows.Where(row => !IsStatedAtOnce(row)), .. quotas.Select(index => _problem.Requirements[index])];

        // The incumbent meets every row, so the group's optimum costs no more than its services do there.
        var best = _incumbent.Best;
        var tooDear = best is null ? [] : Formulation.DearerThan(_problem.Cost(best, group.Services), _problem, group.Services);
        var hint = best ?? _schedule;
        var formulation = new Formulation(_problem, group.Services, rows, hint, preferClauses: true, tooDear);
        group.Floors.ForEach(formulation.Add);

        var settings =
            new SolveSettings { RelativeGap = _incumbent.Gap, Seed = random.Next(), Emphasis = EmphasisFor(group), Stop = solving.Token };

        // Only a linear relaxation can count the vehicles that a long row of turnarounds lacks.
        if (_problem.IsDated && group.Setbacks % 3 != 1 && rows.Count(row => row.Rule == NetworkBuilder.Turning) > RowsPerAllowance)
        {
            settings = settings with { Emphasis = Emphasis.Quick, RelaxesAllRows = true };
        }

        var size = _problem.IsDated ? Math.Clamp(rows.Count / RowsPerAllowance, 1, MostAllowances)
            : _problem == _incumbent.Problem ? 1
            : AllowancesToCount;
        var seconds = size * FirstAllowanceSeconds * Math.Pow(AllowanceGrowth, Math.Min(group.Setbacks, 30));
        var (result, work) = SolverCall.Within(seconds, formulation.Model, settings, _context);
        if (Take(group, result, formulation) is { } relaxed && !_incumbent.Graft(relaxed, group.Services))
        {
            work += Adoption.Try(_incumbent, relaxed, group.Services, random, _context);
        }

        return work;
    }

    // Quotas and couplings are few, and each one left out would cost a round. On real days, so would each turnaround's time.
    private bool IsStatedAtOnce(Requirement requirement) =>
        requirement is Quota or Ordering { Rule: CouplingCheck.Rule }
        || (_problem.IsDated && requirement is Ordering { Rule: NetworkBuilder.Turning });

    private Emphasis EmphasisFor(Group group)
    {
        var emphases = _problem == _incumbent.Problem ? DelayEmphases : Emphases;
        return emphases[group.Setbacks % emphases.Length];
    }

    private bool IsAboveBound(Group group) => _incumbent.Best is not { } best
        || (_problem.CostsIn(best) is var costs && !Incumbent.IsWithin(0, group.Services.Sum(service => costs[service]), group.Bound));

    // Returns the relaxed schedule if the result has changed it.
    private Schedule? Take(Group group, SolveResult result, Formulation formulation)
    {
        lock (_gate)
        {
            group.Solving?.Dispose();
            group.Solving = null;
            if (result.Status == Status.Infeasible)
            {
                _incumbent.Raise(double.PositiveInfinity);
            }

            if (result.Status == Status.Infeasible || _groupOf[group.Services.Min] != group)
            {
                return null;
            }

            group.IsSolved = result.Status == Status.Optimal;
            var found = result.HasSolution ? formulation.Read(result, _schedule) : null;
            var cost = found is null ? double.PositiveInfinity : _problem.Cost(found, group.Services);
            group.Bound = Math.Max(group.Bound, formulation.BoundFrom(result, _incumbent.Gap));
            var isTaken = group.IsSolved || cost < PromisingShare * (_incumbent.Best is { } best ? _problem.Cost(best, group.Services) : double.PositiveInfinity);
            if (found is not null && isTaken)
            {
                _schedule = Pushing.Settle(_problem, found, group.Services);
                AddFaults(_problem.Around(group.Services), isBest: group.IsSolved);
            }

            group.Setbacks += group.IsSolved ? 0 : 1;
            HasHadSetback |= !group.IsSolved;
            OfferIfSolved();

            _incumbent.Raise(_groupOf.Distinct().Sum(other => other.Bound));
            return isTaken ? _schedule : null;
        }
    }

    private void OfferIfSolved()
    {
        if (_groupOf.All(group => group.IsSolved))
        {
            IsBlocked = !_problem.IsValid(_schedule);
            if (!IsBlocked)
            {
                _incumbent.Offer(_schedule);

                // If an earlier round has solved them all, no solve is left to report the bound.
                _incumbent.Raise(_groupOf.Distinct().Sum(group => group.Bound));
            }
        }
    }

    private void AddFaults(IEnumerable<int> suspects, bool isBest)
    {
        foreach (var found in Fault.Among(suspects, _problem, _schedule))
        {
            if (found.WithoutBystanders(_problem) is not { } fault)
            {
                // Whom a solution meets that is not the best, or has its delays for nothing, is chance.
                if (isBest && _problem == _incumbent.Problem)
                {
                    _frontier.Note(_problem, found.Requirement, _schedule);
                }
            }
            else if (fault.Services.Length == 0)
            {
                _incumbent.Raise(double.PositiveInfinity);
            }
            else if (!_groupOf[fault.Services[0]].Rows.Covers(fault))
            {
                var groupSize = fault.Services.Select(service => _groupOf[service]).Distinct().Sum(group => group.Services.Count);
                Join(new Chains(_problem).Behind(fault, groupSize)).Rows.Add(fault.Requirement, fault.Stays);
            }
        }
    }

    // A new group where a solve of an old one may still be running, so that it can be told from a current one.
    private Group Join(IEnumerable<int> services)
    {
        var parts = services.Select(service => _groupOf[service]).Distinct().ToList();
        if (parts is [{ Solving: null } only])
        {
            only.IsSolved = false;
            return only;
        }

        var joined = new Group(_problem, parts.SelectMany(part => part.Services)) { Bound = parts.Sum(part => part.Bound), Setbacks = parts.Max(part => part.Setbacks) };
        foreach (var part in parts)
        {
            part.Solving?.Cancel();
            joined.Rows.Add(part.Rows);
            joined.Floors.AddRange(part.Floors);
        }

        foreach (var service in joined.Services)
        {
            _groupOf[service] = joined;
        }

        return joined;
    }
}
