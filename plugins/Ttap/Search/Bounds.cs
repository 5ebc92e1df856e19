using Railtakt.Ttap.Days;
using Railtakt.Ttap.Districts;

namespace Railtakt.Ttap.Search;

/// <summary>The three relaxations of a search. Two of them are made only once it turns out hard.</summary>
internal sealed class Bounds(Incumbent incumbent, Frontier frontier, Lessons? earlier, StepContext context)
{
    private readonly Lazy<SplitBound> _districts = new(() => new(incumbent, context));

    private readonly Lazy<Relaxation> _decisions =
        new(() => new(incumbent.Problem.WithFreeDelays(), incumbent, frontier, earlier?.OfDecisions, context));

    public Relaxation Full { get; } = new(incumbent.Problem, incumbent, frontier, earlier, context);

    public Relaxation Decisions => _decisions.Value;

    public SplitBound Districts => _districts.Value;

    /// <summary>Once no thread works on them any more.</summary>
    public Lessons Lessons => Full.Lessons with { OfDecisions = _decisions.IsValueCreated ? Decisions.Lessons : earlier?.OfDecisions };

    /// <summary>Where the incumbent may still be improved.</summary>
    public List<int> ServicesAbove() =>
        _districts.IsValueCreated ? Districts.AboveBound(Full.ServicesAboveBound()) : Full.ServicesAboveBound();

    /// <summary>Returns the work it took.</summary>
    public double SolveDecisions(Group group, Random random)
    {
        var work = Decisions.Solve(group, random);
        if (incumbent.Problem.IsDated && Decisions.FloorOf(group.Services.Min) is { } floor)
        {
            Full.Add(floor);
        }

        return work;
    }
}
