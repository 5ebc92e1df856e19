using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Railtakt.Studies.Executors;

/// <summary>Slurm's commands. Nothing goes through a shell.</summary>
internal static partial class Slurm
{
    private const int UsualArraySize = 1001;

    /// <summary>The most tasks in one array whose indices start at 0.</summary>
    public static int LargestArray() =>
        Math.Max(ArrayLimit().Matches(Require("scontrol", "show", "config")).Select(limit => int.Parse(limit.Groups[2].Value, CultureInfo.InvariantCulture)).DefaultIfEmpty(UsualArraySize).Min(), 0) is > 0 and var size
            ? size
            : throw new BadInputException(new("slurm"), "this cluster allows no job arrays", "Ask for a MaxArraySize above 0, or submit shards yourself.");

    public static string Submit(IEnumerable<string> arguments) => Require("sbatch", ["--parsable", .. arguments]).Trim().Split('\n')[^1].Split(';')[0];

    /// <summary>The state of each task that Slurm still remembers, and why it waits; null if it did not answer.</summary>
    public static Dictionary<int, (string State, string Reason)>? States(string job)
    {
        var (status, output, error) = Call("squeue", ["--noheader", "--array", "--states=all", $"--jobs={job}", "--format=%K %T %r"]);
        return status != 0 && !error.Contains("Invalid job id", StringComparison.Ordinal) ? null
            : TaskState().Matches(output).DistinctBy(task => task.Groups[1].Value).ToDictionary(task => int.Parse(task.Groups[1].Value, CultureInfo.InvariantCulture), task => (task.Groups[2].Value, task.Groups[3].Value));
    }

    public static bool HasEnded(string state) => state is "COMPLETED" or "FAILED" or "CANCELLED" or "TIMEOUT" or "OUT_OF_MEMORY" or "NODE_FAIL" or "BOOT_FAIL" or "DEADLINE" or "PREEMPTED";

    public static bool Cancel(string job) => Call("scancel", [job]).Status == 0;

    private static string Require(string program, params string[] arguments) => Call(program, arguments) switch
    {
        (0, var output, _) => output,
        (_, _, var error) => throw new BadInputException(
            new("slurm"), $"{program} failed: {error.ReplaceLineEndings(" ").Trim().TrimEnd('.')}", RemedyFor(error)),
    };

    private static string RemedyFor(string error) => error.Contains("MaxSubmit", StringComparison.Ordinal)
        ? "Set the executor's array_size below the site's limit of submitted jobs."
        : "Check the executor's options, and that the cluster is up.";

    private static (int Status, string Output, string Error) Call(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A user's own defaults for these would hide tasks, or change how they are printed.
        foreach (var setting in start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal) || name.StartsWith("SCANCEL_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(setting);
        }

        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            throw new BadInputException(new("slurm"), $"{program} is not on the PATH", "Run the study on a login node of the cluster, or use the executor local.");
        }
    }

    [GeneratedRegex(@"(MaxArraySize|max_array_tasks)\s*=\s*(\d{1,9})")]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(\d+) (\w+) ?(.*)", RegexOptions.Multiline)]
    private static partial Regex TaskState();
}
