using System.Runtime.InteropServices;

namespace Railtakt.Core.Periodic.Search;

/// <summary>What a walker's timetable costs: the caller's prices, and a penalty of its own on each bound.</summary>
internal sealed class Landscape
{
    private readonly SearchSpace _space;
    private readonly List<CostTerm> _terms = [];

    public Landscape(SearchSpace space)
    {
        var nodes = space.Contraction.Nodes;
        (_space, Prices, Penalties, TieCosts, TieSlopes) = (space, new(nodes), new(nodes), new float[space.TieCount][], new float?[space.TieCount]);
        Rivals = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        Penalties.Set(space.Bounds, space.Problem.Period);
        SetPrices([]);
    }

    public Pulls Prices { get; }

    public Pulls Penalties { get; }

    /// <summary>By tie, the price of each of its lengths.</summary>
    public float[][] TieCosts { get; }

    /// <summary>By tie, the price of one step more, if that is the same throughout.</summary>
    public float?[] TieSlopes { get; }

    /// <summary>By node, those of its group with which it shares a price or a bound. A tree can hold both only as parent and child.</summary>
    public List<int>[] Rivals { get; }

    /// <summary>The prices, between nodes.</summary>
    public IReadOnlyList<CostTerm> Terms => _terms;

    public int Size => 2 * (_terms.Count + _space.Bounds.Length);

    public bool BreaksBounds(ReadOnlySpan<int> nodes, int[] times)
    {
        foreach (var node in nodes)
        {
            foreach (ref var pull in Penalties[node])
            {
                if (pull.Table[Rows.Near(times[node] - times[pull.Other] + pull.Offset, _space.Problem.Period)] > 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    public void SetPrices(IEnumerable<CostTerm> terms)
    {
        var (contraction, period) = (_space.Contraction, _space.Problem.Period);
        _terms.Clear();
        foreach (var term in terms)
        {
            var (from, to) = (contraction.NodeOf(term.From), contraction.NodeOf(term.To));
            if (from != to)
            {
                _terms.Add(new(from, to, term.Shape, contraction.NodeDifference(term.From, term.To, term.Offset), term.Scale));
            }
        }

        Prices.Set(CollectionsMarshal.AsSpan(_terms), period);
        for (var node = 0; node < Rivals.Length; node++)
        {
            Rivals[node].Clear();
            AddRivals(node, Prices[node]);
            AddRivals(node, Penalties[node]);
            foreach (var tie in _space.Ties[node])
            {
                PriceTie(tie, period);
            }
        }
    }

    /// <summary>How much it typically matters where in the period a train lies: the scale for temperatures and penalties.</summary>
    public double Roughness()
    {
        var (trains, period) = (_space.Trains, _space.Problem.Period);
        var variances = new double[trains.Parts.Length];

        // Sampled on a random timetable, because prices between the same two nodes cancel in part.
        var (random, row, marks) = (new Random(0), new float[Rows.Stride(period)], trains.PartOf);
        var times = Array.ConvertAll(marks, _ => random.Next(period));
        foreach (var (train, nodes) in trains.Parts.Index())
        {
            Rows.Clear(row, period);
            foreach (var node in nodes)
            {
                Rows.AddPulls(row, Prices[node], times[node], times, marks, train, period);
            }

            var mean = row.Take(period).Average(cost => (double)cost);
            variances[train] = row.Take(period).Average(cost => (cost - mean) * (cost - mean));
        }

        var stretches = TieCosts.Select(costs => costs.Where(float.IsFinite).Max() - costs.Min()).Where(range => range > 0).DefaultIfEmpty().Average(range => (double)range);
        var shifts = variances.Where(variance => variance > 0).Select(Math.Sqrt).DefaultIfEmpty().Average();
        return Math.Max(shifts, stretches) is var roughness and > 0 ? roughness : 1;
    }

    private void AddRivals(int node, Span<Pull> pulls)
    {
        var groups = _space.Groups.PartOf;
        foreach (ref var pull in pulls)
        {
            if (groups[pull.Other] == groups[node] && !Rivals[node].Contains(pull.Other))
            {
                Rivals[node].Add(pull.Other);
            }
        }
    }

    private void PriceTie(Tie tie, int period)
    {
        var costs = TieCosts[tie.Index] ??= new float[tie.Allowed.Length];
        for (var j = 0; j < costs.Length; j++)
        {
            costs[j] = tie.Allowed[j] ? 0 : float.PositiveInfinity;
        }

        foreach (ref var pull in Prices[tie.Child])
        {
            for (var (j, first) = (0, Rows.Near(tie.First + pull.Offset, period)); pull.Other == tie.Parent && j < costs.Length; j++)
            {
                costs[j] += pull.Scale * pull.Table[first + j];
            }
        }

        var (slope, isLinear) = ((costs[^1] - costs[0]) / Math.Max(costs.Length - 1, 1), true);
        for (var j = 1; j < costs.Length; j++)
        {
            isLinear &= Math.Abs(costs[j] - costs[0] - (slope * j)) <= 1e-5 * (Math.Abs(costs[0]) + Math.Abs(costs[^1]));
        }

        TieSlopes[tie.Index] = isLinear ? slope : null;
    }
}
