using System.Text.Json.Nodes;

namespace Railtakt.Benchmarks;

/// <summary>Runs the published program, one process per measurement.</summary>
internal sealed class Bench
{
    public const string Data = "../shared/data";
    public const string Scratch = "artifacts/benchmarks";
    public const string Program = $"{Scratch}/program/railtakt";
    public const string Tools = "../shared/tools";

    private string _program = Program;

    private Bench()
    {
    }

    public static Bench Publish()
    {
        if (Directory.Exists($"{Scratch}/results"))
        {
            Directory.Delete($"{Scratch}/results", recursive: true);
        }

        var publishing = Execution.Of("dotnet", ["publish", "src/Host", "-c", "Release", "-o", $"{Scratch}/program"]);
        return publishing.Status == 0 ? new() : throw new InvalidOperationException(publishing.Output);
    }

    /// <summary>Publishes an earlier commit, away from the repository and its build settings. Returns its program.</summary>
    public static string PublishRelease(string commit)
    {
        var (folder, archive) = ($"{Scratch}/{commit}", $"{Scratch}/{commit}.zip");
        if (!File.Exists($"{folder}/railtakt"))
        {
            var source = Directory.CreateTempSubdirectory();
            Succeed(Execution.Of("git", ["archive", "-o", archive, commit]));
            System.IO.Compression.ZipFile.ExtractToDirectory(archive, source.FullName);
            Succeed(Execution.Of("dotnet", ["publish", $"{source}/src/Host", "-c", "Release", "-o", folder, "-p:RunAnalyzers=false"]));
            source.Delete(recursive: true);
        }

        return $"{folder}/railtakt";

        static void Succeed(Execution done) => _ = done.Status == 0 ? done : throw new InvalidOperationException(done.Output);
    }

    public static void Header(params string[] columns) => Console.WriteLine($"| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}");

    public static void Row(params object?[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public int Runs { get; private set; }

    public DirectoryInfo LastResult => new($"{Scratch}/results/{Runs - 1}");

    /// <summary>Writes a scenario, whose steps are YAML.</summary>
    public static string Scenario(string network, params string[] steps)
    {
        var path = $"{Scratch}/scenario.yaml";
        File.WriteAllText(path, $"network: '{Path.GetFullPath(network)}'\nsteps: [{string.Join(", ", steps)}]\n");
        return path;
    }

    /// <summary>Runs an adjustment.</summary>
    public Measurement Run(string scenario, int seconds, params string[] flags) => Run(scenario, seconds, result => [$"{Tools}/check_network.py", result, scenario], flags);

    /// <summary>Likewise with another program.</summary>
    public Measurement RunWith(string program, string scenario, int seconds) => With(program, () => Run(scenario, seconds));

    /// <summary>Measures anything with another program.</summary>
    public Measurement With(string program, Func<Measurement> measure)
    {
        _program = program;
        var run = measure();
        _program = Program;
        return run;
    }

    /// <summary>Runs steps that design a timetable for trains.</summary>
    public Measurement Design(string network, int seconds, params string[] steps) => Redesign(Scenario(network, steps), seconds);

    /// <summary>Likewise from a scenario file.</summary>
    public Measurement Redesign(string scenario, int seconds, params string[] flags) => Run(scenario, seconds, result => [$"{Tools}/check_network.py", result], flags);

    /// <summary>Runs a step on a library's event network.</summary>
    public Measurement Schedule(string instance, int seconds, string step) =>
        Run(Scenario(instance, step), seconds, result => [$"{Tools}/check_events.py", instance, $"{result}/event-times.csv"], []);

    /// <summary>Solves a DISPLIB problem.</summary>
    public Measurement Dispatch(string problem, int seconds) => Run(Scenario(problem, "dispatch"), seconds, result => [$"{Tools}/check_displib.py", problem, $"{result}/solution.json"], []);

    public static string Convert(string input, string name, string format) =>
        Execution.Of(Program, ["convert", input, $"{Scratch}/results/{name}", "--to", format]).Status == 0 ? $"{Scratch}/results/{name}" : throw new InvalidOperationException($"{input} was not converted.");

    public Measurement Check(string network) => Time("check", network, "--json");

    /// <summary>Runs any command that prints JSON.</summary>
    public Measurement Time(params string[] arguments)
    {
        var (status, output, seconds, _, peakBytes) = Execution.Of(_program, arguments);
        Runs++;
        return new((status is 0 or 1 ? JsonNode.Parse(output) : null) ?? throw new InvalidOperationException($"{string.Join(' ', arguments)} ended with status {status}."),
            seconds, peakBytes / 1e6, IsAccepted: status == 0, MissingTurnarounds: 0);
    }

    private Measurement Run(string scenario, int seconds, Func<string, string[]> checker, string[] flags)
    {
        var result = $"{Scratch}/results/{Runs}";
        var run = Time(["run", scenario, "--out", result, "--json", "--time-limit", $"{seconds}s", .. flags]);
        var verdict = run.IsAccepted && Execution.Of("python3", checker(result)) is { Status: 0, Output: var text } ? JsonNode.Parse(text) : null;
        return run with
        {
            IsAccepted = verdict is not null,
            MissingTurnarounds = (int?)verdict?["missing_turnarounds"] ?? 0,
            CheckedObjective = (double?)verdict?["objective"],
            WithoutLoop = (int?)verdict?["without_loop"] ?? 0,
            Unbalanced = (int?)verdict?["unbalanced"] ?? 0,
        };
    }
}
