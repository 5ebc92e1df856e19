namespace Railtakt.Core.Periodic.Search;

/// <summary>Draws new times for some nodes, all others staying, with a chance that falls exponentially with their cost.</summary>
internal sealed class Moves
{
    // Below this many lengths, trying each is quicker than doubling.
    private const int ShortestSlide = 9;
    private const int NoiseLength = 8192;

    // Below the root the draws are cooler: trains should wander through the period, not dawdle at random stops.
    private const float InnerHeat = 0.25f;

    private readonly int _period;
    private readonly int _stride;
    private readonly int[] _times;
    private readonly Landscape _landscape;
    private readonly SideRules _sides;
    private readonly Random _random;
    private readonly float[] _rows;
    private readonly int _firstRow;
    private readonly float[] _noise;
    private readonly int[] _shifts;

    public Moves(SearchSpace space, int[] times, Landscape landscape, SideRules sides, Random random)
    {
        (_period, _stride, _times, _landscape, _sides, _random) = (space.Problem.Period, Rows.Stride(space.Problem.Period), times, landscape, sides, random);
        _shifts = new int[times.Length];

        // Pinned, so that the rows can begin on a cache line.
        _rows = GC.AllocateArray<float>((_stride * (Math.Min(times.Length, Tree.MostNodes) + 1)) + 16, pinned: true);
        _firstRow = (int)(-System.Runtime.InteropServices.Marshal.UnsafeAddrOfPinnedArrayElement(_rows, 0) & 63) / sizeof(float);

        // The least of cost + temperature × this noise is a draw from the Boltzmann distribution (Gumbel 1954).
        _noise = [.. Enumerable.Range(0, NoiseLength + _stride).Select(_ => (float)Math.Log(-Math.Log(Math.Clamp(random.NextDouble(), 1e-12, 1 - 1e-12))))];
    }

    /// <summary>Gives each node of an induced tree a time of its own, by min-plus dynamic programming from the leaves.</summary>
    public void Retime(Tree tree, float temperature)
    {
        var nodes = tree.Nodes;
        var faults = Lift(tree);
        for (var place = 0; place < nodes.Length; place++)
        {
            Rows.Clear(Row(place), _period);
            AddCosts(Row(place), nodes[place], tree, isRigid: false);
        }

        for (var place = nodes.Length - 1; place > 0; place--)
        {
            PassUp(tree.Ties[place], Row(place), Row(tree.Parents[place]), spare: Row(nodes.Length));
        }

        _shifts[0] = Rows.Pick(Row(0), Noise(), temperature, _period);
        var noise = _random.Next(NoiseLength);
        var heat = temperature * InnerHeat;
        for (var place = 1; place < nodes.Length; place++)
        {
            var tie = tree.Ties[place];
            var (costs, first) = (_landscape.TieCosts[tie.Index], Rows.Near(FirstShift(tie) + _shifts[tree.Parents[place]], _period));
            noise = (noise + costs.Length) % NoiseLength;
            _shifts[place] = Rows.Near(first + Least(costs, Row(place).Slice(first, costs.Length), _noise.AsSpan(noise, costs.Length), heat), _period);
        }

        Apply(tree, faults);
    }

    /// <summary>Shifts all the nodes by one amount.</summary>
    public void Shift(Tree cluster, float temperature)
    {
        var faults = Lift(cluster);
        Rows.Clear(Row(0), _period);
        foreach (var node in cluster.Nodes)
        {
            AddCosts(Row(0), node, cluster, isRigid: true);
        }

        _shifts.AsSpan(0, cluster.Nodes.Length).Fill(Rows.Pick(Row(0), Noise(), temperature, _period));
        Apply(cluster, faults);
    }

    private static int Least(ReadOnlySpan<float> costs, ReadOnlySpan<float> beyond, ReadOnlySpan<float> noise, float temperature)
    {
        var (best, least) = (0, float.PositiveInfinity);
        for (var j = 0; j < costs.Length; j++)
        {
            var cost = costs[j] + beyond[j] + (temperature * noise[j]);
            best += (j - best) & -(cost < least ? 1 : 0);
            least = float.MinNative(least, cost);
        }

        return best;
    }

    private Span<float> Row(int place) => _rows.AsSpan(_firstRow + (place * _stride), _stride);

    private ReadOnlySpan<float> Noise() => _noise.AsSpan(_random.Next(NoiseLength));

    // The child's shift that gives the tie its least length, if the parent stays.
    private int FirstShift(Tie tie) => Rows.Near(tie.First + _times[tie.Parent] - _times[tie.Child], _period);

    private void AddCosts(Span<float> row, int node, Tree tree, bool isRigid)
    {
        Rows.AddPulls(row, _landscape.Prices[node], _times[node], _times, tree.Marks, tree.Mark, _period);
        Rows.AddPulls(row, _landscape.Penalties[node], _times[node], _times, tree.Marks, tree.Mark, _period);
        if (!_sides.IsEmpty)
        {
            _sides.AddCosts(row, node, tree.Marks, tree.Mark, isRigid);
        }
    }

    private void PassUp(Tie tie, Span<float> child, Span<float> parent, Span<float> spare)
    {
        var costs = _landscape.TieCosts[tie.Index];
        Rows.Repeat(child, _period);
        if (costs.Length >= ShortestSlide && _landscape.TieSlopes[tie.Index] is { } slope)
        {
            child.CopyTo(spare);
            Rows.Slide(spare, costs.Length, slope, _period);
            Rows.AddLeast(parent, spare, FirstShift(tie), costs.AsSpan(0, 1), _period);
        }
        else
        {
            Rows.AddLeast(parent, child, FirstShift(tie), costs, _period);
        }
    }

    private (int Excess, int Circuits) Lift(Tree tree) => _sides.IsEmpty ? default : (_sides.Lift(tree.Nodes, tree.Marks, tree.Mark), _sides.BrokenCircuits(tree.Nodes));

    // The rows miss circuits and some crowds, so a move is undone if it causes those where there was nothing to mend.
    private void Apply(Tree tree, (int Excess, int Circuits) before)
    {
        ShiftTimes(tree.Nodes, 1);
        if (_sides.IsEmpty)
        {
            return;
        }

        var (excess, circuits) = (_sides.PutBack(), _sides.BrokenCircuits(tree.Nodes));
        if ((excess > 0 && before.Excess == 0) || circuits > before.Circuits)
        {
            _sides.Lift(tree.Nodes, tree.Marks, tree.Mark);
            ShiftTimes(tree.Nodes, -1);
            var isStuck = _landscape.BreaksBounds(tree.Nodes, _times);
            ShiftTimes(tree.Nodes, isStuck ? 1 : 0);
            _sides.PutBack();
        }
    }

    private void ShiftTimes(ReadOnlySpan<int> nodes, int sign)
    {
        for (var place = 0; place < nodes.Length; place++)
        {
            _times[nodes[place]] = Rows.Near(_times[nodes[place]] + (sign * _shifts[place]), _period);
        }
    }
}
