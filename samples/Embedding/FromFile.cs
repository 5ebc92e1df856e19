using Railtakt;
using Railtakt.Engine;

namespace Embedding;

/// <summary>Runs a scenario's file, and writes the result folder.</summary>
internal static class FromFile
{
    public static async Task RunAsync(string scenario, string folder, CancellationToken stop)
    {
        var request = PlanningRequest.FromFile(scenario) with { TimeLimit = Duration.Minutes(1) };
        var result = await Planner.RunAsync(request, now => Console.WriteLine($"{now.Step}: best {now.Best}"), stop);
        Console.WriteLine($"{result.Status}: {result.Timetable?.Trains.Length} trains, cost {result.Objective}");
        foreach (var note in result.WriteTo(folder))
        {
            Console.WriteLine(note);
        }
    }
}
