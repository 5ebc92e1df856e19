namespace Railtakt.Benchmarks;

internal static class PossessionSuites
{
    private const string Netherlands = $"{Bench.Data}/netherlands";

    private static readonly string[] Whole = ["--set", "steps.0.method=whole"];

    // What Van Aken et al. (2017) settle before optimising, with their weights.
    private static readonly string[] Fixed =
    [
        .. new[] { "short_turning=fixed", "turnarounds=mixed", "longer_stops=no", "freight.routes=0", "load_share=0%" }.SelectMany(option => new[] { "--set", $"steps.0.{option}" }),
    ];

    public static void Speed(Bench bench)
    {
        Bench.Header("scenario", "method", "first valid", "0.1% gap", "whole run", "final gap", "cancelled", "delay, s", "lost train-km", "memory", "outside checker");
        foreach (var name in new[] { "case-1", "case-2", "case-3" })
        {
            foreach (var (method, flags) in new[] { ("lazy", []), ("whole", Whole) })
            {
                var run = bench.Run($"{Netherlands}/{name}.yaml", 45, [.. Fixed, .. flags]);
                Bench.Row(name, method, run.TimeToValid, run.TimeToGap, $"{run.WallSeconds:0.0} s", run.Gap,
                    run["cancelled"], $"{run["delay_s"]:N0}", $"{run["lost_train_km"]:N0}", $"{run.PeakMegabytes:0} MB", run.Verdict);
            }
        }
    }

    public static void Quality(Bench bench)
    {
        Bench.Header("scenario", "options", "first valid", "whole run", "final gap", "cancelled", "turned early", "rerouted", "delay, s", "lost train-km", "memory", "outside checker");
        foreach (var (name, seconds) in new[] { ("case-1", 30), ("case-2", 30), ("case-3", 30), ("single-track", 30), ("leiden", 30), ("delft", 10) })
        {
            // The three cases' baselines are in the speed table.
            foreach (var (options, flags) in new[] { ("default", []), ("fixed", Fixed) }.Take(name.StartsWith("case", StringComparison.Ordinal) ? 1 : 2))
            {
                var run = bench.Run($"{Netherlands}/{name}.yaml", seconds, flags);
                Bench.Row(name, options, run.TimeToValid, $"{run.WallSeconds:0.0} s", run.Gap, run["cancelled"], run["turned_early"], run["rerouted"],
                    $"{run["delay_s"]:N0}", $"{run["lost_train_km"]:N0}", $"{run.PeakMegabytes:0} MB", run.Verdict);
            }
        }
    }

    public static void Aggregation(Bench bench)
    {
        Bench.Header("passes", "events", "requirements", "delay, s", "lazy, whole run", "whole, whole run", "outside checker");
        foreach (var passes in new[] { "", "merge-through-events, drop-headways", "merge-through-events, remove-points, drop-headways" })
        {
            string[] flags = [.. Fixed, "--set", $"steps.0.aggregation=[{passes}]"];
            var (lazy, whole) = (bench.Run($"{Netherlands}/case-3.yaml", 45, flags), bench.Run($"{Netherlands}/case-3.yaml", 45, [.. flags, .. Whole]));
            Bench.Row(passes.Length == 0 ? "none" : passes, $"{lazy["model_events"]:N0}", $"{lazy["model_requirements"]:N0}", $"{lazy["delay_s"]:N0}",
                $"{lazy.WallSeconds:0.0} s", $"{whole.WallSeconds:0.0} s", whole.IsAccepted ? lazy.Verdict : whole.Verdict);
        }
    }

    public static void Drawn(Bench bench)
    {
        Bench.Header("seed", "0.1% gap, lazy", "0.1% gap, whole", "lost train-km", "outside checker");
        for (var seed = 1; seed <= 6; seed++)
        {
            var scenario = DrawnScenario.Write($"{Netherlands}/weekday", seed);
            Measurement[] runs = [bench.Run(scenario, 20, Fixed), bench.Run(scenario, 20, [.. Fixed, .. Whole])];
            var verdict = runs.MinBy(run => (run.IsAccepted, -run.MissingTurnarounds))?.Verdict;
            Bench.Row(seed, runs[0].TimeToGap, runs[1].TimeToGap, $"{runs[0]["lost_train_km"]:N0}", verdict);
        }
    }
}
