namespace Railtakt.Core.Periodic.Building;

/// <summary>
/// Sees whether a draft leaves room for a window. It looks only at the events that exact times tie to its two ends, as they do a
/// line's trains.
/// </summary>
internal sealed class TiedEvents(NetworkDraft draft)
{
    private readonly Contraction _nodes = new(new(draft.Period, draft.Network.Events.Length + 1, [.. draft.Activities]));
    private readonly Dictionary<(int From, int To), List<Window>> _between = [];
    private int _known;

    public bool HaveRoomFor(Window window)
    {
        for (; _known < draft.Activities.Count; _known++)
        {
            var (from, to, lower, upper) = draft.Activities[_known];
            var known = BetweenNodes(new(from, to, lower, upper));
            _between.TryAdd((known.From, known.To), []);
            _between[(known.From, known.To)].Add(known);
        }

        var own = BetweenNodes(window);
        var others = _between.GetValueOrDefault((own.From, own.To), []);
        return Enumerable.Range(own.Lower, Math.Min(own.Span + 1, draft.Period))
            .Any(time => others.TrueForAll(other => draft.Wrap(time - other.Lower) <= other.Span));
    }

    private Window BetweenNodes(Window window)
    {
        var (from, to) = (_nodes.NodeOf(window.From), _nodes.NodeOf(window.To));
        var lower = _nodes.NodeDifference(window.From, window.To, window.Lower);
        return from <= to ? new(from, to, lower, lower + window.Span) : new(to, from, -lower - window.Span, -lower);
    }
}
