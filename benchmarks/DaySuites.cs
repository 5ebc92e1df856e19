using System.Text.Json.Nodes;

namespace Railtakt.Benchmarks;

/// <summary>The Dutch timetable of 4 October 2025, on inferred tracks.</summary>
internal static class DaySuites
{
    public static readonly string[] HardDays = ["single-track", "twenty"];

    private const string Day = $"{Bench.Data}/netherlands-day";
    private const string FirstRelease = "6fc7bd4";
    private const string Closure = "between: [Hlm, Had, Hil, Vh, Ledn]";
    private const string ByDay = "from: 2025-10-04 09:10, until: 2025-10-04 17:00";

    private static readonly string Feed = Path.GetFullPath($"{Day}/feed.zip");
    private static readonly string OnTracks = $"{{ path: '{Feed}', tracks: '{Path.GetFullPath($"{Day}/tracks")}' }}";
    private static readonly string[] OneClosure = ["haarlem-leiden", "gouda", "alkmaar", "short"];
    private static readonly int[] Limits = [30, 300];
    private static readonly string[] Objectives = ["trains", "passengers"];
    private static readonly string[] WithinOnePercent = ["--set", "steps.0.gap=1%"];

    public static void Closures(Bench bench)
    {
        var baseline = AsOneLongPeriod();
        Bench.Header("scenario", "objective", "network", "whole run", "times sooner", "gap", "memory", "changed", "patterns",
            "outside checker");
        Bench.Row("release 1.0, `period: 48h`", "trains", "folder", $"{baseline.Seconds:0.0} s", 1,
            "", $"{baseline.PeakBytes / 1e6:0} MB", "", "", "");
        foreach (var name in OneClosure)
        {
            foreach (var objective in Objectives)
            {
                var (run, judged) = Judged(bench, name, 60, ["--set", $"steps.0.objective={objective}", .. WithinOnePercent]);
                Row(name, objective, "folder", run, judged?["changed"], judged?["changed_patterns"], judged is not null);
            }

            string[] options = ["--set", $"network={OnTracks}", "--out", Next(bench), "--json", .. WithinOnePercent];
            var fromFeed = bench.Time(["run", $"{Day}/{name}.yaml", .. options]);
            Row(name, "passengers", "feed", fromFeed, "", "", IsAmendedRightly(bench, new(2025, 10, 3), days: 4, withResult: true));
        }

        void Row(string name, string objective, string network, Measurement run, object? changed, object? patterns, bool passes) =>
            Bench.Row(name, objective, network, $"{run.WallSeconds:0.0} s", $"{baseline.Seconds / run.WallSeconds:0.0}", run.Gap,
                $"{run.PeakMegabytes:0} MB", changed, patterns, passes ? "passes" : "FAILS");
    }

    public static void Hard(Bench bench)
    {
        Bench.Header("scenario", "limit", "first valid", "objective", "above the longer run",
            "gap", "cancelled", "memory", "outside checker");
        foreach (var name in HardDays)
        {
            var runs = Limits.Select(seconds => (Seconds: seconds, Outcome: Judged(bench, name, seconds))).ToList();
            foreach (var (seconds, (run, judged)) in runs)
            {
                var above = (run.Objective / runs[^1].Outcome.Run.Objective) - 1;
                Bench.Row(name, $"{seconds} s", run.TimeToValid, $"{run.Objective:N0}", $"{100 * above:0.0}%", run.Gap, run["cancelled"],
                    $"{run.PeakMegabytes:0} MB", judged is null ? "FAILS" : "passes");
            }
        }
    }

    public static void Growth(Bench bench)
    {
        Bench.Header("run", "whole run", "memory", "outside checker");
        foreach (var (name, last) in new[] { ("one night", new DateOnly(2025, 10, 5)), ("28 nights, across 26 October", new(2025, 11, 1)) })
        {
            var scenario = Scenario(OnTracks, $"{Closure}, from: 2025-10-05, until: {last:O}, daily: 23:30-05:00");
            var run = bench.Time("run", scenario, "--out", Next(bench), "--json");
            Row(name, run,
                IsAmendedRightly(bench, new(2025, 10, 5), last.DayNumber - new DateOnly(2025, 10, 3).DayNumber, withResult: false));
        }

        foreach (var copies in new[] { 1, 10 })
        {
            var network = SideBySide(copies);
            Row($"{copies} × the Saturday, `check` alone", bench.Check(network), null);

            var scenario = Scenario($"'{network}'", $"{Closure}, {ByDay}");
            var result = Next(bench);
            var run = bench.Time("run", scenario, "--out", result, "--json", "--time-limit", "5min");
            Row($"{copies} × the Saturday, one closure", run, CheckDay(result, scenario) is not null);
        }

        static void Row(string name, Measurement run, bool? passes) =>
            Bench.Row(name, $"{run.WallSeconds:0.0} s", $"{run.PeakMegabytes:0} MB",
                passes switch { true => "passes", false => "FAILS", _ => "" });
    }

    public static Measurement Checked(Bench bench, string name, int seconds, string[] flags)
    {
        var (run, judged) = Judged(bench, name, seconds, flags);
        return run with { IsAccepted = judged is not null };
    }

    private static string Next(Bench bench) => $"{Bench.Scratch}/results/{bench.Runs}";

    private static (Measurement Run, JsonNode? Judged) Judged(Bench bench, string name, int seconds, params string[] flags)
    {
        var (scenario, result) = ($"{Day}/{name}.yaml", Next(bench));
        string[] options = ["--json", "--time-limit", $"{seconds}s", .. flags];
        return (bench.Time(["run", scenario, "--out", result, .. options]), CheckDay(result, scenario));
    }

    private static JsonNode? CheckDay(string result, string scenario) =>
        Execution.Of("python3", [$"{Bench.Tools}/check_day.py", result, scenario]) is { Status: 0, Output: var text }
            ? JsonNode.Parse(text)
            : null;

    // With a result, the checker wants just the days that it holds.
    private static bool IsAmendedRightly(Bench bench, DateOnly first, int days, bool withResult)
    {
        var result = bench.LastResult.FullName;
        var dates = Enumerable.Range(0, days).Select(day => $"{first.AddDays(day):O}");
        var trains = withResult ? File.ReadAllText($"{result}/trains.csv") : null;
        var held = string.Join(',', dates.Where(date => trains?.Contains($"@{date}", StringComparison.Ordinal) ?? true));
        string[] arguments = [$"{Bench.Tools}/check_feed.py", Feed, $"{result}/gtfs.zip", held];
        return Execution.Of("python3", withResult ? [.. arguments, result] : arguments).Status == 0;
    }

    private static string Scenario(string network, string possession)
    {
        var path = $"{Bench.Scratch}/scenario.yaml";
        File.WriteAllText(path, $"network: {network}\npossessions: [{{ {possession} }}]\nsteps: [ttap]\n");
        return path;
    }

    // The nearest that release 1.0 comes: the day as a period, and the line closed throughout.
    private static Execution AsOneLongPeriod()
    {
        var (sources, program) = ($"{Bench.Scratch}/release-1.0/sources", $"{Bench.Scratch}/release-1.0/program");
        if (!Directory.Exists(program))
        {
            var unpack = $"mkdir -p {sources} && git archive {FirstRelease} | tar -x -C {sources}";
            var built = Execution.Of("sh", ["-c", $"{unpack} && dotnet publish {sources}/src/Host -c Release -o {program}"]);
            Directory.Delete(built.Status == 0 ? sources : throw new InvalidOperationException(built.Output), recursive: true);
        }

        var network = SideBySide(1);
        File.WriteAllText($"{network}/settings.csv", "setting,value\nperiod,48h\n");
        var run =
            Execution.Of($"{program}/railtakt", ["run", Scenario($"'{network}'", Closure), "--out", $"{Bench.Scratch}/results/period"]);
        return run.Status == 0 ? run : throw new InvalidOperationException(run.Output);
    }

    // The first copy keeps its ids and names. No cell of these tables is quoted.
    private static string SideBySide(int copies)
    {
        var folder = Directory.CreateDirectory($"{Bench.Scratch}/results/saturday-{copies}").FullName;
        File.Copy($"{Day}/saturday/settings.csv", $"{folder}/settings.csv", overwrite: true);
        foreach (var (table, namingColumns) in new[] { ("points", 2), ("sections", 2), ("trains", 1), ("timetable", 2) })
        {
            var lines = File.ReadAllLines($"{Day}/saturday/{table}.csv");
            var rows =
                from copy in Enumerable.Range(0, copies)
                from line in lines.Skip(1)
                select string.Join(
                    ',', line.Split(',').Select((cell, column) => copy > 0 && column < namingColumns ? $"{cell}_{copy}" : cell));
            File.WriteAllLines($"{folder}/{table}.csv", rows.Prepend(lines[0]));
        }

        return folder;
    }
}
