using System.Text.Json.Nodes;

namespace Railtakt.Benchmarks;

/// <summary>Both objectives on the Dutch model, judged by the outside measure of harm.</summary>
internal static class PassengerSuite
{
    private const string Netherlands = $"{Bench.Data}/netherlands";
    private const int Seconds = 20;

    private static readonly string[] Named = ["case-1", "case-2", "case-3", "leiden", "delft", "single-track"];

    public static void Run(Bench bench)
    {
        Bench.Header("scenario", "harm with `trains`", "with `passengers`", "less", "first valid", "diverted", "stations without trains",
            "without loop", "unbalanced", "memory", "outside checker");
        foreach (var name in Named)
        {
            Compare(bench, name, $"{Netherlands}/{name}.yaml");
        }

        for (var seed = 1; seed <= 3; seed++)
        {
            Compare(bench, $"drawn {seed}", DrawnScenario.Write($"{Netherlands}/weekday", seed));
        }
    }

    private static void Compare(Bench bench, string name, string scenario)
    {
        bench.Run(scenario, Seconds, "--set", "steps.0.objective=trains");
        var byTrains = Harm(bench);
        var run = bench.Run(scenario, Seconds, "--set", "steps.0.objective=passengers");
        var harm = Harm(bench);
        Bench.Row(name, $"{byTrains:N0}", $"{harm:N0}", $"{100 * (1 - (harm / byTrains)):0}%", run.TimeToValid, run["diverted"],
            run["stations_without_trains"], run.WithoutLoop, run.Unbalanced, $"{run.PeakMegabytes:0} MB", run.Verdict);
    }

    private static double Harm(Bench bench)
    {
        string[] arguments = [$"{Bench.Tools}/passenger_harm.mjs", $"{Netherlands}/weekday", bench.LastResult.FullName];
        return (double?)JsonNode.Parse(Execution.Of("node", arguments).Output)?["harm_min"] ?? double.NaN;
    }
}
