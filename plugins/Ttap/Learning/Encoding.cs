using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Learning;

/// <summary>States a question in an engine's literals and events, and reads the answer back.</summary>
internal sealed class Encoding
{
    private const int Falsehood = Assignment.Truth ^ 1;

    private readonly Question _question;
    private readonly Engine _engine;
    private readonly Dictionary<int, int> _events = [];
    private readonly Dictionary<int, int> _choices = [];
    private readonly Dictionary<(int, int), int> _conjunctions = [];
    private readonly Dictionary<Timing.Link, int> _partings = [];
    private readonly List<int> _hinted = [];

    public Encoding(Question question, List<Purse> purses, Engine engine)
    {
        (_question, _engine) = (question, engine);
        var rows = question.AllRows.ToList();
        foreach (var (place, purse) in purses.Index())
        {
            AddPrices(purse.Shares, place);
        }

        // Most rows turn out to be for trains that end early, which the cutoff may rule out.
        engine.Account.Update();
        engine.Account.RuleOut(question.Cutoff);
        rows.OfType<Quota>().ToList().ForEach(AddQuota);
        engine.ConcludeFromClauses();

        var orderings = rows.OfType<Ordering>().Where(ordering => ordering.When.All(CanHold)).ToList();
        var plain = orderings.FindAll(ordering => ordering.Orders.Length == 1);
        plain.ForEach(AddPlain);
        AddInAnyCase(plain);
        engine.Timing.TightenLimits();
        orderings.FindAll(ordering => ordering.Orders.Length != 1).ForEach(AddAlternatives);
        Stations = [.. rows.OfType<Capacity>().Select(ToStation)];
        foreach (var (place, _) in purses.Index().Where(purse => purse.Item.Step > 0))
        {
            AddLadder(place);
        }
    }

    public List<Station> Stations { get; }

    /// <summary>That some stay of a crowd is absent, or ends before another begins.</summary>
    public int[] Parting(List<(Station.Stay Stay, int Shift)> crowd)
    {
        var ways = new SortedSet<int>(crowd.Select(member => member.Stay.Present ^ 1));
        foreach (var first in crowd)
        {
            foreach (var second in crowd.Where(second => second != first || first.Stay.CanBeEmpty))
            {
                var slack = second.Stay.PlannedStart + second.Shift - first.Stay.PlannedEnd - first.Shift;
                var link = new Timing.Link(first.Stay.End, second.Stay.Start, slack, Assignment.Truth);
                if (!_partings.TryGetValue(link, out var literal))
                {
                    literal = _partings[link] = _engine.Timing.CanHold(link) ? NewOrder([link]) : Falsehood;
                }

                ways.Add(literal);
            }
        }

        ways.Remove(Falsehood);
        return [.. ways];
    }

    /// <summary>The engine's schedule for the free services, and the basis for the rest.</summary>
    public Schedule Read()
    {
        var schedule = _question.Basis.Clone();
        foreach (var index in _question.Services.SelectMany(service => _question.Problem.EventsOf[service]))
        {
            schedule.Delays[index] = _events.TryGetValue(index, out var local) ? _engine.Timing.At(local).Delay : 0;
        }

        foreach (var (choice, literal) in _choices)
        {
            schedule.Answers[choice] = _engine.Assignment.IsTrue(literal);
        }

        return schedule;
    }

    private void AddPrices(Shares shares, int purse)
    {
        var perSecond = _question.Problem.Prices.PerSecond;
        foreach (var index in shares.Events.Where(index => perSecond[index] > 0).Order())
        {
            _engine.Spending.PriceEvent(EventFor(new(index)), perSecond[index], purse);
        }

        foreach (var (decision, amount) in shares.Decisions.Where(share => share.Value > 0).OrderBy(share => share.Key.Index))
        {
            _engine.Spending.PriceLiteral(LiteralFor(decision), amount, purse);
        }
    }

    private void AddLadder(int purse)
    {
        int[] rungs = [.. Enumerable.Range(0, Purse.Rungs).Select(_ => _engine.NewLiteral(isOrder: false, hint: false))];
        foreach (var (below, above) in rungs.Zip(rungs.Skip(1)))
        {
            _engine.RequireAtLeast(1, [above ^ 1, below]);
        }

        _engine.Account.AddLadder(purse, rungs);
    }

    private void AddQuota(Quota quota)
    {
        var literals = quota.Decisions.Select(LiteralFor).ToList();
        if (quota.AtLeast > 0)
        {
            _engine.RequireAtLeast(quota.AtLeast, literals);
        }

        if (quota.AtMost < literals.Count)
        {
            _engine.RequireAtLeast(literals.Count - quota.AtMost, literals.ConvertAll(literal => literal ^ 1));
        }
    }

    private void AddPlain(Ordering ordering)
    {
        var literal = AllOf(ordering.When);
        foreach (var precedence in ordering.Orders[0].Precedences)
        {
            _engine.Timing.Add(LinkFor(precedence) with { Literal = literal });
        }
    }

    // A freight train's running time depends on its stops. The loosest of the cases holds before those are decided.
    private void AddInAnyCase(List<Ordering> plain)
    {
        var cases = plain.Where(ordering => ordering.When.Length > 1)
            .SelectMany(ordering => ordering.Orders[0].Precedences, (ordering, precedence) => (ordering.When, Precedence: precedence))
            .GroupBy(entry => (Always: entry.When[0], entry.Precedence.Before, entry.Precedence.After));
        foreach (var alike in cases.Where(alike => alike.Count() > 1))
        {
            var varying = alike.SelectMany(entry => entry.When.Skip(1)).Select(decision => decision.Index).Distinct().ToList();
            if (varying.Count <= 2 && Enumerable.Range(0, 1 << varying.Count).All(bits => alike.Any(entry =>
                entry.When.Skip(1).All(decision => decision.Value == ((bits >> varying.IndexOf(decision.Index)) % 2 == 1)))))
            {
                var loosest = alike.Select(entry => entry.Precedence).MaxBy(precedence => precedence.Slack);
                _engine.Timing.Add(LinkFor(loosest) with { Literal = LiteralFor(alike.Key.Always) });
            }
        }
    }

    private void AddAlternatives(Ordering ordering)
    {
        var timing = _engine.Timing;
        var reachable = ordering.Orders.Select(order => order.Precedences.Select(LinkFor).ToList())
            .Where(links => links.TrueForAll(timing.CanHold)).Select(links => links.FindAll(timing.CanFail)).ToList();
        if (reachable.Exists(links => links.Count == 0))
        {
            return;
        }

        if (reachable is [var only])
        {
            var literal = AllOf(ordering.When);
            only.ForEach(link => timing.Add(link with { Literal = literal }));
            return;
        }

        var escapes = ordering.When.Select(decision => LiteralFor(!decision)).Distinct();
        _engine.RequireOne([.. escapes.Where(literal => !_engine.Assignment.IsFalse(literal)), .. reachable.Select(NewOrder)]);
    }

    private Station ToStation(Capacity capacity)
    {
        var stays = from stay in capacity.Stays
                    where stay.When.All(CanHold)
                    select new Station.Stay(
                        AllOf(stay.When),
                        EventFor(stay.Start.Event),
                        stay.Start.Planned.Seconds,
                        EventFor(stay.End.Event),
                        stay.End.Planned.Seconds,
                        CanBeEmpty: stay.Shortest <= Duration.Zero);
        Station.Stay[] possible = [.. stays];
        var lingering = new Lingering(_engine, EventFor(EventId.Clock), possible);
        return new(_engine.Assignment, _engine.Timing, capacity.Limit, _question.Problem.Period.Seconds, possible, lingering);
    }

    private int NewOrder(List<Timing.Link> links)
    {
        var literal = _engine.NewLiteral(isOrder: true, links.TrueForAll(link => _hinted[link.Before] - link.Slack <= _hinted[link.After]));
        links.ForEach(link => _engine.Timing.Add(link with { Literal = literal }));
        return literal;
    }

    private bool CanHold(Decision decision) => !_engine.Assignment.IsFalse(LiteralFor(decision));

    private int AllOf(ImmutableArray<Decision> decisions)
    {
        var (all, hint) = (Assignment.Truth, true);
        foreach (var decision in decisions)
        {
            var literal = LiteralFor(decision);
            if (literal != all && !_engine.Assignment.IsTrue(literal))
            {
                hint &= _question.Hint.Holds(decision);
                all = all == Assignment.Truth ? literal : Both(all, literal, hint);
            }
        }

        return all;
    }

    private int Both(int one, int other, bool hint)
    {
        if (!_conjunctions.TryGetValue((one, other), out var both))
        {
            both = _conjunctions[(one, other)] = _engine.NewLiteral(isOrder: false, hint);
            _engine.RequireAtLeast(1, [both, one ^ 1, other ^ 1]);
            _engine.RequireAtLeast(1, [both ^ 1, one]);
            _engine.RequireAtLeast(1, [both ^ 1, other]);
        }

        return both;
    }

    private int LiteralFor(Decision decision)
    {
        if (!_choices.TryGetValue(decision.Index, out var literal))
        {
            literal = _choices[decision.Index] = _question.Problem.Network.Choices[decision.Index].Services.All(_question.Services.Contains)
                ? _engine.NewLiteral(isOrder: false, _question.Hint.Answers[decision.Index])
                : _question.Basis.Answers[decision.Index] ? Assignment.Truth : Falsehood;
        }

        return decision.Value ? literal : literal ^ 1;
    }

    private Timing.Link LinkFor(Precedence precedence) =>
        new(EventFor(precedence.Before), EventFor(precedence.After), precedence.Slack.Seconds, Assignment.Truth);

    private int EventFor(EventId id)
    {
        if (!_events.TryGetValue(id.Number, out var local))
        {
            var (problem, fixedAt) = (_question.Problem, _question.Basis.DelayOf(id));
            local = _events[id.Number] = id != EventId.Clock && _question.Services.Contains(problem.Network[id].Service)
                ? _engine.Timing.NewEvent(0, problem.MaxDelays[id.Number])
                : _engine.Timing.NewEvent(fixedAt, fixedAt);
            _hinted.Add(_question.Hint.DelayOf(id));
        }

        return local;
    }
}
