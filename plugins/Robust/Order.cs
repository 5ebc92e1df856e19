using Railtakt.Core.Periodic;
using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>A valid timetable, of which only the order of the trains and the period offsets are to be kept.</summary>
internal sealed class Order
{
    private readonly int[] _places;
    private readonly Dictionary<int, int> _disturbances;

    /// <param name="setting">The problem.</param>
    /// <param name="timetable">Its times are on the problem's grid, unless they are to stay.</param>
    public Order(Setting setting, Plan timetable)
    {
        (Setting, Graph, Times) = (setting, new(timetable, setting.Rules), setting.Network.TimesIn(timetable));
        _places = [.. setting.Network.Events.Select(Graph.PlaceOf)];
        var ends = setting.Disturbed.Index().ToDictionary(disturbed => Graph.PlaceOf(disturbed.Item.End), disturbed => disturbed.Index);
        _disturbances = Graph.Waits.Index().Where(wait => wait.Item.Kind is ActivityKind.Run or ActivityKind.Dwell && ends.ContainsKey(wait.Item.To)).ToDictionary(wait => wait.Index, wait => ends[wait.Item.To]);
        LongestDelay = setting.Disturbed.Select(disturbed => disturbed.Extra.Seconds).DefaultIfEmpty().Max() / (double)Step;
    }

    public Setting Setting { get; }

    public PrecedenceGraph Graph { get; }

    public int[] Times { get; }

    public int Step => Setting.Network.Grid.Step.Seconds;

    /// <summary>No event need be put off by more than the disturbance itself.</summary>
    public double LongestDelay { get; }

    public int? DisturbanceOn(int wait) => _disturbances.TryGetValue(wait, out var disturbance) ? disturbance : null;

    /// <summary>Adds a shift for each event of the graph, and the nominal constraints on them.</summary>
    public Variable[] NewShifts(Model model, bool isWhole)
    {
        var problem = Setting.Problem;
        Variable[] shifts = [.. Graph.Events.Select(_ => model.NewVariable(new(-problem.Period, problem.Period, isWhole)))];
        foreach (var activity in problem.Activities.Where(activity => activity.Kind != ActivityKind.Headway && Change(activity, shifts).Terms.Length > 0))
        {
            model.AddRow(Change(activity, shifts) + problem.Slack(activity, Times), 0, activity.Span);
        }

        // The waits of the graph stand in for the headways between all pairs.
        foreach (var wait in Enumerable.Range(0, Graph.Waits.Count).Where(wait => Graph.Waits[wait].Kind is ActivityKind.Headway or ActivityKind.Other))
        {
            model.AddAtLeast(Slack(wait, shifts), 0);
        }

        // The activities keep what a rule says of two events, but not its stays by the clock or its time budgets.
        foreach (var link in Graph.RuleLinks.Where(link => link.Least is null))
        {
            model.AddAtLeast(ShiftOf(link.After) - ShiftOf(link.Before), -(double)link.Spare / Step);
        }

        return shifts;

        LinearExpression ShiftOf(CallEvent? at) => at is { } own ? (LinearExpression)shifts[Graph.PlaceOf(own)] : 0;
    }

    public LinearExpression Slack(int wait, Variable[] shifts) => (LinearExpression)shifts[Graph.Waits[wait].To] - shifts[Graph.Waits[wait].From] + ((double)Graph.Waits[wait].Slack / Step);

    /// <summary>The objective in steps, but for a constant.</summary>
    public LinearExpression Cost(Model model, Variable[] shifts) => Setting.Closeness?.Cost(model, Times, at => Move(at, shifts))
        ?? LinearExpression.Sum(Setting.Problem.Activities.Where(activity => activity.Weight != 0).Select(activity => Change(activity, shifts) * (activity.Weight / Step)));

    public int[] Shifted(int[] shifts) => [.. Times.Select((time, at) => at < _places.Length ? Setting.Problem.Wrap(time + shifts[_places[at]]) : time)];

    /// <summary>The platforms' successions once the events have shifted.</summary>
    public ImmutableArray<Succession> Successions(int[] shifts) =>
    [
        .. Graph.Successions.Zip(Graph.Waits.Where(wait => wait.Kind == ActivityKind.Other), (succession, wait) => succession with { Gap = succession.Gap + new Duration(Step * (shifts[wait.To] - shifts[wait.From])) }),
    ];

    private LinearExpression Change(PeriodicActivity activity, Variable[] shifts) => Move(activity.To, shifts) - Move(activity.From, shifts);

    // The clock is the one event of the problem that has no place in the graph.
    private LinearExpression Move(int at, Variable[] shifts) => at < _places.Length ? (LinearExpression)shifts[_places[at]] : 0;
}
