using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Search;
using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>
/// The objective where the given timetable is worth keeping: the weighted minutes by which runs and stops get longer or shorter and
/// events move, and the connections that passengers lose. A stop that waits for a connection is thus a supplement that is already paid for.
/// </summary>
internal sealed class Closeness
{
    // In minutes of supplement.
    private const double LostConnection = 10;

    private readonly PeriodicProblem _problem;
    private readonly int[] _given;
    private readonly double _shiftWeight;
    private readonly int _step;
    private readonly ImmutableArray<int> _stops;
    private readonly ImmutableArray<PeriodicActivity> _connections;

    public Closeness(Design design, int[] given, Perception perception, double shiftWeight)
    {
        var network = design.Trains ?? throw new ArgumentException("The plan has no trains.", nameof(design));
        (_problem, _given, _shiftWeight, _step) = (design.Problem, given, shiftWeight, network.Grid.Step.Seconds);
        _stops = [.. Enumerable.Range(0, network.Events.Length).Where(at => network.CallOf(at).Stops)];
        _connections = Connections.InUse(design, given, perception);
    }

    public int ConnectionsInUse => _connections.Length;

    private IEnumerable<PeriodicActivity> Weighted => _problem.Activities.Where(activity => activity.Weight != 0);

    public int LostConnections(int[] times) => _connections.Count(connection => Spare(connection, times) < 0);

    public double LargestShiftMinutes(int[] times) => _stops.Select(at => Math.Abs(Shift(at, times))).DefaultIfEmpty().Max() * _step / 60.0;

    /// <summary>In minutes.</summary>
    public double Cost(int[] times) => (Weighted.Sum(activity => activity.Weight * Math.Abs(Change(activity, times))) / 60)
        + (_shiftWeight * _stops.Sum(at => Math.Abs(Shift(at, times))) * _step / 60) + (LostConnection * LostConnections(times));

    /// <summary>The same in steps, for events that move on from some times. A connection that still holds there costs the more, the more it is missed by.</summary>
    public LinearExpression Cost(Model model, int[] times, Func<int, LinearExpression> move)
    {
        return LinearExpression.Sum(
        [
            .. Weighted.Select(activity => Size(move(activity.To) - move(activity.From) + Change(activity, times)) * (activity.Weight / _step)),
            .. _stops.Select(at => Size(move(at) + Shift(at, times)) * _shiftWeight),
            .. from connection in _connections
               where Spare(connection, times) >= 0
               select Excess(move(connection.From) - move(connection.To) - Spare(connection, times)) * (LostConnection * 60 / _step),
        ]);

        LinearExpression Size(LinearExpression value) => (Excess(value) * 2) - value;

        LinearExpression Excess(LinearExpression value)
        {
            var excess = model.NewContinuous(0, Math.Max(model.Range(value).Most, 0));
            model.AddAtLeast(excess - value, 0);
            return excess;
        }
    }

    /// <summary>Prices that draw annealed trains to their given distances from each other, in a problem on the same events with steps of so many seconds.</summary>
    public IEnumerable<CostTerm> Prices(PeriodicProblem problem, int step)
    {
        var distance = new Shape(problem.Period, difference => Math.Min(difference, problem.Period - difference));
        return
        [
            .. problem.Activities.Where(activity => activity.Weight != 0).Select(activity => Price(activity, activity.Weight)),
            .. problem.Activities.Where(activity => activity.Kind is ActivityKind.Headway or ActivityKind.Crossing).Select(activity => Price(activity, _shiftWeight * step)),
            .. _connections.Select(connection => Price(connection, step)),
        ];

        CostTerm Price(PeriodicActivity activity, double weight) => new(activity.From, activity.To, distance, _problem.Wrap(_given[activity.To] - _given[activity.From]) * _step / step, weight);
    }

    /// <summary>The same timetable, turned round the clock so that the most events have their given time.</summary>
    public int[] Aligned(int[] times)
    {
        var turn = _stops.Select(at => Shift(at, times)).DefaultIfEmpty().CountBy(shift => shift).MaxBy(same => same.Value).Key;
        return Array.ConvertAll(times, time => _problem.Wrap(time - turn));
    }

    // The shorter way round the clock.
    private int Shift(int at, int[] times) => _problem.Wrap(times[at] - _given[at] + (_problem.Period / 2)) - (_problem.Period / 2);

    private int Change(PeriodicActivity activity, int[] times) => _problem.Slack(activity, times) - _problem.Slack(activity, _given);

    private int Spare(PeriodicActivity connection, int[] times) => _problem.Slack(connection, _given) + Shift(connection.To, times) - Shift(connection.From, times);
}
