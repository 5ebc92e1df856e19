namespace Railtakt.Robust;

/// <summary>
/// A bound on the recovery budget of a given timetable that holds for any repair in its order, linear or not: the delays that
/// cannot be avoided when the disturbances that are the worst alone strike together.
/// </summary>
internal sealed class LeastRepair(Order order)
{
    // Above the checker's, by which a cycle may gain a trifle at each round.
    private const double ToleranceSeconds = 0.1;

    private readonly ILookup<int, int> _onward =
        Enumerable.Range(0, order.Graph.Waits.Count).ToLookup(wait => order.Graph.Waits[wait].From);

    /// <summary>Only for a timetable that can be repaired, so that no delay grows for ever.</summary>
    public double Minutes(Budgets budgets, CancellationToken stop)
    {
        var alone =
            from wait in Enumerable.Range(0, order.Graph.Waits.Count).TakeWhile(_ => !stop.IsCancellationRequested)
            let disturbance = order.DisturbanceOn(wait)
            where disturbance is not null
            let extra = (double)order.Setting.Disturbed[disturbance.GetValueOrDefault()].Extra.Seconds
            orderby SecondsLate(new() { [wait] = extra * budgets.Strength(0) }) descending
            select (Wait: wait, Extra: extra);
        var worst = alone.Select((strike, rank) => (strike.Wait, strike.Extra * budgets.Strength(rank)));
        return SecondsLate(worst.ToDictionary()) / 60;
    }

    private double SecondsLate(Dictionary<int, double> extras)
    {
        var late = new Dictionary<int, double>();
        for (var open = new Queue<int>(extras.Keys); open.TryDequeue(out var number);)
        {
            var wait = order.Graph.Waits[number];
            var passed = late.GetValueOrDefault(wait.From) + extras.GetValueOrDefault(number) - wait.Slack;
            if (passed > late.GetValueOrDefault(wait.To) + ToleranceSeconds)
            {
                late[wait.To] = passed;
                foreach (var next in _onward[wait.To])
                {
                    open.Enqueue(next);
                }
            }
        }

        return late.Where(at => order.Setting.Counts(order.Graph, at.Key)).Sum(at => at.Value);
    }
}
