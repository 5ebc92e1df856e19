using Railtakt.Tests.Report;

namespace Railtakt.Tests.Support;

/// <summary>Runs the commands that the docs show, in a folder outside the solution, which sees Railtakt only as a program and as packages.</summary>
internal static class Manual
{
    // .ci/run and .ci/install run these for real.
    private static readonly string[] RunByCi =
        ["dotnet test", "dotnet tool install", "dotnet run --project src/Host -- run scenarios/real-weekend.yaml"];

    public static IEnumerable<string> Pages => Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Select(page => Path.GetRelativePath(Repository.Root, page).Replace('\\', '/')).Append("README.md");

    public static IEnumerable<string> Commands(string page) => File.ReadAllText(Repository.PathOf(page)).Split("```")
        .Where(block => block.StartsWith("sh\n", StringComparison.Ordinal)).SelectMany(block => block.Trim().Split('\n').Skip(1));

    /// <summary>With copies of the shipped scenarios and samples.</summary>
    public static Workspace NewFolder()
    {
        var files = new Workspace();
        files.Copy(Repository.PathOf("samples"), "samples");
        files.Copy(Repository.PathOf("scenarios"), "scenarios");
        return files;
    }

    /// <summary>Each command must end with status 0, or with 1 if its comment says so. Returns how many were run.</summary>
    public static int Follow(string page, Workspace files)
    {
        var lines = Commands(page).Where(line => !RunByCi.Any(start => line.StartsWith(start, StringComparison.Ordinal))).ToList();
        foreach (var line in lines)
        {
            var (command, status) = (line.Split(" #")[0].Trim(), line.Contains("# exits with 1", StringComparison.Ordinal) ? 1 : 0);
            switch (command.Split(' '))
            {
                case ["dotnet", "pack", ..]:
                    Pack(files);
                    break;
                case ["railtakt", "studio", var scenario, .. var flags]:
                    new RunningStudio(files[scenario], [.. flags.Select(flag => Path.Exists(files[flag]) ? files[flag] : flag)]).Dispose();
                    break;
                default:
                    Shell(command, files).Expect(status);
                    break;
            }
        }

        return lines.Count;
    }

    /// <summary>Stands in for "dotnet pack" with the packages that a new plugin gets.</summary>
    public static void Pack(Workspace files)
    {
        files.Railtakt("new", "plugin", files["artifacts/new"]).Expect(0);
        Directory.Move(files["artifacts/new/feed"], files["artifacts/packages"]);
    }

    // Build servers would outlive the command and keep its output open.
    public static Outcome Shell(string command, Workspace files)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The manual's commands are for a POSIX shell.");
        return Programs.Run("sh", ["-c", $"export PATH=\"$0:$PATH\" MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false\n{command}", Path.GetDirectoryName(Programs.Railtakt) ?? ""], files.Root);
    }
}
