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
        Bench.Header("scenario", "least", "most", "apart", "widest gap", "outside checker");
        foreach (var name in Named)
        {
            var scenario = $"{Netherlands}/{name}.yaml";
            var runs = Enumerable.Range(1, 5).Select(seed => bench.Run(scenario, Seconds, "--seed", $"{seed}")).ToList();
            var (least, most) = (runs.Min(run => run.Objective), runs.Max(run => run.Objective));
            var widest = runs.MinBy(run => (double?)run.Summary["bound"] / run.Objective)?.Gap;
            var verdict = runs.MinBy(run => (run.IsAccepted, -run.MissingTurnarounds))?.Verdict;
            Bench.Row(name, $"{least:N0}", $"{most:N0}", $"{100 * ((most / least) - 1):0.0}%", widest, verdict);
        }
    }
}
