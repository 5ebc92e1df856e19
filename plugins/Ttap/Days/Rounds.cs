using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Patterns;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Days;

/// <summary>
/// A period takes one round. Real days take one more for as long as the search runs into trains outside the model, and each goes on
/// from what the last has found and proven.
/// </summary>
internal sealed class Rounds(Scope scope, TtapOptions options, StepContext turn, Solution? start)
{
    private const int EventsWorthCollecting = 20_000;

    private readonly Budget _budget = new(turn);
    private readonly PatternSearch _patterns = new(turn, (double)options.Gap.Fraction);
    private IReadOnlyList<ChoiceKey> _keys = start?.Layout.Keys ?? [];
    private Schedule? _best = start?.Schedule;
    private Lessons? _lessons;
    private double _bound;
    private double _work;
    private int _number;

    /// <summary>Null if another is needed.</summary>
    public Solution? Next(Func<Layout> build)
    {
        var clock = Stopwatch.StartNew();
        var left = _budget.Left(_work);

        // Left to itself, the collector keeps the last round's model until this one's is built.
        if (_number > 0 && _best?.Delays.Length > EventsWorthCollecting)
        {
            GC.Collect();
        }

        var layout = build();
        var frontier = new Frontier(scope, _number++, turn.WorkLimit is null ? clock : null, left)
        {
            IsOneOfSeveral = options.IsInPassengerSeconds,
            IsHurried = options.IsHurried,
        };
        var isForeign = _number == 1 && start is { IsForeign: true };
        var round = new Round(layout, options, frontier, _patterns)
        {
            KnownBound = _bound,
            IsStartForeign = isForeign,
            Lessons = _lessons is null ? null : layout.Carried(_keys, _lessons),
        };
        var context = layout.Network.Plan.Dates is null ? turn : _budget.Left(_work);
        var first = _best is null ? null
            : isForeign && start is not null ? Transplant.Of(start.Layout, _best, layout)
            : layout.Carried(_keys, _best);
        var solution = round.Solve(first, context);
        if (!frontier.EndedRound || turn.Stop.IsCancellationRequested || !scope.Add(frontier.Reached))
        {
            return solution with { Schedule = solution.Schedule is { } best ? round.WithEveryCall(best) : null };
        }

        _keys = layout.Keys;
        _best = solution.Schedule;
        _lessons = layout.HasChoicesOfRules ? null : round.Lessons;
        _bound = solution.Bound ?? 0;
        _work += frontier.Work;
        return null;
    }
}
