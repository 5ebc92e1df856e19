namespace Railtakt.Ttap.Learning;

/// <summary>The prices of literals and delays, and which literals are behind what has been spent.</summary>
internal sealed class Spending(Assignment assignment, Timing timing)
{
    private readonly List<int> _events = [];
    private Pile<Charge>[] _chargesOf = [];
    private Pile<Charge> _charges;
    private Pile<Item> _items;
    private Pile<double> _ranks;
    private double[] _own = [];
    private double[] _passedOn = [];
    private bool[] _isNeeded = [];

    /// <summary>The events that have a price.</summary>
    public IReadOnlyList<int> Events => _events;

    public ReadOnlySpan<Charge> Charges => _charges.Items;

    public void MakeRoom(int literals) => Array.Resize(ref _chargesOf, literals);

    public ReadOnlySpan<Charge> ChargesOf(int literal) => _chargesOf[literal].Items;

    public void PriceLiteral(int literal, double amount, int purse)
    {
        _chargesOf[literal].Add(new(literal, amount, purse));
        _charges.Add(new(literal, amount, purse));
    }

    public void PriceEvent(int index, double perSecond, int purse)
    {
        timing.Price(index, perSecond, purse);
        _events.Add(index);
    }

    /// <summary>Adds the opposites of the literals behind what some purses hold, but for the cheapest up to a spare amount.</summary>
    public void Explain(bool[] counts, double spare, List<int> falsified)
    {
        _items.Count = _ranks.Count = 0;
        AddPushes(counts);
        foreach (var (literal, amount, purse) in _charges.Items)
        {
            if (assignment.IsTrue(literal) && counts[purse] && assignment.OriginOf(literal).Level > 0)
            {
                _items.Add(new(literal, amount, Timing.Unpushed));
                _ranks.Add(amount);
            }
        }

        _ranks.Items.Sort(_items.Items);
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

    // A push ranks above all those that pass its delay on, so it is left out only after them.
    private void AddPushes(bool[] counts)
    {
        var pushes = timing.PushCount;
        if (_own.Length < pushes)
        {
            (_own, _passedOn, _isNeeded) = (new double[2 * pushes], new double[2 * pushes], new bool[2 * pushes]);
        }

        Array.Clear(_own, 0, pushes);
        Array.Clear(_passedOn, 0, pushes);
        Array.Clear(_isNeeded, 0, pushes);
        assignment.Ticks += _events.Count + _charges.Count + pushes;
        foreach (var index in _events)
        {
            ref readonly var priced = ref timing.At(index);
            if (priced.Push != Timing.Unpushed && counts[priced.Purse])
            {
                _own[priced.Push] += priced.PerSecond * (priced.Delay - priced.Base);
            }
        }

        for (var push = pushes - 1; push >= 0; push--)
        {
            if (_own[push] + _passedOn[push] is > 0 and var rank)
            {
                var (literal, behind) = timing.PushAt(push);
                _items.Add(new(literal, _own[push], push));
                _ranks.Add(rank);
                if (behind != Timing.Unpushed)
                {
                    _passedOn[behind] += rank * (1 + 1e-12);
                }
            }
        }
    }

    public readonly record struct Charge(int Literal, double Amount, int Purse);

    private readonly record struct Item(int Literal, double Amount, int Push);
}
