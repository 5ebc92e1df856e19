namespace Railtakt.Spot.Fitting;

/// <summary>Gives one train at a time its most profitable path under a profit structure.</summary>
internal sealed class Scheduler
{
    private readonly TimeSpace _space;
    private readonly PathCosts _costs;
    private readonly double[] _profits;
    private readonly double[] _shiftPenalties;
    private readonly double _stretchPenalty;
    private readonly Separation[][] _byLeg;
    private readonly double[] _fullSteps;

    public Scheduler(TimeSpace space, ProfitStructure structure, IReadOnlyList<double> profits)
    {
        var (grid, period, minutes) = (space.Network.Grid, space.Problem.Period, space.Network.Grid.Step.Seconds / 60.0);

        // Within less than a period, each time stands for one deviation only.
        var shift = Math.Clamp(grid.Down(structure.MaxShift), 0, (period - 1) / 2);
        (_space, _costs, _fullSteps) = (space, new(space, shift, Math.Clamp(grid.Down(structure.MaxStretch), 0, period - 1 - (2 * shift))), new double[period + 1]);
        _profits = [.. space.Trains.Select((train, place) => structure.Profits.GetValueOrDefault(train.Id, profits[place]))];
        _stretchPenalty = minutes * structure.StretchPenalty;
        _shiftPenalties =
        [
            .. space.Legs.Select((leg, place) => minutes * (place == space.FirstLegs[leg.Train]
                ? structure.ShiftPenalties.GetValueOrDefault(space.Trains[leg.Train].Id, structure.ShiftPenalty)
                : structure.PointPenalties.GetValueOrDefault(leg.From))),
        ];
        Separations = Array.FindAll(space.Separations, separation => separation.Forbidden < _costs.Width || separation.Forbidden + separation.Count > period + 1 - _costs.Width);
        var byLeg = Separations.SelectMany(separation => new[] { separation, new(separation.Second, separation.First, 1 - separation.Forbidden - separation.Count, separation.Count) }).ToLookup(separation => separation.Second);
        _byLeg = [.. Enumerable.Range(0, space.Legs.Length).Select(leg => byLeg[leg].ToArray())];
    }

    /// <summary>Those that the deviations can break.</summary>
    public Separation[] Separations { get; }

    /// <summary>The nodes of the time-space graph that have been looked at.</summary>
    public long Nodes { get; private set; }

    public bool IsIdeal(int train, Board board) => board.Runs[train] && !board.Deviations.AsSpan(_space.FirstLegs[train].._space.FirstLegs[train + 1]).ContainsAnyExcept(0);

    public double Profit(int train, Board board)
    {
        var (first, last) = (_space.FirstLegs[train], _space.FirstLegs[train + 1] - 1);
        var profit = _profits[train] - (_stretchPenalty * (board.Deviations[last] - board.Deviations[first]));
        for (var leg = first; leg <= last; leg++)
        {
            profit -= _shiftPenalties[leg] * Math.Abs(board.Deviations[leg]);
        }

        return board.Runs[train] ? profit : 0;
    }

    /// <summary>Places the train where the prices favour it, whoever else is there, or cancels it. Returns its Lagrangian profit.</summary>
    public double Relax(int train, Board board, Multipliers prices)
    {
        Begin(train, board, prices);
        var profit = _profits[train] - _costs.Cheapest(board.Deviations);
        board.Set(train, profit > 0);
        return Math.Max(profit, 0);
    }

    /// <summary>Places the train clear of all others on the board, or cancels it. Returns whether it runs.</summary>
    public bool Fit(int train, Board board, Multipliers? prices = null)
    {
        Begin(train, board, prices);
        var legs = Enumerable.Range(_costs.FirstLeg, _costs.LegCount);
        foreach (var leg in legs)
        {
            foreach (var (other, _, forbidden, count) in _byLeg[leg])
            {
                if (board.IsPlaced(other))
                {
                    _costs.Add(leg, board.Deviations[other] + forbidden, count, PathCosts.Blocked);
                }
            }
        }

        board.AddPlatformCosts(train, _costs, resource => FullSteps(board, resource));
        board.Set(train, _costs.Cheapest(board.Deviations) < PathCosts.Blocked);

        // The path knows nothing of the train's conflicts with itself, as on a loop.
        board.Set(train, Profit(train, board) > 0 && !board.IsCrowded(train) && legs.All(leg => Array.TrueForAll(_byLeg[leg], separation =>
            !board.IsPlaced(separation.First) || _space.Problem.Wrap(board.Deviations[leg] - board.Deviations[separation.First] - separation.Forbidden) >= separation.Count)));
        return board.Runs[train];
    }

    private void Begin(int train, Board board, Multipliers? prices)
    {
        board.Set(train, runs: false);
        _costs.Begin(train);
        Nodes += _costs.LegCount * (_costs.Width + 20);
        for (var leg = _costs.FirstLeg; leg < _costs.FirstLeg + _costs.LegCount; leg++)
        {
            _costs.Waiting(leg).Fill(_stretchPenalty);
            for (var i = 0; _shiftPenalties[leg] != 0 && i < _costs.Width; i++)
            {
                _costs.Running(leg)[i] = _shiftPenalties[leg] * Math.Abs(_costs.Earliest + i);
            }
        }

        prices?.AddCosts(train, board, _costs);
    }

    private double[]? FullSteps(Board board, int resource)
    {
        var (platforms, limit) = (board.Platforms[resource], _space.Problem.Resources[resource].Limit);
        if (platforms.NextFull(0).Length == 0)
        {
            return null;
        }

        for (var (time, full) = (0, 0); time < _space.Problem.Period; time++)
        {
            full += platforms[time] >= limit ? 1 : 0;
            _fullSteps[time + 1] = full * PathCosts.Blocked;
        }

        return _fullSteps;
    }
}
