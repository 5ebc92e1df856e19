namespace Railtakt.Benchmarks;

/// <summary>How far <c>ttap</c> closes its gaps with the default options, and how much the seed matters.</summary>
internal static class ProofSuites
{
    private const string Netherlands = $"{Bench.Data}/netherlands";
    public const string FirstRelease = "6fc7bd4";
    private const int Seconds = 20;
    private const int SecondsForPassengers = 30;

    // No setting was chosen on these draws.
    private static readonly int[] Draws = [.. Enumerable.Range(101, 12)];

    private static readonly string[] Named = ["delft", "leiden", "single-track", "case-2"];

    public static void Proofs(Bench bench)
    {
        var released = Bench.PublishRelease(FirstRelease);
        Bench.Header(
            "scenario", "release 1.0", "its gap", "its faults", "objective", "gap", "0.1% gap", "at its prices", "memory",
            "outside checker");
        var drawn = Draws.Select(seed => ($"drawn {seed}", DrawnScenario.Write($"{Netherlands}/weekday", seed)));
        foreach (var (name, scenario) in drawn.Concat(Named.Select(name => (name, $"{Netherlands}/{name}.yaml"))))
        {
            var old = bench.RunWith(released, scenario, Seconds);
            var run = bench.Run(scenario, Seconds);
            var alike = old is { IsAccepted: true, Faults: 0 } && old.Objective < run.Objective
                ? bench.Run(scenario, Seconds, "--set", "steps.0.train_set_weight=0")
                : null;
            Bench.Row(
                name, $"{old.Objective:N0}", old.Gap, old.IsAccepted ? old.Faults : old.Verdict,
                $"{run.Objective:N0}", run.Gap, run.TimeToGap, $"{alike?.Objective:N0}", $"{run.PeakMegabytes:0} MB", run.Verdict);
        }
    }

    public static void Priced(Bench bench)
    {
        Bench.Header("scenario", "objective", "gap", "whole run", "memory", "outside checker");
        foreach (var name in Named)
        {
            var run = bench.Run($"{Netherlands}/{name}.yaml", SecondsForPassengers, "--set", "steps.0.objective=passengers");
            Bench.Row(name, $"{run.Objective:N0}", run.Gap, $"{run.WallSeconds:0.0} s", $"{run.PeakMegabytes:0} MB", run.Verdict);
        }
    }

    public static void Seeds(Bench bench)
    {
        Bench.Header("scenario", "objective", "least", "most", "apart", "widest gap", "most memory", "outside checker");
        foreach (var (objective, seconds) in new[] { ("trains", Seconds), ("passengers", SecondsForPassengers) })
        {
            foreach (var name in Named)
            {
                string[] chosen = ["--set", $"steps.0.objective={objective}"];
                Spread(name, objective, seed => bench.Run($"{Netherlands}/{name}.yaml", seconds, [.. seed, .. chosen]));
            }
        }

        foreach (var name in DaySuites.HardDays)
        {
            Spread($"dated {name}", "passengers", seed => DaySuites.Checked(bench, name, SecondsForPassengers, seed));
        }
    }

    private static void Spread(string name, string objective, Func<string[], Measurement> measure)
    {
        var runs = Enumerable.Range(1, 5).Select(seed => measure(["--seed", $"{seed}"])).ToList();
        var (least, most) = (runs.Min(run => run.Objective), runs.Max(run => run.Objective));
        var widest = runs.MinBy(run => (double?)run.Summary["bound"] / run.Objective)?.Gap;
        var verdict = runs.MinBy(run => (run.IsAccepted, -run.MissingTurnarounds))?.Verdict;
        var memory = $"{runs.Max(run => run.PeakMegabytes):0} MB";
        Bench.Row(name, objective, $"{least:N0}", $"{most:N0}", $"{100 * ((most / least) - 1):0.0}%", widest, memory, verdict);
    }
}
