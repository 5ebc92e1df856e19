using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>One way out of a fault: an order between trains, one stay ending before another, or a changed decision.</summary>
internal readonly record struct Remedy(Order? Order = null, Precedence? Precedence = null, Decision? Decision = null)
{
    public bool HoldsIn(Schedule schedule) =>
        Order is { } order ? schedule.Holds(order.Precedences) : Precedence is { } precedence ? schedule.Holds(precedence) : Decision is { } decision && schedule.Holds(decision);

    /// <summary>False if it cannot be done; the board must then be undone.</summary>
    public bool ApplyTo(Board board)
    {
        if (Decision is { } decision)
        {
            board.Decide(decision);
            board.Lock(decision.Index);
            return true;
        }

        foreach (var precedence in Order?.Precedences ?? [])
        {
            if (!board.Impose(precedence))
            {
                return false;
            }
        }

        return Precedence is not { } single || board.Impose(single);
    }

    /// <summary>What it would add to the board's cost; infinity if it cannot be done, and possibly if it costs more than <paramref name="most"/>.</summary>
    public double PriceOn(Board board, double most)
    {
        var (mark, isPossible) = (board.Now, true);
        if (Decision is { } decision)
        {
            board.Decide(decision);
        }
        else if (Precedence is { } single)
        {
            isPossible = board.Push(single, mark.Cost + most);
        }

        foreach (var precedence in Order?.Precedences ?? [])
        {
            isPossible = isPossible && (board.Schedule.Holds(precedence) || board.Push(precedence, mark.Cost + most));
        }

        var price = isPossible ? board.Cost - mark.Cost : double.PositiveInfinity;
        board.Undo(mark);
        return price;
    }
}
