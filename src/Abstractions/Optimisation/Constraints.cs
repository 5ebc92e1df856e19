namespace Railtakt.Optimisation;

/// <summary>Lower ≤ expression ≤ upper.</summary>
/// <param name="Expression">What is bounded.</param>
/// <param name="Lower">May be minus infinity.</param>
/// <param name="Upper">May be infinity.</param>
/// <param name="EnforcedBy">The row applies only if all of these hold.</param>
public sealed record Row(LinearExpression Expression, double Lower, double Upper, ImmutableArray<Literal> EnforcedBy);

/// <summary>A span from its start up to but not including its end, both whole numbers with at most one variable each.</summary>
/// <param name="Start">Where it begins.</param>
/// <param name="End">Where it ends; if present, never before it begins.</param>
/// <param name="Present">It counts only if this holds; null for always.</param>
public sealed record Interval(LinearExpression Start, LinearExpression End, Literal? Present = null);

/// <summary>No more than so many of the intervals cover any one value.</summary>
/// <param name="Intervals">The intervals.</param>
/// <param name="Limit">The most at once.</param>
public sealed record Cumulative(ImmutableArray<Interval> Intervals, int Limit);
