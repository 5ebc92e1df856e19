namespace Railtakt.Ttap.Search;

/// <summary>Services that are tied together by the rows generated so far, and to no others.</summary>
internal sealed class Group(Problem problem, IEnumerable<int> services)
{
    public SortedSet<int> Services { get; } = [.. services];

    public RowPool Rows { get; } = new(problem);

    public List<Floor> Floors { get; } = [];

    /// <summary>Its services cost at least this in any valid schedule.</summary>
    public double Bound { get; set; }

    /// <summary>How often the solver ran out of time on it with nothing new to show.</summary>
    public int Setbacks { get; set; }

    public bool IsSolved { get; set; }

    /// <summary>Set while a thread solves it.</summary>
    public CancellationTokenSource? Solving { get; set; }
}
