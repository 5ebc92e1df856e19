using Railtakt.Ttap.Heuristics;

namespace Railtakt.Ttap.Search;

/// <summary>
/// Leaves a schedule that no small change improves. It plans a costly region afresh, which is far worse at first, and improves that apart
/// from the incumbent. The incumbent takes over whatever comes out better.
/// </summary>
internal sealed class Restart
{
    private const double LeastSize = 5;
    private const double MostSize = 36;
    private const int MostIdleSteps = 12;

    // Of what it is behind the schedule that it left. Smaller gains would keep a hopeless one going.
    private const double NotableShare = 0.05;

    private readonly Incumbent _incumbent;
    private readonly Incumbent _rival;
    private readonly Schedule _left;
    private readonly NeighbourhoodSearch _neighbourhoods;
    private readonly StepContext _context;
    private int _idleSteps;

    private Restart(Incumbent incumbent, Schedule left, Schedule afresh, StepContext context)
    {
        _incumbent = incumbent;
        _left = left;
        _context = context;
        _rival = new(incumbent.Problem, gap: 0, _ => { });
        _rival.Offer(afresh);
        _neighbourhoods = new(_rival, context);
    }

    public bool HasEnded => _idleSteps >= MostIdleSteps;

    /// <summary>Null if none of the candidates costs anything, or the rules leave no fresh schedule.</summary>
    public static Restart? Begin(Incumbent incumbent, IEnumerable<int> candidates, Random random, StepContext context)
    {
        var problem = incumbent.Problem;
        if (incumbent.Best is not { } best || Focus.Among(candidates, problem, best, random) is not { } focus)
        {
            return null;
        }

        var size = LeastSize * Math.Pow(MostSize / LeastSize, random.NextDouble());
        var region = new Neighbourhoods(problem, best, random).Around(focus, (int)size);
        var planned = best.Clone();
        foreach (var service in region.Where(service => !problem.IsRerouted(service)))
        {
            problem.Copy(service, problem.Preferred, planned);
        }

        // Patching stays nearer to the old schedule, and mending gets further from it.
        var afresh = random.Next(2) == 0
            ? Mending.Mend(problem, planned, Ignore)
            : Mending.Patch(problem, planned, Ignore, random, context.Stop);
        return afresh is null ? null : new(incumbent, best, afresh, context);

        static void Ignore(Problem problem, int broken, Schedule schedule)
        {
        }
    }

    /// <summary>Whether the incumbent got better.</summary>
    public (bool Improved, double Work) Step(Random random)
    {
        var problem = _incumbent.Problem;
        var (before, toBeat) = (_rival.Cost, problem.Cost(_left));
        var changed = problem.Differing(_left, _rival.Best ?? _left).ToList();
        var work = Improve(changed, random);
        _idleSteps = before - _rival.Cost > NotableShare * Math.Max(before - toBeat, 0) ? 0 : _idleSteps + 1;
        if (_rival.Best is not { } found || !(HasEnded || _rival.Cost < Math.Min(before, toBeat)))
        {
            return (false, work);
        }

        // One that ends behind can still be ahead in places.
        var isTakenWhole = _incumbent.GraftChanges(_left, found);
        var partsTaken = HasEnded ? changed.Count(service => _incumbent.Graft(found, [service])) : 0;
        return (isTakenWhole || partsTaken > 0, work);
    }

    private double Improve(List<int> services, Random random)
    {
        switch (random.Next(3))
        {
            case 0:
                return _neighbourhoods.Step(services, random).Work;
            case 1:
                return _neighbourhoods.Reinstate(services, staleSeconds: 0, random).Work;
            default:
                var annealing = new Annealing(_rival, random);
                annealing.RunEpisode(services, _context.Stop);
                return annealing.Work;
        }
    }
}
