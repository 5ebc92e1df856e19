using System.Runtime.InteropServices;

namespace Railtakt.Core.Periodic.Search;

/// <summary>
/// The nodes that move together, parents before children. As an induced tree they share no price or bound except along its ties,
/// so dynamic programming finds their best times exactly.
/// </summary>
internal sealed class Tree(SearchSpace space, Landscape landscape)
{
    public const int MostNodes = 256;

    private readonly int[] _nodes = new int[space.Contraction.Nodes];
    private readonly int[] _touched = new int[space.Contraction.Nodes];
    private readonly int[] _touches = new int[space.Contraction.Nodes];
    private readonly List<(Tie Tie, int Parent)> _sideways = [];
    private int _count;

    /// <summary>A node is in the tree if it has the present <see cref="Mark"/>.</summary>
    public int[] Marks { get; } = new int[space.Contraction.Nodes];

    public int Mark { get; private set; }

    public ReadOnlySpan<int> Nodes => _nodes.AsSpan(0, _count);

    /// <summary>By place in the tree, the parent's place.</summary>
    public int[] Parents { get; } = new int[MostNodes];

    public Tie[] Ties { get; } = new Tie[MostNodes];

    public void Clear()
    {
        if (Mark == int.MaxValue)
        {
            Array.Clear(Marks);
            Array.Clear(_touched);
            Mark = 0;
        }

        (_count, Mark) = (0, Mark + 1);
    }

    /// <summary>Adds nodes that are to move rigidly, and so need no ties.</summary>
    public void Include(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            (_nodes[_count++], Marks[node]) = (node, Mark);
        }
    }

    /// <summary>Grows over the root's train, and then, if asked, over trains tied to it, one at a time in random order.</summary>
    public void Grow(int root, bool acrossTrains, Random random)
    {
        Clear();
        _sideways.Clear();
        Add(root);
        for (var next = 0; next < _count; next++)
        {
            foreach (var tie in space.Ties[_nodes[next]])
            {
                if (tie.IsWithinTrain)
                {
                    TryAdd(tie, next);
                }
                else if (acrossTrains)
                {
                    _sideways.Add((tie, next));
                }
            }

            while (next == _count - 1 && _sideways.Count > 0)
            {
                var place = random.Next(_sideways.Count);
                TryAdd(_sideways[place].Tie, _sideways[place].Parent);
                _sideways[place] = _sideways[^1];
                _sideways.RemoveAt(_sideways.Count - 1);
            }
        }
    }

    private void TryAdd(Tie tie, int parent)
    {
        if (Marks[tie.Child] != Mark && _touches[tie.Child] == 1 && _count < MostNodes)
        {
            (Parents[_count], Ties[_count]) = (parent, tie);
            Add(tie.Child);
        }
    }

    private void Add(int node)
    {
        (_nodes[_count++], Marks[node]) = (node, Mark);
        foreach (var rival in CollectionsMarshal.AsSpan(landscape.Rivals[node]))
        {
            (_touches[rival], _touched[rival]) = (_touched[rival] == Mark ? _touches[rival] + 1 : 1, Mark);
        }
    }
}
