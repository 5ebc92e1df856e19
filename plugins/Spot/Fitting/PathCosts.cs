namespace Railtakt.Spot.Fitting;

/// <summary>One train's arcs in the time-space graph, and its cheapest path by dynamic programming.</summary>
internal sealed class PathCosts
{
    /// <summary>The cost of an arc that is in conflict. It is finite, so that sums can be taken apart again.</summary>
    public const double Blocked = 1e15;

    private readonly TimeSpace _space;
    private readonly int _stretch;
    private readonly double[] _running;
    private readonly double[] _waiting;
    private readonly double[] _toGo;
    private readonly int[] _next;
    private readonly double[] _bounds;

    public PathCosts(TimeSpace space, int shift, int stretch)
    {
        (_space, Earliest, _stretch, Width) = (space, -shift, stretch, (2 * shift) + stretch + 1);
        var size = Width * Enumerable.Range(0, space.Trains.Length).Max(train => space.FirstLegs[train + 1] - space.FirstLegs[train]);
        (_running, _waiting, _toGo, _next, _bounds) = (new double[size], new double[size], new double[size], new int[size], new double[(2 * shift) + 1]);
    }

    /// <summary>The deviation that the first entry of each row stands for.</summary>
    public int Earliest { get; }

    public int Width { get; }

    public int FirstLeg { get; private set; }

    public int LegCount { get; private set; }

    /// <summary>What running a leg costs, by its deviation.</summary>
    public Span<double> Running(int leg) => _running.AsSpan((leg - FirstLeg) * Width, Width);

    /// <summary>What it costs to wait one step more before a leg, by the deviation that this leads to.</summary>
    public Span<double> Waiting(int leg) => _waiting.AsSpan((leg - FirstLeg) * Width, Width);

    public void Begin(int train)
    {
        (FirstLeg, LegCount) = (_space.FirstLegs[train], _space.FirstLegs[train + 1] - _space.FirstLegs[train]);
        Array.Clear(_running, 0, LegCount * Width);
        Array.Clear(_waiting, 0, LegCount * Width);
    }

    /// <summary>Adds a cost to so many deviations of a leg from the first, around the period.</summary>
    public void Add(int leg, int first, int count, double cost)
    {
        var row = Running(leg);
        for (var from = _space.Problem.Wrap(first - Earliest) - _space.Problem.Period; from < Width; from += _space.Problem.Period)
        {
            for (var i = Math.Max(from, 0); i < Math.Min(from + count, Width); i++)
            {
                row[i] += cost;
            }
        }
    }

    /// <summary>Writes the cheapest path into the train's deviations and returns its cost; at least <see cref="Blocked"/> if there is none.</summary>
    public double Cheapest(int[] deviations)
    {
        // Ignoring the limit on the total stretch bounds each shift's cost, and the best bound is nearly always reached.
        Backwards(0, Width);
        _toGo.AsSpan(0, _bounds.Length).CopyTo(_bounds);
        var best = Blocked;
        for (var shift = LeastBound(); _bounds[shift] < best; shift = LeastBound())
        {
            _bounds[shift] = double.PositiveInfinity;
            Backwards(shift, shift + _stretch + 1);
            for (var (leg, at) = (0, shift); _toGo[shift] < best && leg < LegCount; leg++)
            {
                deviations[FirstLeg + leg] = Earliest + at;
                at = _next[(leg * Width) + at];
            }

            best = Math.Min(best, _toGo[shift]);
        }

        return best;
    }

    // Of equal bounds, the one nearest to no shift.
    private int LeastBound()
    {
        var least = -Earliest;
        for (var shift = 0; shift < _bounds.Length; shift++)
        {
            least = _bounds[shift] < _bounds[least] ? shift : least;
        }

        return least;
    }

    private void Backwards(int from, int to)
    {
        _running.AsSpan(((LegCount - 1) * Width) + from, to - from).CopyTo(_toGo.AsSpan(((LegCount - 1) * Width) + from));
        for (var leg = LegCount - 2; leg >= 0; leg--)
        {
            var (row, after, most) = (leg * Width, (leg + 1) * Width, _space.Legs[FirstLeg + leg + 1].MostStretch);
            var (best, leaves) = (double.PositiveInfinity, 0);
            for (var at = to - 1; at >= from; at--)
            {
                best += at + 1 < to ? _waiting[after + at + 1] : 0;
                if (_toGo[after + at] <= best)
                {
                    (best, leaves) = (_toGo[after + at], at);
                }
                else if (leaves - at > most)
                {
                    (best, leaves) = BestWithin(after, at, most);
                }

                (_toGo[row + at], _next[row + at]) = (_running[row + at] + best, leaves);
            }
        }
    }

    private (double Cost, int Leaves) BestWithin(int row, int at, int most)
    {
        var (best, waited) = ((Cost: _toGo[row + at], Leaves: at), 0.0);
        for (var later = at + 1; later <= at + most; later++)
        {
            waited += _waiting[row + later];
            best = waited + _toGo[row + later] < best.Cost ? (waited + _toGo[row + later], later) : best;
        }

        return best;
    }
}
