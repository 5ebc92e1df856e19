using System.Diagnostics;
using Railtakt.Ttap.Heuristics;

namespace Railtakt.Ttap.Search;

/// <summary>Shares the threads equally between raising the bound and improving the incumbent, until the two meet.</summary>
internal sealed class LazySearch
{
    // A gap that is small beside a cancellation can still hide many minutes of delay, so after the proof the search goes on
    // until annealing stalls: for this many episodes, or one for each service that might still gain.
    private const int LeastIdleEpisodes = 8;

    // How many times more solver time goes to cancellations than to the full objective, while their number is open.
    private const double DecisionsShare = 3;

    private readonly Incumbent _incumbent;
    private readonly StepContext _context;
    private readonly Relaxation _full;
    private readonly Lazy<Relaxation> _decisions;
    private readonly int[] _threadsOn = new int[3];
    private readonly double[] _secondsOn = new double[3];
    private readonly Lock _gate = new();
    private int _idleEpisodes;

    private LazySearch(Incumbent incumbent, StepContext context)
    {
        (_incumbent, _context) = (incumbent, context);
        _full = new(incumbent.Problem, incumbent, context);
        _decisions = new(() => new(incumbent.Problem.WithFreeDelays(), incumbent, context));
    }

    private enum Job
    {
        Bound,
        BoundDecisions,
        Improve,
    }

    private bool IsDone => _incumbent.IsProven && (_incumbent.IsExactlyProven || _idleEpisodes >= Patience(_incumbent, _full.ServicesAboveBound()));

    public static void Run(Incumbent incumbent, StepContext context)
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
        var search = new LazySearch(incumbent, context with { Stop = done.Token });
        Task.WaitAll(Enumerable.Range(0, context.Threads).Select(thread => Task.Factory.StartNew(
            () =>
            {
                try
                {
                    search.Work(new(SeedFor(context.Seed, thread)));
                }
                finally
                {
                    done.Cancel();
                }
            },
            TaskCreationOptions.LongRunning)));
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
        Math.Max(LeastIdleEpisodes, services.Count(service => incumbent.Best is { } best && incumbent.Problem.Cost(best, service) > 0));

    private static int SeedFor(int seed, int thread) => unchecked((seed * 7919) + thread) & int.MaxValue;

    private void Work(Random random)
    {
        var annealing = new Annealing(_incumbent, random);
        while (!IsDone && !_context.Stop.IsCancellationRequested && !(_secondsOn.Sum() >= _context.WorkLimit))
        {
            var (job, group) = Next();
            var (started, work) = (Stopwatch.GetTimestamp(), -annealing.Work);
            if (group is not null)
            {
                work += RelaxationFor(job).Solve(group, random);
            }
            else if (_incumbent.Best is null)
            {
                _context.Stop.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(5));
            }
            else if (annealing.RunEpisode(_full.ServicesAboveBound(), _context.Stop))
            {
                _idleEpisodes = 0;
            }
            else
            {
                Interlocked.Increment(ref _idleEpisodes);
            }

            // A repeatable run shares out work instead of time.
            Finish(job, _context.WorkLimit is null ? Stopwatch.GetElapsedTime(started).TotalSeconds : work + annealing.Work);
        }
    }

    private Relaxation RelaxationFor(Job job) => job == Job.Bound ? _full : _decisions.Value;

    private (Job Job, Group? Group) Next()
    {
        lock (_gate)
        {
            var (improving, solving) = (Load(Job.Improve), Load(Job.Bound, Job.BoundDecisions));
            var isSolversTurn = solving.CompareTo(improving) <= 0 || _incumbent.Best is null;

            // Where the full relaxation is hard, how few cancellations will do is a much easier question.
            Job[] jobs = !isSolversTurn ? []
                : !_incumbent.IsProven && _full.HasHadSetback && _decisions.Value.ServicesAboveBound().Count > 0 ? [Job.BoundDecisions, Job.Bound]
                : [Job.Bound];
            var next = jobs.OrderBy(job => _secondsOn[(int)job] / (job == Job.Bound ? 1 : DecisionsShare))
                .Select(job => (Job: job, Group: RelaxationFor(job).Reserve(mostSetbacks: _incumbent.IsProven ? 0 : int.MaxValue)))
                .FirstOrDefault(next => next.Group is not null, (Job: Job.Improve, Group: null));
            _threadsOn[(int)next.Job]++;
            return next;
        }

        (int Threads, double Seconds) Load(params Job[] jobs) => (jobs.Sum(job => _threadsOn[(int)job]), jobs.Sum(job => _secondsOn[(int)job]));
    }

    private void Finish(Job job, double seconds)
    {
        lock (_gate)
        {
            _threadsOn[(int)job]--;
            _secondsOn[(int)job] += seconds;
        }
    }
}
