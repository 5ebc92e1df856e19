using Railtakt.ConflictResolver.Finding;
using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Periodic;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Resolving;

/// <summary>A conflict as it was when it was found.</summary>
/// <param name="Clash">Its members.</param>
/// <param name="Problem">They alone, with the bounds that they had then.</param>
/// <param name="Shortfall">By how many steps they miss, if moving bounds can help.</param>
internal sealed record FoundConflict(Clash Clash, PeriodicProblem Problem, int? Shortfall);

/// <summary>Algorithm 5.2 of Polinder (2020): find a conflict, resolve it, and again, until there is a timetable.</summary>
internal sealed class Resolver(RelaxationProgram program, Review review, ResolverOptions options, StepContext context)
{
    // A fixed run that has been changed so often is widened instead, which guarantees an end.
    private const int MostChangesOfAFixedRun = 6;
    private const double SecondsForBound = 5;
    private const double AnnealingShare = 0.08;
    private const double IteratingShare = 0.6;

    private readonly Instance _instance = program.Instance;
    private readonly Solving _solving = new(context);
    private readonly List<Part> _resolved = [];

    public List<FoundConflict> Conflicts { get; } = [];

    /// <summary>A conflict that remains with every bound at its limit.</summary>
    public FoundConflict? Proof { get; private set; }

    public int[]? Times { get; private set; }

    public double Bound { get; private set; }

    /// <summary>The cost of the timetable that resolving conflict after conflict led to, if it did.</summary>
    public double? IterativeCost { get; private set; }

    public int Fallbacks { get; private set; }

    public void Run(int[]? start)
    {
        while ((options.Method == Method.Whole ? SolveWhole(new(_instance, _solving, context.Seed, start, [])) : FirstTimetable(start)) is { } first)
        {
            var cost = program.Supplements.TotalCost(first);
            Bound = options.Method == Method.Whole || cost == 0 || _solving.IsOver ? Bound : LowerBound(first);
            var reach = (int)Math.Min(options.MaxShift.Seconds / 60.0 / _instance.Design.MinutesPerStep, _instance.Wide.Period / 2);
            Report(cost);
            _solving.Horizon = 1 - Tidying.Share;
            var improved = new PostOptimisation(program, _solving, reach).Improve(first, Bound, Report);
            _solving.Horizon = 1;
            if (review.Accepts(_instance.Restricting, improved))
            {
                Times = Tidying.Shortened(improved, _instance, _solving);
                return;
            }

            (start, Bound) = (improved, 0);
        }
    }

    // A feedback rule may yet veto a timetable or reprice it, so with one only the final result is reported.
    private void Report(double cost)
    {
        if (options.Feedback.Count == 0)
        {
            context.Report(new(cost, Math.Min(Bound, cost)));
        }
    }

    // The conflicts are worth finding even where the annealed timetable turns out the cheaper, since they are the explanation.
    private int[]? FirstTimetable(int[]? start)
    {
        var soft = new SoftWishes(_instance, _solving);
        var annealed = start is not null && _instance.Problem(_instance.Whole, place => _instance.Original[place]).Holds(start) ? start : soft.Search(start, AnnealingShare);
        if (annealed is not null)
        {
            Report(program.Supplements.TotalCost(annealed));
        }

        var finder = new ConflictFinder(_instance, _solving, context.Seed, annealed ?? start,
            annealed is null ? _instance.Design.Trains?.WishActivities ?? [] : _instance.Restricting.Where(place => _instance.Deviation(place, annealed) != 0));
        _solving.Horizon = _solving.Used + (IteratingShare * (1 - _solving.Used));
        var resolved = Iterate(finder, annealed);
        _solving.Horizon = 1;
        IterativeCost = resolved is null ? null : program.Supplements.TotalCost(resolved);
        if (resolved is null && Proof is null)
        {
            resolved = soft.Search(annealed ?? finder.Times, 2 * AnnealingShare) ?? (annealed is null ? Iterate(finder, hint: null) : null);
        }

        return new[] { resolved, annealed }.OfType<int[]>().Where(_instance.Problem(_instance.Whole, _instance.Widest).Holds).MinBy(program.Supplements.TotalCost);
    }

    private int[]? Iterate(ConflictFinder finder, int[]? hint)
    {
        var single = new SingleConflict(program with { TabuFactor = options.TabuFactor, Start = hint }, _solving, options);
        var earlierFallbacks = Fallbacks;
        while (Conflicts.Count <= options.MaxConflicts && finder.Next() is { } clash)
        {
            Conflicts.Add(Describe(clash, place => _instance.Current[place]));
            if (Conflicts.Count > options.MaxConflicts || Accepted(() => single.Resolve(Conflicts.ConvertAll(found => found.Clash.Part))) is not { Times: { } times } resolution)
            {
                return null;
            }

            Fallbacks = earlierFallbacks + single.Fallbacks;
            _resolved.Add(resolution.Part);
            foreach (var place in resolution.Part.Activities)
            {
                Relax(place, _instance.Duration(place, times));
            }
        }

        return finder.IsValid ? finder.Times : null;
    }

    // Any part of the network gives one (Proposition 5.1). The enriched conflicts give the better, where the solver can cope.
    private double LowerBound(int[] valid) => new[] { Conflicts.ConvertAll(found => found.Clash.Part), _resolved }
        .Max(parts => (program with { Start = valid }).Solve(Part.Union(parts), _solving, Math.Min(SecondsForBound, _solving.SecondsLeft / 8)).Bound);

    private int[]? SolveWhole(ConflictFinder finder)
    {
        if (Conflicts.Count == 0 && finder.Next() is { } clash)
        {
            Conflicts.Add(Describe(clash, place => _instance.Current[place]));
        }

        var whole = finder.IsValid ? null : Accepted(() => program.Solve(_instance.Whole, _solving, seconds: 1e6));
        Bound = whole?.Bound ?? 0;
        return finder.IsValid ? finder.Times : whole?.Times;
    }

    private Resolution Accepted(Func<Resolution> resolve)
    {
        var resolution = resolve();
        while (resolution.Times is { } times && !review.Accepts(resolution.Part.Activities, times))
        {
            resolution = resolve();
        }

        if (resolution.Status == Status.Infeasible)
        {
            Proof = Describe(new Shrinking(_instance, _instance.Widest, _solving).Minimal(resolution.Part), _instance.Widest);
        }

        return resolution;
    }

    private FoundConflict Describe(Clash clash, Func<int, PeriodicActivity> bounds)
    {
        var problem = _instance.Problem(clash.Part, bounds);
        return new(clash, problem, RelaxationProgram.Shortfall(problem, _solving));
    }

    private void Relax(int place, int duration)
    {
        var bounds = _instance.Current[place];
        if (duration < bounds.Lower || duration > bounds.Upper)
        {
            var moves = ++_instance.Changes[place] <= MostChangesOfAFixedRun && options.Model == RelaxationModel.Dep && _instance.IsFixedRun(place);
            _instance.Current[place] = bounds.Allowing(duration, moves);
        }
    }
}
