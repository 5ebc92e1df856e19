using System.Diagnostics;
using Railtakt.Formats.Tables;

namespace Railtakt.Tests.Studies;

/// <summary>A scenario in which one of two trains waits 3 minutes for a single track, and the built program to study it with.</summary>
internal sealed class StudyBench : IDisposable
{
    public StudyBench()
    {
        Files.Write("net", Tiny.Plan("T: A 0, B 10", "U: B 8, A 18"));
        Files.Write("s.yaml", "network: net\nrepeatable: yes\npossessions: [{ between: [A, B], open_tracks: 1 }]\nsteps: [ttap]\n");
    }

    public Workspace Files { get; } = new();

    public static string ReadUntil(Process study, string text)
    {
        for (var lines = ""; ;)
        {
            var line = study.StandardError.ReadLine() ?? throw new InvalidOperationException($"The study ended before it said \"{text}\":\n{lines}");
            lines += line + "\n";
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return line;
            }
        }
    }

    public Process Start(string study, params string[] flags) =>
        Programs.Start(Programs.Railtakt, ["study", Files.Write("study.yaml", study), .. flags.Contains("--out") ? flags : ["--out", Files["out"], .. flags]]);

    public Outcome Study(string study, params string[] flags)
    {
        using var process = Start(study, flags);
        return Programs.Finish(process);
    }

    /// <summary>A formula's guard is kept, to show that it is there.</summary>
    public string[] Rows(string table, params string[] columns) =>
    [
        .. new TableFormat().ReadTable(Files[$"out/{table}.csv"], [.. columns], [], [])
            .Select(row => string.Join(" | ", columns.Select(column => FormulaGuard.Add(row.Cells.FirstOrDefault(cell => cell.Column == column).Text ?? "")))),
    ];

    public void Dispose() => Files.Dispose();
}
