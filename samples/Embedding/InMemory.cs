using Railtakt;
using Railtakt.Engine;

namespace Embedding;

/// <summary>Two trains meet at a station with one open platform. Three solvers settle it at the same time, and no file is read.</summary>
internal static class InMemory
{
    public static async Task RunAsync(CancellationToken stop)
    {
        var line = new Infrastructure([new("A"), new("B"), new("C")], [new("A", "B"), new("B", "C")]);
        var east = new Train("East", [At("A", 0, 0), At("B", 10, 12), At("C", 20, 20)]);
        var west = new Train("West", [At("C", 3, 3), At("B", 11, 12), At("A", 22, 22)]);
        var plan = new Plan(line, [east, west]) { Possessions = [new StationPossession("B", OpenPlatforms: 1)] };
        var request = PlanningRequest.FromText("steps: [{ use: ttap, method: whole }]") with { Network = plan, Threads = 1 };

        string[] solvers = ["cp-sat", "scip", "highs"];
        var runs = solvers.Select(solver => Planner.RunAsync(request with { Overrides = [$"solver={solver}"] }, stop: stop));
        foreach (var (solver, result) in solvers.Zip(await Task.WhenAll(runs)))
        {
            Console.WriteLine($"{solver}: West reaches B at {result.Timetable?.Trains[1].Calls[1].Arrival}");
        }

        static Call At(PointId point, int arrival, int departure) => new(point, new(60 * arrival), new(60 * departure));
    }
}
