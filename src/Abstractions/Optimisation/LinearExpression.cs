namespace Railtakt.Optimisation;

/// <summary>A variable with its coefficient.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Coefficient">Its factor.</param>
public readonly record struct Term(Variable Variable, double Coefficient);

/// <summary>A weighted sum of variables plus a constant. No variable occurs twice, and none with the coefficient zero.</summary>
public sealed class LinearExpression
{
    private LinearExpression(ImmutableArray<Term> terms, double constant) => (Terms, Constant) = (terms, constant);

    /// <summary>The variables, in the order of their indices.</summary>
    public ImmutableArray<Term> Terms { get; }

    /// <summary>The part that depends on no variable.</summary>
    public double Constant { get; }

    /// <summary>Adds many expressions in one pass.</summary>
    public static LinearExpression Sum(params IEnumerable<LinearExpression> expressions)
    {
        var (terms, constant) = (new List<Term>(), 0.0);
        foreach (var expression in expressions)
        {
            terms.AddRange(expression.Terms.AsSpan());
            constant += expression.Constant;
        }

        terms.Sort((left, right) => left.Variable.Index.CompareTo(right.Variable.Index));
        var merged = ImmutableArray.CreateBuilder<Term>(terms.Count);
        for (var i = 0; i < terms.Count;)
        {
            var (variable, coefficient) = (terms[i].Variable, 0.0);
            for (; i < terms.Count && terms[i].Variable == variable; i++)
            {
                coefficient += terms[i].Coefficient;
            }

            if (coefficient != 0)
            {
                merged.Add(new(variable, coefficient));
            }
        }

        return new(merged.DrainToImmutable(), constant);
    }

    /// <summary>The value of the expression, given a value for each variable by index.</summary>
    public double ValueAt(IReadOnlyList<double> values) => Constant + Terms.Sum(term => term.Coefficient * values[term.Variable.Index]);

    /// <summary>A constant.</summary>
    public static implicit operator LinearExpression(double constant) => new([], constant);

    /// <summary>A variable on its own.</summary>
    public static implicit operator LinearExpression(Variable variable) => new([new(variable, 1)], 0);

    /// <summary>1 where the literal holds, else 0.</summary>
    public static implicit operator LinearExpression(Literal literal) =>
        new([new(literal.Variable, literal.IsNegated ? -1 : 1)], literal.IsNegated ? 1 : 0);

    /// <summary>Adds two expressions.</summary>
    public static LinearExpression operator +(LinearExpression left, LinearExpression right) =>
        right.Terms.IsEmpty ? new(left.Terms, left.Constant + right.Constant) : Sum(left, right);

    /// <summary>Subtracts an expression.</summary>
    public static LinearExpression operator -(LinearExpression left, LinearExpression right) => left + (right * -1);

    /// <summary>Scales an expression.</summary>
    public static LinearExpression operator *(LinearExpression expression, double factor) => factor == 0
        ? 0
        : new LinearExpression(
            ImmutableArray.CreateRange(expression.Terms, static (term, by) => term with { Coefficient = term.Coefficient * by }, factor),
            expression.Constant * factor);
}
