using Railtakt.Periodic;

namespace Railtakt;

/// <summary>A feedback rule of the step resolve-conflicts: it stands in for the planner who is shown each proposal.</summary>
public interface IRelaxationFeedback : IExtension
{
    /// <summary>What it has against any of the changes. If that is anything new, the conflict is resolved again.</summary>
    IEnumerable<Objection> Review(Plan plan, ImmutableArray<BoundChange> proposal);
}

/// <summary>A requirement that is to give way.</summary>
/// <param name="Activity">The place of its activity in the network.</param>
/// <param name="Kind">What it is.</param>
/// <param name="By">Negative where the time falls below the lower bound, positive where it exceeds the upper.</param>
/// <param name="Weight">The price of each minute of that.</param>
public sealed record BoundChange(int Activity, ActivityKind Kind, Duration By, double Weight)
{
    /// <summary>The trains that it concerns; none on a bare event network.</summary>
    public ImmutableArray<Train> Trains { get; init; } = [];

    /// <summary>The points that it concerns.</summary>
    public ImmutableArray<PointId> Points { get; init; } = [];

    /// <summary>The requirement in words.</summary>
    public string Requirement { get; init; } = "";

    /// <summary>Its price.</summary>
    public double Cost => Weight * Math.Abs(By.Seconds) / 60;

    /// <summary>That this bound must not move at all.</summary>
    public Objection Veto() => new(this, null);

    /// <summary>That moving this bound has another price for each minute.</summary>
    public Objection Reweight(double weight) => new(this, weight);
}

/// <summary>A veto on a change, or another weight for it.</summary>
/// <param name="Change">One of the proposal's.</param>
/// <param name="Weight">Null for a veto.</param>
public sealed record Objection(BoundChange Change, double? Weight);
