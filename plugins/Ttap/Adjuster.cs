using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Passengers;

namespace Railtakt.Ttap;

/// <summary>One optimisation, for given turnarounds. On real days it goes in rounds, each with the trains that the last has reached.</summary>
internal sealed class Adjuster
{
    // So many rounds may end with their first timetable, if that has run into other trains.
    private const int QuickRounds = 2;

    private readonly TtapOptions _options;
    private readonly StepContext _context;
    private readonly Scope _scope;
    private readonly ModelBuilder _builder;

    public Adjuster(Plan plan, TtapOptions options, StepContext context, Loads? loads = null)
    {
        Plan = plan;
        _options = options;
        _context = context;
        _scope = new(plan, options, context.Rules);
        _builder = new(plan, _scope, options, loads);
    }

    public Plan Plan { get; }

    public ImmutableArray<Stretch> Stretches => _scope.Stretches;

    public Layout Build(IReadOnlyList<Link> links) => _builder.Build(links, _context.Rules);

    /// <summary>The events of all trains, those outside the model too.</summary>
    public Layout WithEveryTrain(Layout layout) => _scope.IsWhole ? layout : WideNetwork.LayOut(layout, _options);

    /// <summary>Whether it is proven that no timetable meets the built-in rules and these.</summary>
    public bool IsImpossible(IReadOnlyList<Link> links, IReadOnlyList<IOperatingRule> rules)
    {
        var exact = _options with { Aggregation = [.. _options.Aggregation.Where(pass => pass.IsExact)] };
        return !_context.Stop.IsCancellationRequested
            && InRounds(() => _builder.Build(links, rules, withPrices: false), exact, null, _context with { Report = _ => { } }).Status
                == Status.Infeasible;
    }

    public Solution Solve(IReadOnlyList<Link> links, Solution? start, StepContext turn) => InRounds(() => Build(links), _options, start, turn);

    private Solution InRounds(Func<Layout> build, TtapOptions options, Solution? start, StepContext turn)
    {
        var budget = new Budget(turn);
        var (work, bound) = (0.0, 0.0);
        for (var number = 0; ; number++)
        {
            var clock = Stopwatch.StartNew();
            var layout = build();
            var frontier = new Frontier(_scope, layout.Network, number - QuickRounds, turn.WorkLimit is null ? clock : null, budget.Left(work));
            var round = new Round(layout, options, frontier) { KnownBound = bound, StartsAfresh = number is > 0 and <= QuickRounds };
            var schedule = start?.Schedule is { } earlier ? layout.Carried(start.Layout, earlier) : null;
            start = round.Solve(schedule, _scope.IsWhole ? turn : budget.Left(work));

            work += frontier.Work;
            bound = start.Bound ?? 0;
            if (!frontier.EndedRound || turn.Stop.IsCancellationRequested || !_scope.Add(frontier.Reached))
            {
                return start;
            }
        }
    }
}
