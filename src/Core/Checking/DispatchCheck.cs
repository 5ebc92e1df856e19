using Railtakt.Dispatching;

namespace Railtakt.Core.Checking;

/// <summary>Plays a DISPLIB solution through, start by start.</summary>
internal static class DispatchCheck
{
    public static IEnumerable<Conflict> Find(DispatchProblem problem)
    {
        var (current, now) = (new OperationStart?[problem.Trains.Length], long.MinValue);
        var holds = new Dictionary<string, Dictionary<int, (bool IsInUse, long Until)>>();
        foreach (var start in problem.Starts)
        {
            var (time, train, index) = start;
            var operation = problem.Trains[train][index];
            if (time < now || time < operation.Earliest || time > operation.Latest)
            {
                yield return Fault(start, "starts out of order, or outside its time window");
            }

            var before = current[train] is { } last ? problem.Trains[train][last.Operation] : null;
            if (before is null ? index != 0 : !before.Successors.Contains(index) || time < current[train]?.Time + before.MinDuration)
            {
                yield return Fault(start, "does not follow the train's previous operation, or follows too soon");
            }

            foreach (var (resource, release) in before?.Resources ?? [])
            {
                holds[resource][train] = (false, Math.Max(holds[resource][train].Until, time + release));
            }

            foreach (var (resource, _) in operation.Resources)
            {
                holds.TryAdd(resource, []);
                foreach (var other in holds[resource].Where(hold => hold.Key != train && (hold.Value.IsInUse || hold.Value.Until > time)))
                {
                    yield return Fault(start, $"takes {resource} while train {other.Key} has it");
                }

                holds[resource][train] = (true, holds[resource].GetValueOrDefault(train).Until);
            }

            (current[train], now) = (start, time);
        }

        foreach (var (train, last) in current.Index().Where(train => train.Item?.Operation != problem.Trains[train.Index].Length - 1))
        {
            yield return Fault(last ?? new(0, train, 0), "is as far as the train gets");
        }
    }

    private static Conflict Fault(OperationStart start, string message) =>
        new("dispatch", $"train {start.Train}", new((int)Math.Min(start.Time, int.MaxValue)), [], $"operation {start.Operation} {message}");
}
