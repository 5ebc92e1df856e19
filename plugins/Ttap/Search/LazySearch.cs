using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.Events;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Districts;
using Railtakt.Ttap.Heuristics;

namespace Railtakt.Ttap.Search;

/// <summary>Shares the threads between raising the bound and improving the incumbent, until the two meet.</summary>
internal sealed class LazySearch
{
    // A gap that is small beside a cancellation can still hide many minutes of delay, so after the proof the search goes on
    // until it stalls: for this many attempts, or one for each service that might still gain.
    private const int LeastIdleAttempts = 8;

    private const double FarOffShare = 0.5;
    private const double NearGap = 0.05;
    private const double EasySeconds = 0.3;

    // The share of a job that is only kept going.
    private const double Token = 0.05;

    private readonly Incumbent _incumbent;
    private readonly Frontier _frontier;
    private readonly StepContext _context;
    private readonly Relaxation _full;
    private readonly Lazy<Relaxation> _decisions;
    private readonly Lazy<SplitBound> _districts;
    private readonly NeighbourhoodSearch _neighbourhoods;
    private readonly int[] _threadsOn = new int[Enum.GetValues<Job>().Length];
    private readonly Yields _yields = new();
    private readonly Lock _gate = new();
    private readonly List<(int Service, Decision Route)> _routes;
    private int _idleAttempts;
    private int _insertions;

    private LazySearch(Incumbent incumbent, Frontier frontier, Lessons? earlier, StepContext context)
    {
        _incumbent = incumbent;
        _frontier = frontier;
        _context = context;
        _full = new(incumbent.Problem, incumbent, frontier, earlier, context);
        _districts = new(() => new(incumbent, context));
        _neighbourhoods = new(incumbent, context);
        _routes =
        [
            .. incumbent.Problem.AllServices.Where(incumbent.Problem.IsRerouted)
                .SelectMany(service => FreightInsertion.RoutesOf(incumbent.Problem, service).Select((route, rank) => (service, route, rank)))
                .OrderBy(entry => entry.rank).Select(entry => (entry.service, entry.route)),
        ];
        _decisions = new(() => new(incumbent.Problem.WithFreeDelays(), incumbent, frontier, earlier?.OfDecisions, context));
    }

    private bool IsDone => _incumbent.IsExactlyProven
        || ((_incumbent.IsProven || _full.IsBlocked) && _idleAttempts >= Patience(_incumbent, ServicesAboveBound()));

    // Whether every detour runs, or has had its tries.
    private bool HasRouted => _insertions >= 2 * _routes.Count || _routes.TrueForAll(route => Runs(route.Service));

    private double DetoursShareOfGap => _incumbent.Best is { } best
        ? _routes.Select(route => route.Service).Distinct().Sum(service => _incumbent.Problem.CostsIn(best)[service])
            / Math.Max(_incumbent.Cost - _incumbent.Bound, double.Epsilon)
        : 0;

    private bool IsHard => _full.HasHadSetback || (!_incumbent.Problem.IsDated && _yields.SecondsOn(Job.Bound) > EasySeconds);

    // On real days the groups prove most closures: only they keep their work from round to round, and can count a day's vehicles.
    private bool FavoursGroups => _incumbent.Problem.IsDated
        && (_incumbent.Bound >= FarOffShare * _incumbent.Cost || _incumbent.IsWithin(NearGap));

    // Whether most of the gap may be in decisions that the incumbent could do without.
    private bool AreDecisionsOpen => _incumbent.Best is not { } best
        || _decisions.Value.GapOf(best) > FarOffShare * (_incumbent.Cost - _incumbent.Bound);

    // Over days, or in a short turn, there is so much to improve that the decisions' bound can wait until that stalls.
    private bool IsFarOff => IsHard && _incumbent.Best is not null && (_incumbent.Problem.IsDated || _frontier.IsOneOfSeveral)
        && _incumbent.Bound < FarOffShare * _incumbent.Cost && _idleAttempts < Patience(_incumbent, _incumbent.Problem.AllServices);

    public static Lessons Run(Incumbent incumbent, Frontier frontier, Lessons? earlier, StepContext context)
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
        var search = new LazySearch(incumbent, frontier, earlier, context with { Stop = done.Token });
        new Budget(context).OnEveryThread(thread =>
        {
            try
            {
                search.Work(new(unchecked((context.Seed * 7919) + thread) & int.MaxValue));
            }
            finally
            {
                done.Cancel();
            }
        });
        var ofDecisions = search._decisions.IsValueCreated ? search._decisions.Value.Lessons : earlier?.OfDecisions;
        return search._full.Lessons with { OfDecisions = ofDecisions };
    }

    /// <summary>Anneals until that stalls, and proves nothing.</summary>
    public static void Polish(Incumbent incumbent, StepContext context)
    {
        var annealing = new Annealing(incumbent, new(context.Seed));
        for (var idle = 0; idle < Patience(incumbent, incumbent.Problem.AllServices) && !context.Stop.IsCancellationRequested && !(annealing.Work >= context.WorkLimit);)
        {
            idle = annealing.RunEpisode(incumbent.Problem.AllServices, context.Stop) ? 0 : idle + 1;
        }
    }

    private static int Patience(Incumbent incumbent, IEnumerable<int> services) =>
        Math.Max(LeastIdleAttempts, services.Count(service => incumbent.Best is { } best && incumbent.Problem.CostsIn(best)[service] > 0));

    private bool Runs(int service) => _incumbent.Best?.Holds(_incumbent.Problem.Network.Services[service].Runs) == true;

    private List<int> ServicesAboveBound() =>
        _districts.IsValueCreated ? _districts.Value.AboveBound(_full.ServicesAboveBound()) : _full.ServicesAboveBound();

    private void Work(Random random)
    {
        while (!IsDone && !_context.Stop.IsCancellationRequested && !(_yields.TotalSeconds >= _context.WorkLimit))
        {
            var started = Stopwatch.GetTimestamp();
            var (job, run) = Next();
            var work = run(random);
            lock (_gate)
            {
                _yields.NoteTime(job, SecondsSince(started, work));
                _threadsOn[(int)job]--;
            }

            if (!_incumbent.IsExactlyProven && _frontier.Ends(_incumbent, work, isStalled: _full.IsBlocked))
            {
                return;
            }
        }
    }

    // A repeatable run shares out work instead of time.
    private double SecondsSince(long started, double work) =>
        _context.WorkLimit is null ? Stopwatch.GetElapsedTime(started).TotalSeconds : work;

    private double Improve(Job job, Random random)
    {
        if (_incumbent.Best is null)
        {
            _context.Stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(SolverCall.LeastWork));
            _idleAttempts += _full.IsBlocked ? 1 : 0;
            return SolverCall.LeastWork;
        }

        var (before, started) = (_incumbent.Cost, Stopwatch.GetTimestamp());
        var (improved, work) = job switch
        {
            Job.SolveNeighbourhood => _neighbourhoods.Step(ServicesAboveBound(), random),
            Job.Reinstate => _neighbourhoods.Reinstate(ServicesAboveBound(), random),
            Job.InsertFreight => InsertFreight(random),
            _ => Anneal(random),
        };
        _idleAttempts = improved ? 0 : _idleAttempts + 1;
        lock (_gate)
        {
            _yields.NoteGain(job, improved ? before - _incumbent.Cost : 0, before - _incumbent.Bound, SecondsSince(started, work));
        }

        return work;
    }

    private (bool Improved, double Work) InsertFreight(Random random)
    {
        var (service, route) = _routes[(Interlocked.Increment(ref _insertions) - 1) % _routes.Count];
        return FreightInsertion.Try(_incumbent, service, route, random);
    }

    private (bool Improved, double Work) Anneal(Random random)
    {
        var annealing = new Annealing(_incumbent, random);
        return (annealing.RunEpisode(ServicesAboveBound(), _context.Stop), annealing.Work);
    }

    private double BoundDecisions(Group group, Random random)
    {
        var work = _decisions.Value.Solve(group, random);
        if (_incumbent.Problem.IsDated && _decisions.Value.FloorOf(group.Services.Min) is { } floor)
        {
            _full.Add(floor);
        }

        return work;
    }

    // What a thread would do for a job, which returns the work it took; null if the job has nothing to do.
    private Func<Random, double>? Reserve(Job job)
    {
        var mostSetbacks = _incumbent.IsProven ? 0 : int.MaxValue;
        return job switch
        {
            Job.Bound => _full.Reserve(mostSetbacks) is { } group ? random => _full.Solve(group, random) : null,
            Job.BoundDecisions => _decisions.Value.Reserve(mostSetbacks) is { } group ? random => BoundDecisions(group, random) : null,
            Job.BoundDistricts => _districts.Value.Reserve(HasRouted) is { } attempt
                ? random => _districts.Value.Solve(attempt, random)
                : null,
            _ => random => Improve(job, random),
        };
    }

    // The job that no thread is on and that is furthest behind its share, among those that have something to do.
    private (Job Job, Func<Random, double> Run) Next()
    {
        lock (_gate)
        {
            var due = Shares().Where(entry => entry.Share > 0)
                .OrderBy(entry => (SuitsSeveralThreads(entry.Job) ? 0 : _threadsOn[(int)entry.Job], Lead(entry.Job, entry.Share)));
            foreach (var (job, _) in due)
            {
                if (Reserve(job) is { } run)
                {
                    _threadsOn[(int)job]++;
                    return (job, run);
                }
            }

            throw new UnreachableException("Annealing always has a share.");
        }
    }

    private double Lead(Job job, double share) => _yields.SecondsOn(job) / share;

    private bool SuitsSeveralThreads(Job job) => job is Job.SolveNeighbourhood or Job.Reinstate || (job == Job.Anneal && IsFarOff);

    // Those that have run out of time can wait while the incumbent improves, which lowers their cutoffs too.
    private double ShareOfDistricts() => (_districts.Value.HasEasyWork ? 2 : 0.3) + (2 * _yields.StaleSeconds);

    private double ShareOfFreight() =>
        HasRouted ? 0.3 * _yields.ShareOf(Job.InsertFreight) : 0.3 + (10 * Math.Min(DetoursShareOfGap, 1));

    // While the solver keeps up, it and annealing are all that is needed. Where the full relaxation is hard, districts take over, and
    // how few cancellations will do is a question of its own. The longer nothing improves, the more time goes to the bound.
    private (Job Job, double Share)[] Shares()
    {
        var (isHard, hasIncumbent, isFarOff) = (IsHard && !_incumbent.IsProven, _incumbent.Best is not null, IsFarOff);
        var solvesLocally = hasIncumbent && (IsHard || _frontier.IsOneOfSeveral);
        var asksDecisions = isHard && _decisions.Value.ServicesAboveBound().Count > 0;
        return
        [
            (Job.Bound, isHard && hasIncumbent && !FavoursGroups ? Token : 1 + (FavoursGroups ? _idleAttempts / 10.0 : 0)),
            (Job.BoundDistricts, isHard && hasIncumbent && !FavoursGroups ? ShareOfDistricts() : 0),
            (Job.InsertFreight, !hasIncumbent || _routes.Count == 0 ? 0 : ShareOfFreight()),
            (Job.Anneal, !hasIncumbent ? 1e-9 : IsHard ? 0.7 * _yields.ShareOf(Job.Anneal) : 1),
            (Job.SolveNeighbourhood, solvesLocally ? _yields.ShareOf(Job.SolveNeighbourhood) : 0),
            (Job.Reinstate, solvesLocally && AreDecisionsOpen ? 1.5 * _yields.ShareOf(Job.Reinstate) : 0),
            (Job.BoundDecisions, !asksDecisions ? 0 : isFarOff || !AreDecisionsOpen ? Token : 0.6),
        ];
    }
}
