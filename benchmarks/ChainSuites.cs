using System.Text.Json.Nodes;

namespace Railtakt.Benchmarks;

/// <summary>All steps together, and each under the same limits.</summary>
internal static class ChainSuites
{
    private const int LimitSeconds = 5;
    private const int InterruptSeconds = 3;
    private const string RobustAtAlkmaar = "{ use: robust, disturbances: { at: Amr, runs: 1min } }";

    public static void Shipped(Bench bench) => Chain(bench, "scenarios/chain.yaml");

    public static void National(Bench bench) => Chain(
        bench, $"{Bench.Data}/netherlands/case-1.yaml", "--time-limit", "4min", "--set", $"steps=[spot, pot, {RobustAtAlkmaar}, stability, ttap, {{ use: delay-management, horizon: 2h }}]");

    public static void Limits()
    {
        var (dutch, utrecht) = (DesignSuites.Weekday, UtrechtCut.Write());
        Bench.Header("step", "input", $"with a limit of {LimitSeconds} s", "status", "cores busy", "after Ctrl-C", "status");
        foreach (var (step, input, network, options) in new (string, string, string, string?)[]
        {
            ("ttap", "case-2", $"{Bench.Data}/netherlands/case-2.yaml", null),
            ("pesp", "R4L4", $"{Bench.Data}/pesplib/R4L4.txt", null),
            ("spot", "Dutch", dutch, null),
            ("pot", "Dutch", dutch, null),
            ("resolve-conflicts", "Dutch", dutch, "{ use: resolve-conflicts, from_given_times: no }"),
            ("robust", "Dutch", dutch, RobustAtAlkmaar),
            ("fpesp", "Kerenzerberg", "scenarios/kerenzerberg.yaml", null),
            ("stability", "Dutch", dutch, null),
            ("delay-management", "Utrecht", utrecht, null),
            ("dispatch", "nor4_small_1", $"{Bench.Data}/displib/nor4_small_1.json", null),
        })
        {
            string[] run = ["run", network.EndsWith(".yaml", StringComparison.Ordinal) ? network : Bench.Scenario(network, options ?? step), "--out", $"{Bench.Scratch}/results/limits", "--json"];
            var limited = Execution.Of(Bench.Program, [.. run, "--time-limit", $"{LimitSeconds}s", "--threads", "1"]);
            var stopped = Execution.Of(Bench.Program, [.. run, "--time-limit", "10min"], InterruptSeconds);
            Bench.Row(step, input, $"{limited.Seconds:0.0} s", StatusOf(limited), $"{limited.ProcessorSeconds / limited.Seconds:0.0}",
                stopped.Seconds < InterruptSeconds ? "ended before" : $"{stopped.Seconds - InterruptSeconds:0.0} s", StatusOf(stopped));
        }
    }

    private static void Chain(Bench bench, string scenario, params string[] flags)
    {
        var result = $"{Bench.Scratch}/results/chain";
        var run = bench.Time(["run", scenario, "--out", result, "--json", .. flags]);
        Bench.Header("step", "status", "objective", "time", "outside checker");
        foreach (var step in run.Summary["steps"]?.AsArray() ?? [])
        {
            string[]? judged = $"{step?["use"]}" switch
            {
                "pot" or "robust" => [$"{result}/after-{step?["use"]}"],
                "ttap" => [result, AsPossessed($"{result}/after-robust", scenario)],
                _ => null,
            };
            var verdict = judged is null ? "" : Execution.Of("python3", [$"{Bench.Tools}/check_network.py", .. judged]).Status == 0 ? "passes" : "FAILS";
            Bench.Row(step?["use"], step?["status"], $"{(double?)step?["objective"]:#,0.#}", $"{(double?)step?["seconds"]:0.0} s", verdict);
        }

        Bench.Row("whole run", run.Summary["status"], "", $"{run.WallSeconds:0.0} s", "");
    }

    private static string StatusOf(Execution run) => run.Output.Length == 0 ? $"exit {run.Status}" : $"{JsonNode.Parse(run.Output)?["status"]}".Replace('_', ' ');

    // The outside checker compares an adjustment with the network that its scenario names.
    private static string AsPossessed(string planned, string possessed)
    {
        var scenario = Bench.Scenario(planned, "{ use: ttap }");
        File.AppendAllLines(scenario, File.ReadLines(possessed).SkipWhile(line => line != "possessions:").TakeWhile(line => line != "steps:"));
        return scenario;
    }
}
