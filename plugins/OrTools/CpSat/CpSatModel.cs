using Google.OrTools.Sat;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.CpSat;

/// <summary>Writes a model straight into CP-SAT's message format, which is much quicker than its expression classes.</summary>
internal sealed class CpSatModel
{
    private const double FinestScale = 1e9;

    private readonly CpModelProto _proto = new();
    private readonly Model _model;

    private CpSatModel(Model model) => _model = model;

    public static CpModelProto From(Model model)
    {
        var writer = new CpSatModel(model);
        foreach (var domain in model.Domains)
        {
            writer.AddVariable(domain.IsInteger ? domain : throw Unsupported("continuous variables"));
        }

        foreach (var row in model.Rows)
        {
            writer.AddRow(row);
        }

        foreach (var cumulative in model.Cumulatives)
        {
            writer.AddCumulative(cumulative);
        }

        writer.AddObjective();
        writer.AddHints();
        return writer._proto;
    }

    private static BadInputException Unsupported(string what) =>
        new(SourceLocation.ThisStep, $"cp-sat cannot solve this step's model, which has {what}", "Choose the solver highs or scip for it.");

    private static int Reference(Literal literal) => literal.IsNegated ? -literal.Variable.Index - 1 : literal.Variable.Index;

    private static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) <= 1e-12 * Math.Abs(number);

    private static double? ScaleToWholeNumbers(LinearExpression expression)
    {
        for (var scale = 1.0; scale <= FinestScale; scale *= 10)
        {
            if (expression.Terms.All(term => IsWhole(term.Coefficient * scale)))
            {
                return scale;
            }
        }

        return null;
    }

    private static LinearExpressionProto Affine(LinearExpression expression) => new()
    {
        Vars = { expression.Terms.Select(term => term.Variable.Index) },
        Coeffs = { expression.Terms.Select(term => (long)term.Coefficient) },
        Offset = (long)expression.Constant,
    };

    private int AddVariable(Domain domain)
    {
        _proto.Variables.Add(new IntegerVariableProto { Domain = { (long)Math.Ceiling(domain.Lower), (long)Math.Floor(domain.Upper) } });
        return _proto.Variables.Count - 1;
    }

    private void AddRow(Row row)
    {
        var scale = ScaleToWholeNumbers(row.Expression) ?? throw Unsupported("coefficients with more than nine decimals");
        var linear = new LinearConstraintProto();
        foreach (var (variable, coefficient) in row.Expression.Terms)
        {
            linear.Vars.Add(variable.Index);
            linear.Coeffs.Add((long)Math.Round(coefficient * scale));
        }

        // Infinities convert to the extremes of long, which CP-SAT reads as unbounded.
        var lower = (long)Math.Ceiling(((row.Lower - row.Expression.Constant) * scale) - 1e-6);
        var upper = (long)Math.Floor(((row.Upper - row.Expression.Constant) * scale) + 1e-6);
        linear.Domain.Add([lower, upper]);
        var constraint = lower <= upper ? new ConstraintProto { Linear = linear } : new ConstraintProto { BoolOr = new() };
        foreach (var literal in row.EnforcedBy)
        {
            constraint.EnforcementLiteral.Add(Reference(literal));
        }

        _proto.Constraints.Add(constraint);
    }

    private void AddCumulative(Cumulative cumulative)
    {
        var resource = new CumulativeConstraintProto { Capacity = Affine(cumulative.Limit) };
        foreach (var interval in cumulative.Intervals)
        {
            resource.Intervals.Add(AddInterval(interval));
            resource.Demands.Add(Affine(1));
        }

        _proto.Constraints.Add(new ConstraintProto { Cumulative = resource });
    }

    private int AddInterval(Interval interval)
    {
        ImmutableArray<Literal> presence = interval.Present is { } present ? [present] : [];
        var size = interval.End - interval.Start;
        var (least, most) = _model.Range(size);
        if (!size.Terms.IsEmpty || least < 0)
        {
            var variable = new Variable(AddVariable(new(Math.Max(least, 0), Math.Max(most, 0), IsInteger: true)));
            if (size.Terms.All(term => _model.Hints.ContainsKey(term.Variable)))
            {
                Hint(variable, Math.Max(size.Constant + size.Terms.Sum(term => term.Coefficient * _model.Hints[term.Variable]), 0));
            }

            AddRow(new(size - variable, 0, 0, presence));
            size = variable;
        }

        _proto.Constraints.Add(new ConstraintProto
        {
            Interval = new() { Start = Affine(interval.Start), End = Affine(interval.End), Size = Affine(size) },
            EnforcementLiteral = { presence.Select(Reference) },
        });
        return _proto.Constraints.Count - 1;
    }

    private void AddObjective()
    {
        var (terms, constant) = (_model.Objective.Terms, _model.Objective.Constant);
        var variables = terms.Select(term => term.Variable.Index);
        if (ScaleToWholeNumbers(_model.Objective) is { } scale and <= 1000)
        {
            _proto.Objective = new() { Vars = { variables }, Coeffs = { terms.Select(term => (long)Math.Round(term.Coefficient * scale)) }, Offset = constant * scale, ScalingFactor = 1 / scale };
        }
        else
        {
            _proto.FloatingPointObjective = new() { Vars = { variables }, Coeffs = { terms.Select(term => term.Coefficient) }, Offset = constant };
        }
    }

    private void AddHints()
    {
        foreach (var (variable, value) in _model.Hints)
        {
            Hint(variable, value);
        }
    }

    private void Hint(Variable variable, double value)
    {
        var domain = _proto.Variables[variable.Index].Domain;
        _proto.SolutionHint ??= new();
        _proto.SolutionHint.Vars.Add(variable.Index);
        _proto.SolutionHint.Values.Add(Math.Clamp((long)Math.Round(value), domain[0], Math.Max(domain[0], domain[1])));
    }
}
