namespace Railtakt.Benchmarks;

internal static class ScriptSuite
{
    private const int Repeats = 7;

    public static void StartUp(Bench bench)
    {
        Environment.SetEnvironmentVariable("RAILTAKT_CACHE", Path.GetFullPath($"{Bench.Scratch}/cache"));
        var cases = new (string Name, Func<string> Weight)[]
        {
            ("a number", () => "=1"),
            ("a cached script", () => ".script=Train.IsFreight ? 1.0 : 1"),
            ("a new script", () => $".script=1 /* {Guid.NewGuid()} */"),
        };
        Bench.Header("delay_weight", $"whole run, median of {Repeats}");
        foreach (var (name, weight) in cases)
        {
            var seconds = Enumerable.Range(0, Repeats).Select(_ => bench.Run(
                "scenarios/weekend.yaml", 30, "--set", "steps.0.objective=trains", "--set", $"steps.0.delay_weight{weight()}").WallSeconds);
            Bench.Row(name, $"{seconds.Order().ElementAt(Repeats / 2):0.00} s");
        }
    }
}
