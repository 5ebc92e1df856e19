namespace Railtakt.Ttap.Learning;

/// <summary>What the literals and delays cost so far. It is kept in parts, each of which is known to cost at least its floor in the end.</summary>
internal sealed class Account(Assignment assignment, Timing timing, double[] floors)
{
    private readonly List<int> _pricedEvents = [];
    private readonly bool[] _counts = new bool[floors.Length];
    private Pile<Charge>[] _chargesOf = [];
    private Pile<Charge> _charges;
    private Pile<double> _earlier;
    private Pile<Item> _items;
    private Pile<double> _ranks;
    private double[] _own = [];
    private double[] _passedOn = [];
    private bool[] _isNeeded = [];
    private int _seen;

    public double Total
    {
        get
        {
            var total = 0.0;
            for (var part = 0; part < floors.Length; part++)
            {
                total += Math.Max(floors[part], timing.Costs[part]);
            }

            return total;
        }
    }

    public void MakeRoom(int literals) => Array.Resize(ref _chargesOf, literals);

    /// <summary>Before the first <see cref="Update"/>.</summary>
    public void PriceLiteral(int literal, double amount, int part)
    {
        _chargesOf[literal].Add(new(literal, amount, part));
        _charges.Add(new(literal, amount, part));
    }

    public void PriceEvent(int index, double perSecond, int part)
    {
        timing.Price(index, perSecond, part);
        _pricedEvents.Add(index);
    }

    /// <summary>Before any decision, rules out the literals and delays that would take the total over a cutoff.</summary>
    public void RuleOut(double cutoff)
    {
        var spare = cutoff - Total;
        foreach (var charge in _charges.Items)
        {
            if (assignment.IsOpen(charge.Literal) && Rise(charge.Literal) > spare)
            {
                assignment.Set(charge.Literal ^ 1, Reason.None);
            }
        }

        foreach (var index in _pricedEvents)
        {
            ref readonly var priced = ref timing.At(index);
            var seconds = (spare + Math.Max(floors[priced.Part] - timing.Costs[priced.Part], 0)) / priced.PerSecond;
            timing.Limit(index, priced.Delay + (int)Math.Clamp(seconds + 1e-6, 0, priced.Most));
        }
    }

    /// <summary>The least that a literal would add to the total.</summary>
    public double Rise(int literal)
    {
        var rise = 0.0;
        foreach (var (_, amount, part) in _chargesOf[literal].Items)
        {
            rise += Math.Max(amount - Math.Max(floors[part] - timing.Costs[part], 0), 0);
        }

        return rise;
    }

    public void Update()
    {
        while (_seen < assignment.Count)
        {
            foreach (var charge in _chargesOf[assignment[_seen++]].Items)
            {
                timing.Costs[charge.Part] += charge.Amount;
            }
        }
    }

    public void Mark()
    {
        foreach (var cost in timing.Costs)
        {
            _earlier.Add(cost);
        }
    }

    public void BackTo(int level, int position)
    {
        _earlier.Items.Slice(level * floors.Length, floors.Length).CopyTo(timing.Costs);
        _earlier.Count = level * floors.Length;
        _seen = Math.Min(_seen, position);
    }

    /// <summary>Adds the opposites of literals that together take the total over a cutoff, leaving out the cheapest while they do.</summary>
    public void Explain(double cutoff, List<int> falsified)
    {
        var spare = (Total - cutoff) * (1 - 1e-6);
        for (var part = 0; part < floors.Length; part++)
        {
            var excess = Math.Max(timing.Costs[part] - floors[part], 0);
            _counts[part] = excess > 0 && (floors[part] == 0 || excess >= spare);
            spare -= _counts[part] ? 0 : excess;
        }

        Itemise();
        foreach (var (literal, amount, push) in _items.Items)
        {
            if (amount < spare && (push == Timing.Unpushed || !_isNeeded[push]))
            {
                spare -= amount;
                continue;
            }

            falsified.Add(literal ^ 1);
            if (push != Timing.Unpushed && timing.PushAt(push).Behind is >= 0 and var behind)
            {
                _isNeeded[behind] = true;
            }
        }
    }

    // The cheapest come first, and a push after all those that pass its delay on.
    private void Itemise()
    {
        var pushes = timing.PushCount;
        if (_own.Length < pushes)
        {
            (_own, _passedOn, _isNeeded) = (new double[2 * pushes], new double[2 * pushes], new bool[2 * pushes]);
        }

        Array.Clear(_own, 0, pushes);
        Array.Clear(_passedOn, 0, pushes);
        Array.Clear(_isNeeded, 0, pushes);
        assignment.Ticks += _pricedEvents.Count + _charges.Count + pushes;
        foreach (var index in _pricedEvents)
        {
            ref readonly var priced = ref timing.At(index);
            if (priced.Push != Timing.Unpushed && _counts[priced.Part])
            {
                _own[priced.Push] += priced.PerSecond * (priced.Delay - priced.Base);
            }
        }

        _items.Count = _ranks.Count = 0;
        for (var push = pushes - 1; push >= 0; push--)
        {
            if (_own[push] + _passedOn[push] is > 0 and var weight)
            {
                var (literal, behind) = timing.PushAt(push);
                _items.Add(new(literal, _own[push], push));
                _ranks.Add(weight);
                if (behind != Timing.Unpushed)
                {
                    _passedOn[behind] += weight * (1 + 1e-12);
                }
            }
        }

        foreach (var (literal, amount, part) in _charges.Items)
        {
            if (assignment.IsTrue(literal) && _counts[part] && assignment.OriginOf(literal).Level > 0)
            {
                _items.Add(new(literal, amount, Timing.Unpushed));
                _ranks.Add(amount);
            }
        }

        _ranks.Items.Sort(_items.Items);
    }

    private readonly record struct Charge(int Literal, double Amount, int Part);

    private readonly record struct Item(int Literal, double Amount, int Push);
}
