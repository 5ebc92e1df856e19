namespace Railtakt.Optimisation;

/// <summary>A minimisation problem that any <see cref="ISolver"/> can take.</summary>
public sealed class Model
{
    private readonly List<Domain> _domains = [];
    private readonly List<Row> _rows = [];
    private readonly List<Cumulative> _cumulatives = [];
    private readonly Dictionary<Variable, double> _hints = [];

    /// <summary>The variables' domains, by index.</summary>
    public IReadOnlyList<Domain> Domains => _domains;

    /// <summary>The linear rows.</summary>
    public IReadOnlyList<Row> Rows => _rows;

    /// <summary>The cumulative resources.</summary>
    public IReadOnlyList<Cumulative> Cumulatives => _cumulatives;

    /// <summary>Values to try first. They need not be complete or feasible, and a backend may ignore them.</summary>
    public IReadOnlyDictionary<Variable, double> Hints => _hints;

    /// <summary>What is minimised.</summary>
    public LinearExpression Objective { get; set; } = 0;

    /// <summary>Adds a variable.</summary>
    public Variable NewVariable(Domain domain)
    {
        if (!double.IsFinite(domain.Lower) || !double.IsFinite(domain.Upper) || domain.Lower > domain.Upper)
        {
            throw new ArgumentOutOfRangeException(nameof(domain), domain, "A variable needs finite bounds, the lower one first.");
        }

        _domains.Add(domain);
        return new(_domains.Count - 1);
    }

    /// <summary>Adds an integer variable.</summary>
    public Variable NewInteger(long lower, long upper) => NewVariable(new(lower, upper, IsInteger: true));

    /// <summary>Adds a continuous variable.</summary>
    public Variable NewContinuous(double lower, double upper) => NewVariable(new(lower, upper, IsInteger: false));

    /// <summary>Adds a 0-1 variable.</summary>
    public Literal NewBoolean() => new(NewInteger(0, 1));

    /// <summary>Requires lower ≤ expression ≤ upper wherever all of <paramref name="enforcedBy"/> hold.</summary>
    public void AddRow(LinearExpression expression, double lower, double upper, params ImmutableArray<Literal> enforcedBy) =>
        _rows.Add(new(expression, lower, upper, enforcedBy));

    /// <summary>Requires expression ≥ lower wherever all of <paramref name="enforcedBy"/> hold.</summary>
    public void AddAtLeast(LinearExpression expression, double lower, params ImmutableArray<Literal> enforcedBy) =>
        AddRow(expression, lower, double.PositiveInfinity, enforcedBy);

    /// <summary>Requires expression ≤ upper wherever all of <paramref name="enforcedBy"/> hold.</summary>
    public void AddAtMost(LinearExpression expression, double upper, params ImmutableArray<Literal> enforcedBy) =>
        AddRow(expression, double.NegativeInfinity, upper, enforcedBy);

    /// <summary>Requires that at least one of the literals holds.</summary>
    public void AddClause(params IEnumerable<Literal> literals) =>
        AddAtLeast(LinearExpression.Sum(literals.Select(literal => (LinearExpression)literal)), 1);

    /// <summary>Adds a cumulative resource.</summary>
    public void AddCumulative(IEnumerable<Interval> intervals, int limit) => _cumulatives.Add(new([.. intervals], limit));

    /// <summary>Suggests a value for a variable.</summary>
    public void Hint(Variable variable, double value) => _hints[variable] = value;

    /// <summary>Suggests whether a literal holds.</summary>
    public void Hint(Literal literal, bool holds) => Hint(literal.Variable, holds != literal.IsNegated ? 1 : 0);

    /// <summary>The value of an expression under the hints. A variable without a hint counts at its lower bound.</summary>
    public double Hinted(LinearExpression expression) =>
        expression.Constant + expression.Terms.Sum(term => term.Coefficient * _hints.GetValueOrDefault(term.Variable, _domains[term.Variable.Index].Lower));

    /// <summary>The least and greatest value that the variables' domains allow an expression.</summary>
    public (double Least, double Most) Range(LinearExpression expression)
    {
        var (least, most) = (expression.Constant, expression.Constant);
        foreach (var (variable, coefficient) in expression.Terms)
        {
            var domain = _domains[variable.Index];
            least += coefficient * (coefficient > 0 ? domain.Lower : domain.Upper);
            most += coefficient * (coefficient > 0 ? domain.Upper : domain.Lower);
        }

        return (least, most);
    }
}
