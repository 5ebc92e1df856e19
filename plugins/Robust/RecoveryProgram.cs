using Railtakt.Optimisation;

namespace Railtakt.Robust;

/// <summary>
/// The model (6.18) of Polinder (2020) for one order of the trains. With the period offsets fixed it is a linear program in the
/// events' shifts and the rule's delays, all in steps. It is stated anew for each round of cuts.
/// </summary>
internal sealed class RecoveryProgram
{
    // Vertices often lie at halves, where the solver's noise would round two shifts apart.
    private const double AlmostHalf = 0.4937;

    private readonly Order _order;
    private readonly Budgets _budgets;
    private readonly Variable[] _shifts;
    private readonly Dictionary<int, Variable>[] _delays;

    /// <param name="order">The timetable whose order is kept.</param>
    /// <param name="budgets">With an infinite beta, the budget is minimised.</param>
    /// <param name="reach">By disturbance, the events that it may put off.</param>
    /// <param name="isWhole">Whether the shifts are whole steps.</param>
    /// <param name="settled">The shifts, where they are no longer to be chosen.</param>
    public RecoveryProgram(Order order, Budgets budgets, List<int>[] reach, bool isWhole, int[]? settled)
    {
        (_order, _budgets) = (order, budgets);
        _shifts = settled is null ? order.NewShifts(Model, isWhole) : Array.ConvertAll(settled, shift => Model.NewContinuous(shift, shift));
        _delays = [.. order.Graph.Events.Select(_ => new Dictionary<int, Variable>())];
        foreach (var (disturbance, events) in reach.Index())
        {
            events.ForEach(at => _delays[at][disturbance] = Model.NewContinuous(0, order.LongestDelay));
        }

        // (6.17). Of timetables that are equally efficient, the one with the smaller delays wins.
        var recovery = WorstCase(reach.Select((events, disturbance) => LinearExpression.Sum(events.Where(at => order.Setting.Counts(order.Graph, at)).Select(at => (LinearExpression)_delays[at][disturbance]))));
        var tidiness = LinearExpression.Sum(_delays.SelectMany(delays => delays.Values).Select(delay => (LinearExpression)delay)) * (1e-4 / Math.Max(reach.Length, 1));
        Model.Objective = (budgets.SeeksBeta ? recovery : order.Cost(Model, _shifts)) + tidiness;
        if (!budgets.SeeksBeta)
        {
            Model.AddAtMost(recovery, budgets.BetaSeconds / order.Step);
        }
    }

    public Model Model { get; } = new();

    /// <summary>(6.18d) and (6.18e) for one disturbance vector.</summary>
    public void AddCut(int wait, Dictionary<int, double> strengths) =>
        Model.AddAtLeast(_order.Slack(wait, _shifts) - LinearExpression.Sum(Terms(wait).Select(term => term.Need * strengths.GetValueOrDefault(term.Disturbance))), 0);

    /// <summary>The same for all of them at once, by appendix 6.A.</summary>
    public void AddDual(int wait) => Model.AddAtLeast(_order.Slack(wait, _shifts) - WorstCase(Terms(wait).Select(term => term.Need)), 0);

    /// <summary>What each disturbance at full strength takes of a wait's slack. Those that only put off its end are harmless.</summary>
    public IEnumerable<(int Disturbance, LinearExpression Need)> Terms(int wait)
    {
        var (from, to, own) = (_order.Graph.Waits[wait].From, _order.Graph.Waits[wait].To, _order.DisturbanceOn(wait));
        return _delays[from].Keys.Concat(own is { } disturbed ? [disturbed] : []).Distinct().Select(disturbance =>
            (disturbance, Delay(from, disturbance) - Delay(to, disturbance) + (disturbance == own ? (double)_order.Setting.Disturbed[disturbance].Extra.Seconds / _order.Step : 0)));
    }

    public double Slack(int wait, SolveResult solution) => _order.Slack(wait, _shifts).ValueAt(solution.Values);

    /// <summary>Rounding all shifts alike keeps every whole bound on their differences.</summary>
    public int[] RoundedShifts(SolveResult solution) => Array.ConvertAll(_shifts, shift => (int)Math.Floor(solution[shift] + AlmostHalf));

    /// <summary>By disturbance, the seconds by which events are put off.</summary>
    public ImmutableArray<Disturbance> Rule(SolveResult solution)
    {
        var delays = _delays.SelectMany((entries, at) => entries.Select(entry => (Disturbance: entry.Key, Event: _order.Graph.Events[at], Seconds: solution[entry.Value] * _order.Step)))
            .Where(delay => delay.Seconds > 1e-6).ToLookup(delay => delay.Disturbance, delay => KeyValuePair.Create(delay.Event, delay.Seconds));
        return [.. _order.Setting.Disturbed.Select((disturbed, number) => new Disturbance(disturbed.End, disturbed.Extra, delays[number].ToImmutableDictionary()))];
    }

    private LinearExpression Delay(int at, int disturbance) => _delays[at].TryGetValue(disturbance, out var delay) ? delay : 0;

    // Where alpha covers all the terms, its own multiplier is zero.
    private LinearExpression WorstCase(IEnumerable<LinearExpression> all)
    {
        var terms = all.ToList();
        var most = terms.Select(term => Model.Range(term).Most).Append(0).Max();
        LinearExpression level = terms.Count <= _budgets.Alpha ? 0 : (LinearExpression)Model.NewContinuous(0, most);
        var excesses = terms.ConvertAll(_ => (LinearExpression)Model.NewContinuous(0, most));
        foreach (var (term, excess) in terms.Zip(excesses))
        {
            Model.AddAtLeast(level + excess - term, 0);
        }

        return (level * _budgets.Alpha) + LinearExpression.Sum(excesses);
    }
}
