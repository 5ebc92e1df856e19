namespace Railtakt.Optimisation;

/// <summary>A variable of a <see cref="Model"/>.</summary>
/// <param name="Index">Its place in <see cref="Model.Domains"/>.</param>
public readonly record struct Variable(int Index);

/// <summary>The values a variable may take.</summary>
/// <param name="Lower">The least value; finite.</param>
/// <param name="Upper">The greatest value; finite.</param>
/// <param name="IsInteger">False for a continuous variable.</param>
public readonly record struct Domain(double Lower, double Upper, bool IsInteger);

/// <summary>A 0-1 variable or its negation.</summary>
/// <param name="Variable">The 0-1 variable.</param>
/// <param name="IsNegated">Whether the literal holds when the variable is 0.</param>
public readonly record struct Literal(Variable Variable, bool IsNegated = false)
{
    /// <summary>The opposite literal.</summary>
    public static Literal operator !(Literal literal) => literal with { IsNegated = !literal.IsNegated };
}
