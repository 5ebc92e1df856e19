using System.Diagnostics;

namespace Railtakt.Tests.Support;

internal static class Programs
{
    /// <summary>The built host, with its plugins beside it.</summary>
    public static string Railtakt { get; } = Repository.PathOf(Path.Combine(
        "src", "Host", Path.GetRelativePath(Repository.PathOf("tests"), AppContext.BaseDirectory), OperatingSystem.IsWindows() ? "railtakt.exe" : "railtakt"));

    public static Process Start(string program, IEnumerable<string> arguments, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };

        // Most of these runs end before it pays to compile a method a second time.
        start.Environment["DOTNET_TC_CallCountThreshold"] = "2000";
        return Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
    }

    public static Outcome Run(string program, IEnumerable<string> arguments, string? folder = null)
    {
        using var process = Start(program, arguments, folder);
        return Finish(process);
    }

    public static Outcome Finish(Process process)
    {
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }

    public static bool IsInstalled(string program) => Find(program) is not null;

    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>Has an outside checker, which shares no code with the product, judge a result.</summary>
    public static Outcome CheckIndependently(string tool, params string[] arguments)
    {
        var checker = Repository.Shared($"tools/{tool}");
        Assert.SkipUnless(IsInstalled("python3") && Run("python3", ["-c", "import yaml"]).Status == 0, "Needs Python with PyYAML.");
        return Run("python3", [checker, .. arguments]).Expect(0);
    }
}
