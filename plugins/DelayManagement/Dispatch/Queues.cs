namespace Railtakt.DelayManagement.Dispatch;

/// <summary>The order in which each resource is used: one arc of every alternative pair. Each queue is a ring through a head, numbered after the uses.</summary>
internal sealed class Queues
{
    private readonly OperationGraph _graph;
    private readonly Undoable<long> _moments;
    private readonly Undoable<int> _before;
    private readonly Undoable<int> _after;
    private readonly int _uses;

    // Where each queue was last looked at. Searches stay near one time, so this beats a binary search.
    private readonly int[] _fingers;

    public Queues(OperationGraph graph, Undoable<long> moments)
    {
        (_graph, _moments, _uses) = (graph, moments, graph.User.Length);
        var places = Enumerable.Range(0, _uses + graph.Resources).ToList();
        (_before, _after, _fingers) = (new(places), new(places), [.. places[_uses..]]);
    }

    public bool IsUse(int place) => place < _uses;

    public int Before(int place) => _before[place];

    public int After(int place) => _after[place];

    /// <summary>The last use that starts by this moment, or else the head.</summary>
    public int LastBy(int resource, long moment)
    {
        var place = _fingers[resource];
        if (IsUse(place) && _moments[_graph.User[place]] == Moment.None)
        {
            place = _uses + resource;
        }

        while (IsUse(place) && _moments[_graph.User[place]] > moment)
        {
            place = _before[place];
        }

        while (IsUse(_after[place]) && _moments[_graph.User[_after[place]]] <= moment)
        {
            place = _after[place];
        }

        return _fingers[resource] = place;
    }

    public void Insert(int use, int behind)
    {
        var next = _after[behind];
        (_before[use], _after[use], _after[behind], _before[next]) = (behind, next, use, use);
    }

    public void Remove(int use)
    {
        var (before, after) = (_before[use], _after[use]);
        (_after[before], _before[after], _fingers[_graph.Resource[use]]) = (after, before, before);
    }

    public void Keep()
    {
        _before.Keep();
        _after.Keep();
    }

    public void Undo()
    {
        _before.Undo();
        _after.Undo();
    }
}
