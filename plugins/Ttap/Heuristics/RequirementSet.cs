namespace Railtakt.Ttap.Heuristics;

/// <summary>A queue of requirements without repeats, cheap enough to refill at every step of a search.</summary>
internal sealed class RequirementSet(int requirements)
{
    private readonly Queue<int> _queue = new();
    private readonly bool[] _isQueued = new bool[requirements];

    public void Add(int requirement)
    {
        if (!_isQueued[requirement])
        {
            _isQueued[requirement] = true;
            _queue.Enqueue(requirement);
        }
    }

    public void AddRange(List<int> requirements)
    {
        foreach (var requirement in requirements)
        {
            Add(requirement);
        }
    }

    public bool TryTake(out int requirement)
    {
        if (!_queue.TryDequeue(out requirement))
        {
            return false;
        }

        _isQueued[requirement] = false;
        return true;
    }
}
