using System.Runtime.CompilerServices;

namespace Railtakt.Core.Solving;

/// <summary>
/// The cheapest flow that meets all supplies, by the cost scaling of Goldberg and Tarjan (1990). Steps that follow a search use it in
/// place of a solver, which gives no answer once the time is up.
/// </summary>
internal sealed class MinCostFlow
{
    private const int Scaling = 8;
    private const int None = -1;

    private readonly List<long> _supplies = [];
    private readonly List<int> _firsts = [];

    // Each is followed by its reverse.
    private readonly List<Arc> _arcs = [];
    private Arc[] _solved = [];

    /// <param name="supply">Negative for a demand.</param>
    public int AddNode(long supply = 0)
    {
        _supplies.Add(supply);
        _firsts.Add(None);
        return _supplies.Count - 1;
    }

    public int AddArc(int from, int to, long capacity, long cost)
    {
        Add(from, to, capacity, cost);
        Add(to, from, 0, -cost);
        return _arcs.Count - 2;

        void Add(int tail, int head, long room, long price)
        {
            _arcs.Add(new() { Head = head, Next = _firsts[tail], Room = room, Cost = price });
            _firsts[tail] = _arcs.Count - 1;
        }
    }

    public long FlowOn(int arc) => _solved[arc + 1].Room;

    /// <exception cref="InvalidOperationException">No flow meets the supplies.</exception>
    public void Solve()
    {
        _solved = [.. _arcs.Select(arc => arc with { Cost = arc.Cost * (_supplies.Count + 1) })];
        var excesses = _supplies.ToArray();
        var prices = new long[excesses.Length];
        var slack = _solved.Select(arc => arc.Cost).Append(1).Max();
        do
        {
            slack = Math.Max(slack / Scaling, 1);
            Refine([.. _firsts], excesses, prices, slack);
        }
        while (slack > 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refine(int[] firsts, long[] excesses, long[] prices, long slack)
    {
        var arcs = _solved;
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            Push(arc, Reduced(arc) < 0 ? arcs[arc].Room : 0);
        }

        // Where there is a flow, no price falls further than this.
        var lowest = prices.Append(0).Min() - (2.0 * (Scaling + 2) * excesses.Length * slack);
        var current = (int[])firsts.Clone();
        var active = new Queue<int>(Enumerable.Range(0, excesses.Length).Where(node => excesses[node] > 0));
        while (active.TryDequeue(out var node))
        {
            while (excesses[node] > 0)
            {
                var arc = current[node];
                if (arc == None)
                {
                    Relabel(node);
                }
                else if (arcs[arc].Room == 0 || Reduced(arc) >= 0)
                {
                    current[node] = arcs[arc].Next;
                }
                else
                {
                    var head = arcs[arc].Head;
                    var wasIdle = excesses[head] <= 0;
                    Push(arc, Math.Min(excesses[node], arcs[arc].Room));
                    if (wasIdle && excesses[head] > 0)
                    {
                        active.Enqueue(head);
                    }
                }
            }
        }

        long Reduced(int arc) => arcs[arc].Cost + prices[arcs[arc ^ 1].Head] - prices[arcs[arc].Head];

        void Push(int arc, long amount)
        {
            arcs[arc].Room -= amount;
            arcs[arc ^ 1].Room += amount;
            excesses[arcs[arc ^ 1].Head] -= amount;
            excesses[arcs[arc].Head] += amount;
        }

        void Relabel(int node)
        {
            var highest = long.MinValue;
            for (var arc = firsts[node]; arc != None; arc = arcs[arc].Next)
            {
                highest = arcs[arc].Room > 0 ? Math.Max(highest, prices[arcs[arc].Head] - arcs[arc].Cost) : highest;
            }

            prices[node] = highest >= lowest ? highest - slack : throw new InvalidOperationException("No flow meets the supplies.");
            current[node] = firsts[node];
        }
    }

    private struct Arc
    {
        public int Head;
        public int Next;
        public long Room;
        public long Cost;
    }
}
