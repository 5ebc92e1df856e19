using Railtakt.Events;
using Railtakt.Optimisation;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Modelling;

/// <summary>
/// States some requirements among some services as a solver model; the other services stay as planned. The variables are delays,
/// not clock times, so two trains have one or two reachable orders instead of a period offset each (Van Aken et al. 2017, (4) to (12)).
/// </summary>
internal sealed class Formulation
{
    private const double Rounding = 1e-6;

    private readonly Problem _problem;
    private readonly Unknowns _unknowns;

    public Formulation(
        Problem problem,
        IReadOnlySet<int> services,
        IReadOnlyList<Requirement> shared,
        Schedule hint,
        bool preferClauses,
        IEnumerable<Decision>? ruledOut = null,
        CancellationToken stop = default)
    {
        _problem = problem;
        List<Requirement> requirements = [.. services.Order().SelectMany(service => problem.OwnOf[service]), .. shared];
        _unknowns = new(problem, Model, services, requirements, hint, ruledOut ?? []);
        foreach (var requirement in requirements)
        {
            stop.ThrowIfCancellationRequested();
            switch (requirement)
            {
                case Ordering ordering:
                    AddOrdering(ordering);
                    break;
                case Capacity capacity:
                    new CapacityRows(problem, Model, _unknowns).Add(capacity, preferClauses);
                    break;
                case Quota quota:
                    AddQuota(quota);
                    break;
            }
        }

        if (problem.IsDated)
        {
            new TightTurns(problem, Model, _unknowns).Add(requirements);
        }

        Model.Objective = LinearExpression.Sum(services.Order().SelectMany(CostTerms));
    }

    public Model Model { get; } = new();

    /// <summary>The decisions about some services that alone cost more than so much.</summary>
    public static IEnumerable<Decision> DearerThan(double most, Problem problem, IEnumerable<int> services) =>
        services.SelectMany(service => problem.ChoicesOf[service])
            .SelectMany(choice => new Decision[] { new(choice), new(choice, false) })
            .Where(decision => problem.Prices.Of(decision) > (most * (1 + Rounding)) + Rounding);

    /// <summary>Its services must be among these.</summary>
    public void Add(Floor floor) =>
        Model.AddAtLeast(LinearExpression.Sum(floor.Services.SelectMany(DecisionTerms)), floor.Least * (1 - Rounding));

    /// <summary>The solver's answer for these services, and <paramref name="others"/> for the rest.</summary>
    public Schedule Read(SolveResult result, Schedule others) => _unknowns.Read(result, others);

    /// <summary>A solver that calls a solution optimal vouches for the gap, even where rounding leaves its bound a hair short.</summary>
    public double BoundFrom(SolveResult result, double gap) =>
        result.Status == Status.Optimal ? Math.Max(result.Bound, Model.Objective.ValueAt(result.Values) * (1 - gap)) : result.Bound;

    private IEnumerable<LinearExpression> CostTerms(int service)
    {
        foreach (var index in _problem.EventsOf[service].Where(index => _problem.Prices.PerSecond[index] > 0))
        {
            yield return _unknowns.Delay(new(index)) * (_problem.Prices.PerSecond[index] * _problem.Unit);
        }

        foreach (var term in DecisionTerms(service))
        {
            yield return term;
        }
    }

    private IEnumerable<LinearExpression> DecisionTerms(int service)
    {
        foreach (var choice in _problem.ChoicesOf[service].Where(choice => _problem.Network.Choices[choice].Services[0] == service))
        {
            if (_problem.Prices.OfAnswers[choice] is var (no, yes) && no + yes > 0)
            {
                yield return (_unknowns.Count(new(choice)) * (yes - no)) + no;
            }
        }
    }

    private void AddQuota(Quota quota)
    {
        var count = LinearExpression.Sum(quota.Decisions.Select(_unknowns.Count));
        var (least, most) = Model.Range(count);
        if (least < quota.AtLeast || most > quota.AtMost)
        {
            Model.AddRow(count, quota.AtLeast, Math.Min(quota.AtMost, quota.Decisions.Length));
        }
    }

    // Runs, dwells, turnarounds and headways: (6), (9) and (17).
    private void AddOrdering(Ordering ordering)
    {
        var reachable = new List<(Order Order, List<LinearExpression> Margins)>();
        foreach (var order in ordering.Orders)
        {
            if (order.Precedences.All(_unknowns.CanHold))
            {
                reachable.Add((order, [.. order.Precedences.Where(_unknowns.CanFail).Select(Margin)]));
            }
        }

        if (reachable.Exists(order => order.Margins.Count == 0) || _unknowns.Literals(ordering.When) is not { } when)
        {
            return;
        }

        if (reachable is [var only])
        {
            only.Margins.ForEach(margin => Model.AddAtLeast(margin, 0, when));
            return;
        }

        List<Literal> ways = [.. when.Select(literal => !literal)];
        foreach (var (order, margins) in reachable)
        {
            var chosen = Model.NewBoolean();
            Model.Hint(chosen, _unknowns.Hint.Holds(ordering.When) && _unknowns.Hint.Holds(order.Precedences));
            margins.ForEach(margin => Model.AddAtLeast(margin, 0, chosen));
            ways.Add(chosen);
        }

        Model.AddClause(ways);
    }

    private LinearExpression Margin(Precedence precedence) =>
        _unknowns.Delay(precedence.After) - _unknowns.Delay(precedence.Before) + (precedence.Slack.Seconds / _problem.Unit);
}
