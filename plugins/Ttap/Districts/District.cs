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
}
