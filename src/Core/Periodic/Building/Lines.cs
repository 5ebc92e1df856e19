namespace Railtakt.Core.Periodic.Building;

/// <summary>Which trains repeat each other.</summary>
internal static class Lines
{
    /// <summary>Each two or more trains of one line with the same route and stops, in the order in which they leave within the period.</summary>
    public static IEnumerable<List<Train>> Repetitions(this Plan plan) =>
        from line in plan.Trains.Where(train => train.Line.Length > 0).GroupBy(train => (train.Line, string.Join('\n', train.Calls.Select(call => (call.Point, call.Stops)))))
        where line.Count() > 1
        select line.OrderBy(train => train.Calls[0].Departure.Within(plan.Period)).ToList();
}
