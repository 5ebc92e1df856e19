using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Railtakt;
using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace CbcProgram;

/// <summary>The pattern for any solver that has a command line: export the model, run the program, read its answer.</summary>
[Extension("cbc-program", "Runs the cbc program on the exported model.")]
internal sealed class CbcProgramSolver(CbcProgramSolver.Options options) : ISolver
{
    // The host rewrites enforced rows and cumulative resources into plain rows.
    public SolverCapabilities Capabilities => SolverCapabilities.None;

    public string Version => $"the {options.Program} program";

    public SolveResult Solve(Model model, SolveSettings settings)
    {
        var folder = Directory.CreateTempSubdirectory("cbc-program-");
        try
        {
            var (input, answer) = (Path.Combine(folder.FullName, $"model.{(options.Format == FileFormat.Lp ? "lp" : "mps")}"), Path.Combine(folder.FullName, "answer.txt"));
            using (var writer = File.CreateText(input))
            {
                Action<Model, TextWriter> write = options.Format == FileFormat.Lp ? LpFile.Write : MpsFile.Write;
                write(model, writer);
            }

            var clock = Stopwatch.StartNew();
            var log = Run([input, .. Flags(settings), "solve", "solution", answer], settings.Stop);
            return settings.Stop.IsCancellationRequested ? SolveResult.NoSolution
                : File.Exists(answer) ? Answer.Read(File.ReadAllLines(answer), log, model, settings.RelativeGap, wasCutShort: clock.Elapsed >= settings.TimeLimit)
                : throw new InvalidOperationException($"{options.Program} wrote no answer: {log}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string[] Flags(SolveSettings settings) =>
    [
        "timeMode", "elapsed",
        "seconds", (settings.TimeLimit?.TotalSeconds ?? 1e8).ToString(CultureInfo.InvariantCulture),
        "ratioGap", settings.RelativeGap.ToString(CultureInfo.InvariantCulture),
    ];

    private string Run(string[] arguments, CancellationToken stop)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(options.Program, arguments) { RedirectStandardOutput = true }) ?? throw new Win32Exception();
            using var stopping = stop.Register(process.Kill);
            var log = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return log;
        }
        catch (Win32Exception)
        {
            throw new BadInputException(new("solver: cbc-program"), $"cannot start \"{options.Program}\"", "Install CBC (on Debian: coinor-cbc), or set the option \"program\".");
        }
    }

    public enum FileFormat
    {
        Mps,
        Lp,
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("The program to run.")]
        public string Program { get; init; } = "cbc";

        [Description("How the model is handed over.")]
        public FileFormat Format { get; init; }
    }
}
