using Railtakt.ConflictResolver.Finding;
using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;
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
    private const double TidyingShare = 0.3;

    private readonly Instance _instance = program.Instance;
    private readonly Solving _solving = new(context);

    public List<FoundConflict> Conflicts { get; } = [];

    /// <summary>A conflict that remains with every bound at its limit.</summary>
    public FoundConflict? Proof { get; private set; }

    public int[]? Times { get; private set; }

    public double Bound { get; private set; }

    /// <summary>The cost of the first valid timetable.</summary>
    public double FirstCost { get; private set; }

    public int Fallbacks { get; private set; }

    public void Run(int[]? start)
    {
        var finder = new ConflictFinder(_instance, _solving, context.Seed, start);
        while ((options.Method == Method.Whole ? SolveWhole(finder) : Iterate(finder)) is { } first)
        {
            FirstCost = program.Supplements.TotalCost(first);
            Report(FirstCost);
            Bound = options.Method == Method.Whole || FirstCost == 0 ? Bound : program.Solve(Part.Union(Conflicts.ConvertAll(found => found.Clash.Part)), _solving, SecondsForBound).Bound;
            var reach = (int)Math.Min(options.PostOptimisation.Seconds / 60.0 / _instance.Design.MinutesPerStep, _instance.Wide.Period / 2);
            var improved = new PostOptimisation(program, _solving, reach).Improve(first, Bound, Report);
            if (review.Accepts(_instance.Restricting, improved))
            {
                Times = Tidied(improved);
                return;
            }

            // The objection may be to the improvement alone, and then the first timetable still stands.
            Times = _instance.Problem(_instance.Whole, _instance.Widest).Holds(first) ? first : null;
            Bound = 0;
        }
    }

    private void Report(double cost) => context.Report(new(cost, Math.Min(Bound, cost)));

    private int[]? Iterate(ConflictFinder finder)
    {
        var single = new SingleConflict(program with { TabuFactor = options.TabuFactor }, _solving, options);
        while (finder.Next() is { } clash)
        {
            Conflicts.Add(Describe(clash, place => _instance.Current[place]));
            if (Conflicts.Count > options.MaxIterations || Accepted(() => single.Resolve(Conflicts.ConvertAll(found => found.Clash.Part))) is not { Times: { } times } resolution)
            {
                return null;
            }

            Fallbacks = single.Fallbacks;
            foreach (var place in resolution.Part.Activities)
            {
                Relax(place, _instance.Duration(place, times));
            }
        }

        return finder.IsValid ? finder.Times : null;
    }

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

    private Resolution? Accepted(Func<Resolution> resolve)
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
            _instance.Current[place] = bounds with { Lower = moves ? duration : Math.Min(bounds.Lower, duration), Upper = moves ? duration : Math.Max(bounds.Upper, duration) };
        }
    }

    // So far nothing has cared how long the stops are within their ranges. The changes stay exactly as they are.
    private int[] Tidied(int[] times)
    {
        var problem = _instance.Problem(_instance.Whole, place => _instance.Deviation(place, times) != 0 && _instance.Duration(place, times) is var duration
            ? _instance.Original[place] with { Lower = duration, Upper = duration } : _instance.Original[place]);
        problem = problem with { Activities = [.. problem.Activities.Select(activity => activity with { Weight = activity.Kind is ActivityKind.Run or ActivityKind.Dwell ? 1 : 0 })] };
        using var phase = new TimeShare(_solving.Left, TidyingShare);
        var space = new SearchSpace(problem);
        var search = new LocalSearch(space, () => new SlackGuide(space)) { Incumbent = new(times, problem.Cost(times)), Start = (times, 0.05), Breeds = false, MostMembers = 1 };
        return _solving.Used >= 1 ? times : search.Run(phase.Context).Best?.Times ?? times;
    }
}
