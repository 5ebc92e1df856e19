using Railtakt.Optimisation;

namespace Railtakt.Core.Solving;

/// <summary>Rewrites a model for a backend with fewer capabilities.</summary>
internal sealed class Linearisation
{
    private readonly Model _model = new();
    private readonly SolverCapabilities _capabilities;

    private Linearisation(SolverCapabilities capabilities) => _capabilities = capabilities;

    /// <summary>An equivalent model that uses only the given capabilities. Its first variables are those of <paramref name="source"/>.</summary>
    public static Model Of(Model source, SolverCapabilities capabilities)
    {
        var target = new Linearisation(capabilities);
        target._model.Objective = source.Objective;
        foreach (var domain in source.Domains)
        {
            target._model.NewVariable(domain);
        }

        foreach (var (variable, value) in source.Hints)
        {
            target._model.Hint(variable, value);
        }

        foreach (var row in source.Rows)
        {
            target.AddRow(row);
        }

        foreach (var cumulative in source.Cumulatives)
        {
            target.AddCumulative(cumulative);
        }

        return target._model;
    }

    private void AddRow(Row row)
    {
        if (row.EnforcedBy.IsEmpty || _capabilities.HasFlag(SolverCapabilities.EnforcedRows))
        {
            _model.AddRow(row.Expression, row.Lower, row.Upper, row.EnforcedBy);
            return;
        }

        // Each failing literal relaxes the row by just enough to reach the end of the expression's range.
        var failing = LinearExpression.Sum(row.EnforcedBy.Select(literal => (LinearExpression)(!literal)));
        var (least, most) = _model.Range(row.Expression);
        if (row.Lower > least)
        {
            _model.AddAtLeast(row.Expression + (failing * (row.Lower - least)), row.Lower);
        }

        if (row.Upper < most)
        {
            _model.AddAtMost(row.Expression - (failing * (most - row.Upper)), row.Upper);
        }
    }

    // The load peaks at some interval's start, so count who covers each start (Van Aken et al. 2017, (10) and (11)).
    private void AddCumulative(Cumulative cumulative)
    {
        if (_capabilities.HasFlag(SolverCapabilities.Cumulatives))
        {
            _model.AddCumulative(cumulative.Intervals, cumulative.Limit);
            return;
        }

        foreach (var arriving in cumulative.Intervals)
        {
            AddRow(new(arriving.End - arriving.Start, 0, double.PositiveInfinity, Presence(arriving)));
            var mayCover = cumulative.Intervals
                .Where(other => _model.Range(arriving.Start - other.Start).Most >= 0 && _model.Range(other.End - arriving.Start).Most >= 1)
                .ToList();
            if (mayCover.Count > cumulative.Limit)
            {
                _model.AddAtMost(LinearExpression.Sum(mayCover.Select(other => (LinearExpression)Covers(other, arriving))), cumulative.Limit);
            }
        }
    }

    private Literal Covers(Interval other, Interval arriving)
    {
        var covers = NewBoolean(hint: true);
        List<Literal> excuses = [.. Presence(other).Concat(Presence(arriving)).Distinct().Select(present => !present)];
        foreach (var lead in new[] { other.Start - arriving.Start - 1, arriving.Start - other.End })
        {
            if (_model.Range(lead).Most >= 0)
            {
                excuses.Add(NewBoolean(hint: _model.Hinted(lead) >= 0));
                AddRow(new(lead, 0, double.PositiveInfinity, [excuses[^1]]));
            }
        }

        _model.Hint(covers, !excuses.Any(excuse => _model.Hinted(excuse) > 0.5));
        _model.AddClause([covers, .. excuses]);
        return covers;
    }

    private static ImmutableArray<Literal> Presence(Interval interval) => interval.Present is { } present ? [present] : [];

    private Literal NewBoolean(bool hint)
    {
        var literal = _model.NewBoolean();
        _model.Hint(literal, hint);
        return literal;
    }
}
