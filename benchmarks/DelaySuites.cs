namespace Railtakt.Benchmarks;

internal static class DelaySuites
{
    private const string AtAlkmaar = ", disturbances: [{ at: [Amr], runs: 1min, stops: 2min }]";

    public static void Robust(Bench bench)
    {
        Bench.Header("trains", "disturbed", "α", "β, min", "time limit", "supplements, min", "benchmark, min", "saved", "whole run", "memory", "outside checker");
        foreach (var (network, without, disturbances, seconds, budgets) in new (string, string, string, int, (double, int)[])[]
        {
            ("north-holland-lines", "R13", AtAlkmaar, 30, [(1, 5), (2.5, 5), (2.5, 20), (10, 20)]),
            ("north-holland", "F2", "", 300, [(5, 100), (50, 100)]),
        })
        {
            foreach (var (alpha, beta) in budgets)
            {
                var run = bench.Design($"scenarios/{network}", seconds,
                    $$"""{ script: 'Plan.RemoveTrains(train => train.Line == "{{without}}")' }""", $"{{ use: robust, alpha: {alpha}, beta: {beta}min{disturbances} }}");
                Bench.Row(run.Of(1, "trains"), run.Of(1, "disturbed"), alpha, beta, $"{seconds} s", $"{run.Of(1, "supplement_min"):0.0}", $"{run.Of(1, "benchmark_min"):0.0}", $"{run.Of(1, "saving_percent"):0}%",
                    $"{run.WallSeconds:0} s", $"{run.PeakMegabytes:N0} MB", run.Verdict);
            }
        }
    }

    public static void NoSupplements(Bench bench)
    {
        const string Lines = "scenarios/north-holland-lines";
        Bench.Header("α", "baseline, min", "designed, min", "whole run", "outside checker");
        foreach (var alpha in new[] { 1, 4, 28 })
        {
            var plain = bench.Design(Lines, 30, "{ use: pesp, dwell_slack: 0s }", $"{{ use: robust, goal: least-budget, alpha: {alpha}{AtAlkmaar} }}");
            var run = bench.Design(Lines, 30, $"{{ use: robust, goal: no-supplements, alpha: {alpha}{AtAlkmaar} }}");
            Bench.Row(alpha, $"{plain.Of(1, "recovery_min"):0.0}", $"{run["recovery_min"]:0.0}", $"{run.WallSeconds:0} s", run.Verdict);
        }
    }

    public static void Stability(Bench bench)
    {
        var run = bench.Design(DesignSuites.Weekday, 60, "stability");
        Bench.Header("trains", "events", "minimum cycle time", "whole run", "memory");
        Bench.Row(run["trains"], $"{run["events"]:N0}", $"{run["cycle_time_min"]:0.0} min", $"{run.WallSeconds:0.0} s", $"{run.PeakMegabytes:N0} MB");
    }

    public static void Kerenzerberg(Bench bench)
    {
        Bench.Header("options", "seed", "first impact", "after feedback", "polished", "travel time, of the least", "whole run");
        foreach (var (name, seed, flags) in new (string, int, string[])[] { ("default", 1, []), ("default", 2, []), ("θ = 0.95", 1, ["--set", "steps.0.feedback={ use: impact-weights, theta: 0.95 }"]), ("equal weights", 1, ["--set", EqualWeights()]) })
        {
            var run = bench.Redesign("scenarios/kerenzerberg.yaml", 120, ["--seed", $"{seed}", .. flags]);
            Bench.Row(name, seed, $"{run["first_impact"]:N0}", $"{run["feedback_percent"]:0.0}%", $"{run["impact_percent"]:0.0}% ({run.Objective:N0})", $"{100 * run["travel_min"] / run["least_travel_min"]:0}%",
                $"{run.WallSeconds:0} s");
        }
    }

    private static string EqualWeights()
    {
        var path = Path.GetFullPath($"{Bench.Scratch}/equal.csx");
        File.WriteAllText(path, "class Equal : IFlexibilityFeedback { public IEnumerable<double> Weigh(ImmutableArray<EventImpact> events) => events.Select(_ => 1.0); }");
        return $"steps.0.feedback={{ file: '{path}' }}";
    }
}
