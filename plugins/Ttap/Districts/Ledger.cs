using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>Deals out every price at most once, so that the districts' bounds add up.</summary>
internal sealed class Ledger
{
    // A train that is late in a district stays so for a while: until its timetable has so many seconds to spare.
    private const int TailSeconds = 120;

    private readonly Problem _problem;
    private readonly District?[] _ownerOf;
    private readonly double[] _left;
    private readonly HashSet<int> _handedOver = [];

    public Ledger(Problem problem)
    {
        _problem = problem;
        _ownerOf = new District?[problem.MaxDelays.Length];
        _left = [.. problem.Prices.OfAnswers.Select(prices => Math.Abs(prices.Yes - prices.No))];
        Certain = problem.Prices.OfAnswers.Sum(prices => Math.Min(prices.Yes, prices.No));
        Cheapest = problem.Preferred.Clone();

        // A detour has no route until its own district gives it one.
        foreach (var leg in problem.Network.Legs.Where(leg => leg.Departure.IsRerouted))
        {
            Cheapest.Answers[leg.Runs.Index] = false;
        }

        foreach (var (choice, (no, yes)) in problem.Prices.OfAnswers.Index())
        {
            Cheapest.Answers[choice] = no == yes ? Cheapest.Answers[choice] : yes < no;
        }
    }

    /// <summary>No delay, and the cheaper answer to every choice.</summary>
    public Schedule Cheapest { get; }

    /// <summary>What that costs. No district counts it.</summary>
    public double Certain { get; }

    public District? OwnerOf(int index) => _ownerOf[index];

    /// <summary>Gives a district an event and its train's next ones, as far as no other has them.</summary>
    public void Claim(District district, int first)
    {
        var open = new Stack<(int Index, int Spare)>([(first, 0)]);
        var seen = new HashSet<int> { EventId.Clock.Number };
        while (open.TryPop(out var next))
        {
            if (next.Spare > TailSeconds || (_ownerOf[next.Index] ?? district) != district || !seen.Add(next.Index))
            {
                continue;
            }

            _ownerOf[next.Index] = district;
            district.Shares.Events.Add(next.Index);
            foreach (var (_, onward) in _problem.Onward[next.Index].Where(link => link.Precedence.After.Number > next.Index))
            {
                open.Push((onward.After.Number, next.Spare + Math.Max(onward.Slack.Seconds, 0)));
            }
        }
    }

    /// <summary>Raises its share of the price of each choice in its rows to its deterrent, as far as that is left.</summary>
    public void TopUp(District district)
    {
        var rows = district.Rows.Rows.Concat(district.Services.SelectMany(service => _problem.OwnOf[service]));
        foreach (var choice in rows.SelectMany(row => row.Decisions()).Select(decision => decision.Index).Distinct())
        {
            var dearer = new Decision(choice, !Cheapest.Answers[choice]);
            var held = district.Shares.Decisions.GetValueOrDefault(dearer);
            if (Math.Min(district.Deterrent - held, _left[choice]) is > 0 and var more)
            {
                district.Shares.Decisions[dearer] = held + more;
                _left[choice] -= more;
            }
        }
    }

    public bool WasHandedOver(int index) => _handedOver.Contains(index);

    public void HandOver(List<int> events, District from, District to)
    {
        if (events.Count > 0)
        {
            from.GiveUp(events);
            to.Shares.Events.UnionWith(events);
            events.ForEach(index => _ownerOf[index] = to);
            _handedOver.UnionWith(events);
        }
    }

    public static void HandOver(Decision decision, double amount, District from, District to)
    {
        if (amount > 0)
        {
            from.GiveUp(decision, amount);
            to.Shares.Decisions[decision] = to.Shares.Decisions.GetValueOrDefault(decision) + amount;
        }
    }

    public void Transfer(District from, District to)
    {
        to.Shares.Add(from.Shares);
        foreach (var index in from.Shares.Events)
        {
            _ownerOf[index] = to;
        }
    }
}
