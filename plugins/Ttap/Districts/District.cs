using Railtakt.Events;
using Railtakt.Ttap.Learning;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>Some rows, and a share of the prices. Unlike groups, districts may have services and rows in common.</summary>
internal sealed class District(Problem problem)
{
    /// <summary>Two districts whose solves take longer are not joined while there is anything else to do.</summary>
    public const double HardWork = 0.25;

    public RowPool Rows { get; } = new(problem);

    public SortedSet<int> Services { get; } = [];

    public Shares Shares { get; } = new();

    /// <summary>What was proven for the districts that it was joined from. Their shares are among its own.</summary>
    public List<(Shares Shares, double Bound)> Parts { get; } = [];

    /// <summary>Its shares cost at least this in any valid schedule.</summary>
    public double Bound { get; set; }

    /// <summary>The most that it takes of a decision's price. More than it can cost would deter it no more.</summary>
    public double Deterrent { get; set; }

    /// <summary>Of its last solution.</summary>
    public Footprint? Footprint { get; set; }

    /// <summary>Whether that is optimal, and breaks no row that the district could add.</summary>
    public bool IsSolved { get; set; }

    /// <summary>The incumbent's cost when the district last found nothing to join.</summary>
    public double RestedAt { get; set; } = double.PositiveInfinity;

    /// <summary>The share of its gap that the next solve tries to close.</summary>
    public double Stride { get; set; } = 1;

    /// <summary>A solve that ran out of time, while the district is still as it was then.</summary>
    public OrderSolver? Unfinished { get; set; }

    public int Setbacks { get; set; }

    /// <summary>Whether a search for a cheaper solution has found none since its last setback.</summary>
    public bool HasScoutedInVain { get; set; }

    /// <summary>How often it has taken over prices from others.</summary>
    public int Handovers { get; set; }

    /// <summary>How often its last solution has been proposed for the incumbent.</summary>
    public int Proposals { get; set; }

    /// <summary>What its last solve took.</summary>
    public double LastWork { get; set; }

    public bool IsHard => LastWork >= HardWork;

    /// <summary>Whether it is a detour's that has no rows yet.</summary>
    public bool LacksRoutes { get; set; }

    public double Work { get; set; }

    /// <summary>How often each station has had a crowd that the rows lacked.</summary>
    public Dictionary<int, int> Crowded { get; } = [];

    /// <summary>Set while a thread solves it.</summary>
    public bool IsReserved { get; set; }

    public double CostIn(Schedule schedule) => Shares.CostOf(schedule, problem.Prices);

    public double GapIn(Schedule schedule) => CostIn(schedule) - Bound;

    /// <summary>After its shares have changed.</summary>
    public void Reopen()
    {
        IsSolved = false;
        Unfinished = null;
        RestedAt = double.PositiveInfinity;
    }

    public void GiveUp(List<int> events)
    {
        Shares.Events.ExceptWith(events);
        Parts.RemoveAll(part => part.Shares.Events.Overlaps(events));
        FallBackOnParts();
    }

    /// <summary>A bound stays true while the decision alone would cost as much.</summary>
    public void GiveUp(Decision decision, double amount)
    {
        var kept = Shares.Decisions[decision] -= amount;
        Unfinished = null;
        foreach (var (shares, bound) in Parts.Where(part => part.Shares.Decisions.ContainsKey(decision)))
        {
            shares.Decisions[decision] = Math.Min(shares.Decisions[decision], bound);
        }

        if (kept < Bound)
        {
            var isShort = Parts.Sum(part => part.Shares.Decisions.GetValueOrDefault(decision)) > kept;
            Parts.RemoveAll(part => isShort && part.Shares.Decisions.ContainsKey(decision));
            FallBackOnParts();
        }
    }

    /// <summary>Its parts, and the rest of its shares. The solver then need not find each part's bound again in every branch.</summary>
    public List<(Shares Shares, double Floor)> WithRest()
    {
        var rest = Shares.Clone();
        foreach (var (shares, _) in Parts)
        {
            rest.Events.ExceptWith(shares.Events);
            foreach (var (decision, amount) in shares.Decisions)
            {
                rest.Decisions[decision] -= amount;
            }
        }

        return [.. Parts, (rest, 0)];
    }

    private void FallBackOnParts()
    {
        Bound = Parts.Sum(part => part.Bound);
        Reopen();
    }
}
