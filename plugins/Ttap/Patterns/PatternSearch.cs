using Railtakt.Core.Solving;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Patterns;

/// <summary>
/// Plans one half hour of the works and repeats it, before the days are searched as they are. That is far less to search, and gives
/// the regular timetable that passengers expect. It lasts over several rounds.
/// </summary>
internal sealed class PatternSearch(StepContext step, double gap)
{
    private const double ShareOfStep = 0.4;

    private readonly Budget _budget = new(step);
    private IReadOnlyList<ChoiceKey> _keys = [];
    private Schedule? _days;
    private Lessons? _lessons;
    private double _work;
    private bool _isOver;

    public void Improve(Incumbent incumbent, Layout layout, Frontier frontier, StepContext turn)
    {
        if (_isOver || !incumbent.Problem.IsDated)
        {
            incumbent.Pattern = _days is null ? null : layout.Carried(_keys, _days);
            return;
        }

        var folding = new Folding(incumbent.Problem, layout);
        var workBefore = frontier.Work;
        frontier.Folding = folding;
        _lessons = _lessons is null ? null : layout.Carried(_keys, _lessons);
        var best = Search(folding, _days is null ? null : folding.Fold(layout.Carried(_keys, _days)), frontier, turn.Stop);
        _keys = layout.Keys;
        frontier.Folding = null;
        _work += frontier.Work - workBefore;
        _isOver = !frontier.EndedRound;
        _days = best is not null && folding.Problem.Differing(best, folding.Problem.Preferred).Any() ? folding.Unfold(best) : null;
        incumbent.Pattern = _days;
        if (_isOver && _days is not null
            && Mending.Patch(incumbent.Problem, _days, frontier.Note, new(step.Seed), turn.Stop) is { } patched)
        {
            incumbent.Offer(patched);
        }
    }

    private Schedule? Search(Folding folding, Schedule? start, Frontier frontier, CancellationToken stop)
    {
        var pattern = new Incumbent(folding.Problem, gap, _ => { });
        var used = _budget.Used(_work);
        var first = start is null
            ? Mending.Mend(folding.Problem, null, frontier.Note)
            : Mending.Patch(folding.Problem, start, frontier.Note, new(step.Seed), stop);
        if (first is not null && pattern.Offer(first) && !pattern.IsProven && used < ShareOfStep)
        {
            using var part = new TimeShare(_budget.Left(_work) with { Stop = stop }, (ShareOfStep - used) / (1 - used));
            _lessons = LazySearch.Run(pattern, frontier, _lessons, part.Context);
        }

        return pattern.Best;
    }
}
