namespace Railtakt.Spot.Fitting;

/// <summary>
/// The prices of the relaxed constraints. Those between two trains are too many to list, so one is added when it is first broken:
/// two ranges of deviations, any pair from which conflicts. Each step of each station has one for its platforms.
/// </summary>
internal sealed class Multipliers(TimeSpace space, Separation[] separations)
{
    private readonly List<Cut>?[] _bySeparation = new List<Cut>?[separations.Length];
    private readonly List<Cut> _cuts = [];
    private readonly double[][] _platforms = [.. space.Problem.Resources.Select(_ => new double[space.Problem.Period])];
    private readonly double[]?[] _sums = new double[]?[space.Problem.Resources.Length];
    private ILookup<int, (Range Range, double Price)> _byLeg = Array.Empty<(Range Range, double Price)>().ToLookup(_ => 0);

    /// <summary>The prices times the constraints' limits.</summary>
    public double Constant => _cuts.Sum(cut => cut.Price) + _sums.Select((sums, resource) => (sums?[^1] ?? 0) * space.Problem.Resources[resource].Limit).Sum();

    public void AddCosts(int train, Board board, PathCosts costs)
    {
        for (var leg = costs.FirstLeg; leg < costs.FirstLeg + costs.LegCount; leg++)
        {
            foreach (var (range, price) in _byLeg[leg])
            {
                costs.Add(leg, range.First, range.Count, price);
            }
        }

        board.AddPlatformCosts(train, costs, resource => _sums[resource]);
    }

    /// <summary>A subgradient step from the relaxed solution, as long as would close so much of the gap. False if there is nothing to change.</summary>
    public bool Update(Board relaxed, double gap)
    {
        AddBroken(relaxed);
        _cuts.ForEach(cut => cut.Slope = (Within(cut.One, relaxed) ? 1 : 0) + (Within(cut.Other, relaxed) ? 1 : 0) - 1);
        var crowded = Enumerable.Range(0, _platforms.Length).Where(resource => _sums[resource] is not null || relaxed.Platforms[resource].Excess > 0).ToList();
        var norm = _cuts.Sum(cut => Math.Pow(Useful(cut.Slope, cut.Price), 2))
            + crowded.Sum(resource => Enumerable.Range(0, space.Problem.Period).Sum(time => Math.Pow(Useful(Excess(resource, time), _platforms[resource][time]), 2)));
        var step = norm > 0 ? gap / norm : 0;
        foreach (var cut in _cuts)
        {
            cut.Price = Math.Max(cut.Price + (step * cut.Slope), 0);
            if (cut.Price == 0)
            {
                _bySeparation[cut.Separation]?.Remove(cut);
            }
        }

        _cuts.RemoveAll(cut => cut.Price == 0);
        _byLeg = _cuts.SelectMany(cut => new[] { (Range: cut.One, cut.Price), (Range: cut.Other, cut.Price) }).ToLookup(end => end.Range.Leg);
        foreach (var resource in crowded)
        {
            var (prices, sums) = (_platforms[resource], new double[space.Problem.Period + 1]);
            for (var time = 0; time < prices.Length; time++)
            {
                prices[time] = Math.Max(prices[time] + (step * Excess(resource, time)), 0);
                sums[time + 1] = sums[time] + prices[time];
            }

            _sums[resource] = sums[^1] > 0 ? sums : null;
        }

        return norm > 0;

        int Excess(int resource, int time) => relaxed.Platforms[resource][time] - space.Problem.Resources[resource].Limit;

        static int Useful(int slope, double price) => price > 0 ? slope : Math.Max(slope, 0);
    }

    private void AddBroken(Board relaxed)
    {
        foreach (var (place, (first, second, forbidden, count)) in separations.Index())
        {
            var (one, other) = (relaxed.Deviations[first], relaxed.Deviations[second]);
            var below = space.Problem.Wrap(other - one - forbidden);
            if (below < count && relaxed.IsPlaced(first) && relaxed.IsPlaced(second) && _bySeparation[place]?.Exists(cut => Within(cut.One, relaxed) && Within(cut.Other, relaxed)) != true)
            {
                // The two ranges share the room that the difference has within the forbidden values.
                var above = count - 1 - below;
                var cut = new Cut(place, new(first, one - (above / 2), (above / 2) + (below / 2) + 1), new(second, other - (below - (below / 2)), count - (above / 2) - (below / 2)));
                _cuts.Add(cut);
                (_bySeparation[place] ??= []).Add(cut);
            }
        }
    }

    private bool Within(Range range, Board board) => board.IsPlaced(range.Leg) && space.Problem.Wrap(board.Deviations[range.Leg] - range.First) < range.Count;

    private readonly record struct Range(int Leg, int First, int Count);

    private sealed class Cut(int separation, Range one, Range other)
    {
        public int Separation => separation;

        public Range One => one;

        public Range Other => other;

        public double Price { get; set; }

        public int Slope { get; set; }
    }
}
