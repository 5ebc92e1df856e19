using Railtakt.Events;
using Railtakt.Optimisation;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Modelling;

/// <summary>The delays and choices of a <see cref="Formulation"/>. Only those that its requirements can move become variables.</summary>
internal sealed class Unknowns
{
    private readonly Dictionary<int, Variable> _delays = [];
    private readonly Dictionary<int, Literal> _answers = [];
    private readonly Dictionary<(Literal, Literal), Literal> _conjunctions = [];
    private readonly Dictionary<int, bool> _foregone;
    private readonly Problem _problem;
    private readonly Model _model;
    private readonly Schedule _basis;
    private readonly IReadOnlySet<int> _services;

    public Unknowns(
        Problem problem,
        Model model,
        IReadOnlySet<int> services,
        IReadOnlyList<Requirement> requirements,
        Schedule hint,
        IEnumerable<Decision> ruledOut)
    {
        _foregone = Foregone.Answers(ruledOut, requirements);
        (_problem, _model, _services, _basis, Hint) = (problem, model, services, problem.Preferred.Clone(), hint);
        foreach (var (choice, answer) in _foregone)
        {
            _basis.Answers[choice] = answer;
        }

        foreach (var (index, most) in Reach(requirements).OrderBy(entry => entry.Key))
        {
            _delays[index] = model.NewInteger(0, most / problem.Unit);
            model.Hint(_delays[index], Math.Min(hint.Delays[index], most) / problem.Unit);
        }
    }

    public Schedule Hint { get; }

    /// <summary>In the problem's unit.</summary>
    public LinearExpression Delay(EventId id) => _delays.TryGetValue(id.Number, out var variable) ? variable : _basis.DelayOf(id) / _problem.Unit;

    public LinearExpression Time(Moment moment) => Delay(moment.Event) + (moment.Planned.Seconds / _problem.Unit);

    public bool CanHold(Precedence precedence) =>
        precedence.Before == precedence.After ? precedence.Slack >= Duration.Zero : Most(precedence.After) + precedence.Slack.Seconds >= _basis.DelayOf(precedence.Before);

    public bool CanFail(Precedence precedence) =>
        precedence.Before != precedence.After && _basis.DelayOf(precedence.After) + precedence.Slack.Seconds < Most(precedence.Before);

    /// <summary>1 if the decision holds, else 0.</summary>
    public LinearExpression Count(Decision decision) => LiteralFor(decision) is { } literal ? literal : _basis.Holds(decision) ? 1 : 0;

    /// <summary>The open part of a condition; null if it cannot hold.</summary>
    public ImmutableArray<Literal>? Literals(ImmutableArray<Decision> all) =>
        CanHold(all) ? [.. all.Select(LiteralFor).OfType<Literal>().Distinct()] : null;

    /// <summary>One literal that holds exactly when all do; null if there are none.</summary>
    public Literal? AllOf(ImmutableArray<Literal> literals) => literals.IsEmpty ? null : literals.Aggregate(Both);

    public Schedule Read(SolveResult result, Schedule others)
    {
        var schedule = others.Clone();
        foreach (var service in _services)
        {
            _problem.Copy(service, _basis, schedule);
        }

        foreach (var (index, variable) in _delays)
        {
            schedule.Delays[index] = (int)Math.Round(result[variable]) * _problem.Unit;
        }

        foreach (var (choice, literal) in _answers)
        {
            schedule.Answers[choice] = result[literal];
        }

        return schedule;
    }

    private bool CanHold(ImmutableArray<Decision> all) => all.All(decision => _basis.Holds(decision) || IsFree(decision));

    private int Most(EventId id) =>
        _delays.TryGetValue(id.Number, out var variable) ? (int)_model.Domains[variable.Index].Upper * _problem.Unit : _basis.DelayOf(id);

    private bool IsFree(Decision decision) =>
        !_foregone.ContainsKey(decision.Index) && _problem.Network.Choices[decision.Index].Services.All(_services.Contains);

    private Literal? LiteralFor(Decision decision)
    {
        if (!IsFree(decision))
        {
            return null;
        }

        if (!_answers.TryGetValue(decision.Index, out var literal))
        {
            literal = _answers[decision.Index] = _model.NewBoolean();
            _model.Hint(literal, Hint.Answers[decision.Index]);
        }

        return decision.Value ? literal : !literal;
    }

    private Literal Both(Literal one, Literal other)
    {
        if (!_conjunctions.TryGetValue((one, other), out var both))
        {
            both = _conjunctions[(one, other)] = _model.NewBoolean();
            _model.AddClause(both, !one, !other);
            _model.AddClause(!both, one);
            _model.AddClause(!both, other);
            _model.Hint(both, _model.Hinted(one) + _model.Hinted(other) > 1.5);
        }

        return both;
    }

    // The most delay that the requirements can force on each event. Lateness has no other use, so the rest stay on time.
    private Dictionary<int, int> Reach(IReadOnlyList<Requirement> requirements)
    {
        var (most, open) = (new Dictionary<int, int>(), new Stack<int>());
        var precedences = requirements.OfType<Ordering>().Where(ordering => CanHold(ordering.When))
            .SelectMany(ordering => ordering.Precedences()).ToLookup(precedence => precedence.Before.Number);
        foreach (var precedence in precedences.SelectMany(group => group))
        {
            Raise(precedence.After, _basis.DelayOf(precedence.Before) - precedence.Slack.Seconds);
        }

        foreach (var stay in requirements.OfType<Capacity>().SelectMany(capacity => capacity.Stays).Where(stay => CanHold(stay.When)))
        {
            Raise(stay.Start.Event, int.MaxValue);
        }

        while (open.TryPop(out var index))
        {
            foreach (var precedence in precedences[index])
            {
                Raise(precedence.After, most[index] - precedence.Slack.Seconds);
            }
        }

        return most;

        void Raise(EventId id, int delay)
        {
            if (Math.Min(delay, _problem.MaxDelays[id.Number]) is var capped && capped > most.GetValueOrDefault(id.Number)
                && _services.Contains(_problem.Network[id].Service))
            {
                most[id.Number] = capped;
                open.Push(id.Number);
            }
        }
    }
}
