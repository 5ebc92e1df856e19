using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Search;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Finding;

/// <summary>
/// Finds a timetable or a minimal conflict, cheapest means first: a cycle that cannot close; the solver, on the few trains
/// around each lead, which is a wish under suspicion; and local search, whose stubborn violations show which few trains to give to the solver.
/// </summary>
internal sealed class ConflictFinder(Instance instance, Solving solving, int seed, int[]? start, IEnumerable<int> leads)
{
    private const int FirstSweeps = 150;
    private const int MostActivitiesForSolver = 600;
    private const double Temperature = 0.05;

    private readonly Queue<Part> _cycles = [];
    private readonly Queue<int> _leads = new(leads);
    private int _searches;

    /// <summary>The last timetable that was tried. It is valid if no conflict was found and there is time left.</summary>
    public int[]? Times { get; private set; } = start;

    public bool IsValid { get; private set; }

    /// <summary>Null if there is none, or no time to find one.</summary>
    public Clash? Next()
    {
        var problem = instance.Problem(instance.Whole, Bounds);
        IsValid = Times is not null && problem.Holds(Times);
        if (IsValid || solving.IsOver)
        {
            return null;
        }

        if (NextCycle(problem) is { } cycle)
        {
            return new(cycle, IsMinimal: true);
        }

        for (; !solving.IsOver && _leads.TryPeek(out var lead); _leads.Dequeue())
        {
            if (Around(lead) is var suspect && solving.IsFeasible(instance.Problem(suspect, Bounds), seconds: 1, out _) == false)
            {
                return new Shrinking(instance, Bounds, solving).Minimal(suspect);
            }
        }

        var walker = NewWalker(problem);
        for (var (sweeps, seconds) = (FirstSweeps, 1.0); !solving.IsOver; (sweeps, seconds) = (2 * sweeps, 1.5 * seconds))
        {
            var strains = Walk(walker, problem, sweeps);
            if (IsValid)
            {
                return null;
            }

            foreach (var suspect in Suspects(problem, strains, sweeps / FirstSweeps))
            {
                var isFeasible = solving.IsFeasible(instance.Problem(suspect, Bounds), seconds, out var times);
                if (isFeasible == false)
                {
                    return new Shrinking(instance, Bounds, solving).Minimal(suspect);
                }

                if (times is not null && problem.Holds(times))
                {
                    (Times, IsValid) = (times, true);
                    return null;
                }

                if (isFeasible is null)
                {
                    break;
                }
            }
        }

        return null;
    }

    private PeriodicActivity Bounds(int place) => instance.Current[place];

    // One pass finds many, of which some are gone by the time that their turn comes.
    private Part? NextCycle(PeriodicProblem problem)
    {
        while (_cycles.TryDequeue(out var earlier))
        {
            if (ImpossibleCycles.In(instance.Problem(earlier, Bounds)).Count > 0)
            {
                return earlier;
            }
        }

        ImpossibleCycles.In(problem).ForEach(cycle => _cycles.Enqueue(new(cycle.Select(place => instance.Restricting[place]), [])));
        solving.Work += 5e-6 * problem.Activities.Length;
        return _cycles.TryDequeue(out var first) ? first : null;
    }

    // Counts how often each activity is broken in the second half, and as negative numbers each resource.
    private Dictionary<int, int> Walk(Walker walker, PeriodicProblem problem, int sweeps)
    {
        var strains = new Dictionary<int, int>();
        for (var sweep = 0; sweep < sweeps && !IsValid && !solving.IsOver; sweep++)
        {
            solving.Work -= walker.Work;
            walker.Sweep(Temperature);
            solving.Work += walker.Work;
            var (seemsValid, times) = (walker.Enforce(strictness: 1), walker.Times());
            (Times, IsValid) = (times, seemsValid && problem.Holds(times));
            var broken = Enumerable.Range(0, instance.Restricting.Length).Where(place => problem.Slack(problem.Activities[place], times) > problem.Activities[place].Span)
                .Concat(problem.Circuits.Where(circuit => !problem.Holds(circuit, times)).SelectMany(circuit => circuit.Forward))
                .Concat(problem.Resources.Index().Where(resource => problem.OccupancyOf(resource.Item, times).Excess > 0).Select(resource => ~resource.Index));
            foreach (var strained in 2 * sweep >= sweeps ? broken : [])
            {
                strains[strained] = strains.GetValueOrDefault(strained) + 1;
            }
        }

        return strains;
    }

    // The trains of the most strained requirements with everything between them, then twice as many, and so on.
    private IEnumerable<Part> Suspects(PeriodicProblem problem, Dictionary<int, int> strains, int effort)
    {
        var (trains, resources, last) = (new HashSet<int>(), new HashSet<int>(), 0);
        foreach (var (rank, strained) in strains.OrderByDescending(strain => strain.Value).Select(strain => strain.Key).Index())
        {
            resources.UnionWith(strained < 0 ? [~strained] : []);
            var events = strained < 0 ? problem.Resources[~strained].Holds.Select(hold => hold.Event) : [problem.Activities[strained].From, problem.Activities[strained].To];
            trains.UnionWith(events.Select(at => instance.TrainOf[at]));
            if (trains.Count + resources.Count >= 2 * last || rank == strains.Count - 1)
            {
                last = trains.Count + resources.Count;
                var part = Among(WithTied(trains), resources);
                yield return part;
                if (part.Size > 4 * MostActivitiesForSolver * effort)
                {
                    break;
                }
            }
        }

        if (instance.Whole.Size <= MostActivitiesForSolver * effort)
        {
            yield return instance.Whole;
        }
    }

    // A wish's trains, and those that other wishes hold at its station.
    private Part Around(int wish)
    {
        var (network, bounds) = (instance.Design.Trains, Bounds(wish));
        var point = network?.CallOf(bounds.To).Point;
        var beside = network?.WishActivities.Select(place => Bounds(place).To).Where(at => network.CallOf(at).Point == point) ?? [];
        return Among(WithTied([.. beside.Append(bounds.From).Append(bounds.To).Select(at => instance.TrainOf[at])]),
            [.. Enumerable.Range(0, instance.Wide.Resources.Length).Where(resource => instance.Wide.Resources[resource].Point == point)]);
    }

    private Part Among(HashSet<int> trains, HashSet<int> resources) => new(
        instance.Restricting.Where(place => trains.Contains(instance.TrainOf[Bounds(place).From]) && trains.Contains(instance.TrainOf[Bounds(place).To])),
        instance.HoldsAt(resources, at => trains.Contains(instance.TrainOf[at])));

    // Wishes and intervals that hold are never strained, though they may be what forces the trains together.
    private HashSet<int> WithTied(HashSet<int> trains)
    {
        var (tied, clock) = (new HashSet<int>(trains), instance.Design.Trains?.Clock);
        var ties = instance.Restricting.Select(Bounds).Where(activity => activity.Kind is not (ActivityKind.Headway or ActivityKind.Crossing or ActivityKind.Run or ActivityKind.Dwell))
            .Select(activity => (From: instance.TrainOf[activity.From], To: instance.TrainOf[activity.To], IsFixed: activity.From == clock, IsExact: activity.Span == 0)).Distinct().ToList();
        for (var (count, round) = (0, 0); count < tied.Count; round++)
        {
            count = tied.Count;
            tied.UnionWith([.. ties.Where(tie => (round == 0 || tie.IsExact) && (tied.Contains(tie.To) || (!tie.IsFixed && tied.Contains(tie.From)))).SelectMany(tie => new[] { tie.From, tie.To })]);
        }

        return tied;
    }

    private Walker NewWalker(PeriodicProblem problem)
    {
        var space = new SearchSpace(problem);
        var walker = new Walker(space, unchecked(seed + _searches++));
        walker.MoveTo(Times ?? walker.Times());
        walker.Price(problem.Activities.Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell).Select(ride => new CostTerm(ride.From, ride.To, space.Slack, ride.Lower, 1)));
        walker.Calibrate();
        return walker;
    }
}
