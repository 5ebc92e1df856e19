namespace Railtakt.Benchmarks;

internal static class PossessionSuites
{
    private const string Netherlands = $"{Bench.Data}/netherlands";

    private static readonly string[] Whole = ["--set", "steps.0.method=whole"];

    public static void NamedCases(Bench bench)
    {
        Bench.Header("scenario", "method", "first valid", "0.1% gap", "whole run", "final gap", "cancelled", "delay, s", "lost train-km", "memory", "outside checker");
        foreach (var name in new[] { "case-1", "case-2", "case-3" })
        {
            foreach (var (method, flags) in new[] { ("lazy", []), ("whole", Whole) })
            {
                var run = bench.Run($"{Netherlands}/{name}.yaml", 45, flags);
                Bench.Row(name, method, $"{run["seconds_to_valid"]:0.00} s", run.TimeToGap, $"{run.WallSeconds:0.0} s", run.Gap,
                    run["cancelled"], $"{run["delay_s"]:N0}", $"{run["lost_train_km"]:N0}", $"{run.PeakMegabytes:0} MB", run.Verdict);
            }
        }
    }

    public static void Aggregation(Bench bench)
    {
        Bench.Header("passes", "events", "requirements", "delay, s", "lazy, whole run", "whole, whole run", "outside checker");
        foreach (var passes in new[] { "", "merge-through-events", "merge-through-events, drop-headways", "merge-through-events, remove-points, drop-headways" })
        {
            string[] flags = ["--set", $"steps.0.aggregation=[{passes}]"];
            var (lazy, whole) = (bench.Run($"{Netherlands}/case-3.yaml", 45, flags), bench.Run($"{Netherlands}/case-3.yaml", 45, [.. flags, .. Whole]));
            Bench.Row(passes.Length == 0 ? "none" : passes, $"{lazy["model_events"]:N0}", $"{lazy["model_requirements"]:N0}", $"{lazy["delay_s"]:N0}",
                $"{lazy.WallSeconds:0.0} s", $"{whole.WallSeconds:0.0} s", whole.IsAccepted ? lazy.Verdict : whole.Verdict);
        }
    }

    public static void DrawnCases(Bench bench)
    {
        Bench.Header("seed", "first valid", "0.1% gap", "final gap", "cancelled", "delay, s", "outside checker");
        for (var seed = 1; seed <= 10; seed++)
        {
            var run = bench.Run(DrawnScenario.Write($"{Netherlands}/weekday", seed), 10);
            Bench.Row(seed, $"{run["seconds_to_valid"]:0.00} s", run.TimeToGap, run.Gap, run["cancelled"], $"{run["delay_s"]:N0}", run.Verdict);
        }
    }
}
