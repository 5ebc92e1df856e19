using Railtakt.Core.Solving;

namespace Railtakt.Spot.Fitting;

/// <summary>Which trains run, and by how much each leg deviates from the ideal.</summary>
internal sealed record Paths(bool[] Runs, int[] Deviations, double Profit);

/// <summary>The heuristic of Cacchiani et al. (2010) as section 4.4.2 of Polinder (2020) extends it, and with platforms.</summary>
internal sealed class LagrangianHeuristic(TimeSpace space, ProfitStructure structure, IReadOnlyList<double> profits)
{
    private const double NodesPerWork = 4e7;

    // The step is halved after so many iterations without a better bound.
    private const int Patience = 10;

    private readonly Scheduler _scheduler = new(space, structure, profits);
    private readonly List<Directions> _lines = Directions.Of(space.Trains);
    private readonly int[] _trains = [.. Enumerable.Range(0, space.Trains.Length)];
    private readonly Board _board = new(space);

    public double Work => _scheduler.Nodes / NodesPerWork;

    /// <summary>Makes at least one iteration, whatever the budget.</summary>
    public Paths Run(int iterations, Budget budget)
    {
        var (relaxed, prices) = (new Board(space), new Multipliers(space, _scheduler.Separations));
        var (best, bound, factor, stalled) = (default(Paths), double.PositiveInfinity, 1.0, 0);
        for (var iteration = 1; ; iteration++)
        {
            var lagrangian = Array.ConvertAll(_trains, train => _scheduler.Relax(train, relaxed, prices));
            var (value, paths) = (lagrangian.Sum() + prices.Constant, Construct(_trains.OrderByDescending(train => lagrangian[train]), prices));
            best = best?.Profit >= paths.Profit ? best : paths;
            (bound, stalled) = value < bound ? (value, 0) : (bound, stalled + 1);
            factor /= stalled > 0 && stalled % Patience == 0 ? 2 : 1;
            if (iteration >= iterations || budget.Used(Work) >= 1 || value <= best.Profit + 1e-6 || !prices.Update(relaxed, factor * (value - best.Profit)))
            {
                return best;
            }
        }
    }

    private Paths Construct(IEnumerable<int> order, Multipliers prices)
    {
        Array.ForEach(_trains, train => _board.Set(train, runs: false));
        foreach (var train in order)
        {
            _scheduler.Fit(train, _board, prices);
        }

        Improve(_trains);
        if (Balance())
        {
            Improve([.. _trains.Where(train => _board.Runs[train])]);
        }

        return new([.. _board.Runs], [.. _board.Deviations], _trains.Sum(train => _scheduler.Profit(train, _board)));
    }

    // A train that runs keeps a path, if only its old one, so this cannot upset the balance unless it is given cancelled ones.
    private void Improve(int[] trains)
    {
        foreach (var train in trains.Where(train => !_scheduler.IsIdeal(train, _board)))
        {
            var (ran, before) = (_board.Runs[train], _board.Deviations[space.FirstLegs[train]..space.FirstLegs[train + 1]]);
            if (!_scheduler.Fit(train, _board) && ran)
            {
                before.CopyTo(_board.Deviations, space.FirstLegs[train]);
                _board.Set(train, runs: true);
            }
        }
    }

    // Returns whether any train had to go.
    private bool Balance()
    {
        var surplus = _lines.SelectMany(line => Surplus(line.Outward, line.Back).Concat(Surplus(line.Back, line.Outward))).ToList();
        surplus.ForEach(train => _board.Set(train, runs: false));
        foreach (var (outward, back) in surplus.Count > 0 ? _lines : [])
        {
            foreach (var train in outward.Where(train => !_board.Runs[train] && _scheduler.Fit(train, _board)))
            {
                _board.Set(train, back.Any(other => !_board.Runs[other] && _scheduler.Fit(other, _board)));
            }
        }

        return surplus.Count > 0;
    }

    private IEnumerable<int> Surplus(int[] own, int[] other) =>
        own.Where(train => _board.Runs[train]).OrderBy(train => _scheduler.Profit(train, _board)).Take(other.Count(train => !_board.Runs[train]) - own.Count(train => !_board.Runs[train]));
}
