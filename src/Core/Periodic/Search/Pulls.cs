namespace Railtakt.Core.Periodic.Search;

/// <summary>One end of a price between two nodes: Scale × Table[own time − the other's time + Offset].</summary>
internal record struct Pull(float[] Table, int Other, int Offset, float Scale);

/// <summary>Prices between nodes, listed at both their ends, in one array.</summary>
internal sealed class Pulls
{
    private readonly int[] _first;
    private Pull[] _pulls = [];

    public Pulls(int nodes) => _first = new int[nodes + 2];

    public Span<Pull> this[int node] => _pulls.AsSpan(_first[node], _first[node + 1] - _first[node]);

    /// <summary>Replaces the prices. The terms name nodes, and their offsets lie within the period.</summary>
    public void Set(ReadOnlySpan<CostTerm> terms, int period)
    {
        _pulls = _pulls.Length >= 2 * terms.Length ? _pulls : new Pull[3 * terms.Length];
        Array.Clear(_first);
        foreach (var term in terms)
        {
            _first[term.From + 2]++;
            _first[term.To + 2]++;
        }

        for (var node = 2; node < _first.Length; node++)
        {
            _first[node] += _first[node - 1];
        }

        foreach (var (from, to, shape, offset, scale) in terms)
        {
            _pulls[_first[to + 1]++] = new(shape.Forward, from, offset == 0 ? 0 : period - offset, (float)scale);
            _pulls[_first[from + 1]++] = new(shape.Backward, to, offset, (float)scale);
        }
    }
}
