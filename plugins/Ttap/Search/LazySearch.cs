using System.Collections.Concurrent;
using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Heuristics;

namespace Railtakt.Ttap.Search;

/// <summary>Shares the threads between raising the bound and improving the incumbent, until the two meet.</summary>
internal sealed class LazySearch
{
    private const double SecondsToAdopt = 0.15;

    private readonly Incumbent _incumbent;
    private readonly Frontier _frontier;
    private readonly StepContext _context;
    private readonly Bounds _bounds;
    private readonly NeighbourhoodSearch _neighbourhoods;
    private readonly DetourTries _detours;
    private readonly Allotment _allotment;
    private readonly int[] _threadsOn = new int[Enum.GetValues<Job>().Length];
    private readonly ConcurrentQueue<Restart> _restarts = new();
    private readonly Yields _yields = new();
    private readonly Lock _gate = new();

    private LazySearch(Incumbent incumbent, Frontier frontier, Lessons? earlier, StepContext context)
    {
        _incumbent = incumbent;
        _frontier = frontier;
        _context = context;
        _bounds = new(incumbent, frontier, earlier, context);
        _neighbourhoods = new(incumbent, context);
        _detours = new(incumbent);
        _allotment = new(incumbent, frontier, _bounds, _detours, _yields);
    }

    // A gap that is small beside a cancellation can still hide many minutes of delay, so after the proof it goes on until it stalls.
    private bool IsDone => _incumbent.IsExactlyProven
        || ((_incumbent.IsProven || _bounds.Full.IsBlocked) && _yields.IdleAttempts >= _incumbent.Patience(_bounds.ServicesAbove()));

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
        return search._bounds.Lessons;
    }

    /// <summary>Anneals until that stalls, and proves nothing.</summary>
    public static void Polish(Incumbent incumbent, StepContext context)
    {
        var annealing = new Annealing(incumbent, new(context.Seed));
        var services = incumbent.Problem.AllServices;
        var idle = 0;
        while (idle < incumbent.Patience(services) && !context.Stop.IsCancellationRequested && !(annealing.Work >= context.WorkLimit))
        {
            idle = annealing.RunEpisode(services, context.Stop) ? 0 : idle + 1;
        }
    }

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

            if (!_incumbent.IsExactlyProven && _frontier.Ends(_incumbent, work, isStalled: _bounds.Full.IsBlocked))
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
            _yields.IdleAttempts += _bounds.Full.IsBlocked ? 1 : 0;
            return SolverCall.LeastWork;
        }

        var (before, started) = (_incumbent.Cost, Stopwatch.GetTimestamp());
        var (improved, work) = job switch
        {
            Job.SolveNeighbourhood => _neighbourhoods.Step(_bounds.ServicesAbove(), random),
            Job.Reinstate => _neighbourhoods.Reinstate(_bounds.ServicesAbove(), _yields.StaleSeconds, random),
            Job.InsertFreight => _detours.Next(random),
            Job.Adopt => Adopt(),
            Job.Restart => GoOnRestarting(random),
            _ => Anneal(random),
        };
        lock (_gate)
        {
            _yields.IdleAttempts = improved ? 0 : _yields.IdleAttempts + 1;
            _yields.NoteGain(job, improved ? before - _incumbent.Cost : 0, before - _incumbent.Bound, SecondsSince(started, work));
        }

        return work;
    }

    private (bool Improved, double Work) Adopt() => _bounds.Districts.Propose() is var (overlaid, tries)
        ? Adoption.BySolving(_incumbent, overlaid, SecondsToAdopt * (1 + tries), _context)
        : (false, SolverCall.LeastWork);

    private (bool Improved, double Work) GoOnRestarting(Random random)
    {
        if (!_restarts.TryDequeue(out var restart))
        {
            restart = Restart.Begin(_incumbent, _bounds.ServicesAbove(), random, _context);
        }

        var outcome = restart?.Step(random) ?? (false, SolverCall.LeastWork);
        if (restart is { HasEnded: false })
        {
            _restarts.Enqueue(restart);
        }

        return outcome;
    }

    private (bool Improved, double Work) Anneal(Random random)
    {
        var annealing = new Annealing(_incumbent, random);
        return (annealing.RunEpisode(_bounds.ServicesAbove(), _context.Stop), annealing.Work);
    }

    // What a thread would do for a job, which returns the work it took; null if the job has nothing to do.
    private Func<Random, double>? Reserve(Job job)
    {
        var mostSetbacks = _incumbent.IsProven ? 0 : int.MaxValue;
        return job switch
        {
            Job.Bound => _bounds.Full.Reserve(mostSetbacks) is { } group ? random => _bounds.Full.Solve(group, random) : null,
            Job.BoundDecisions => _bounds.Decisions.Reserve(mostSetbacks) is { } group
                ? random => _bounds.SolveDecisions(group, random)
                : null,
            Job.BoundDistricts => _bounds.Districts.Reserve(_detours.HasRouted) is { } attempt
                ? random => _bounds.Districts.Solve(attempt, random)
                : null,
            _ => random => Improve(job, random),
        };
    }

    // The job that no thread is on and that is furthest behind its share, among those that have something to do.
    private (Job Job, Func<Random, double> Run) Next()
    {
        lock (_gate)
        {
            var due = _allotment.Shares().Where(entry => entry.Share > 0)
                .OrderBy(entry => _allotment.SuitsSeveralThreads(entry.Job) ? 0 : _threadsOn[(int)entry.Job])
                .ThenBy(entry => _yields.SecondsOn(entry.Job) / entry.Share);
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
}
