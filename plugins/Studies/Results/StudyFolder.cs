using System.Text.Json;
using System.Text.Json.Nodes;
using Railtakt.Core.Input;

namespace Railtakt.Studies.Results;

/// <summary>A study's folder: the runs by their keys, and the latest tables and report. Runs are never deleted, so that an edit can be undone for free.</summary>
internal sealed class StudyFolder(string path)
{
    private const string Mark = "railtakt-study.txt";
    private const string SummaryFile = "study.json";
    private const string Runs = "runs";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public string Shown => path;

    public string Scratch => Path.Combine(Root, Runs, "scratch");

    /// <summary>Whether a table is there that has runs behind it.</summary>
    public bool HasFindings => File.Exists(Path.Combine(Root, SummaryFile))
        && Directory.EnumerateDirectories(Path.Combine(Root, Runs)).Any(run => run != Scratch);

    private string Root => Path.GetFullPath(path);

    public static string Link(string key) => $"{Runs}/{key}";

    public string Run(string key) => Path.Combine(Root, Runs, key);

    public string Log(string key) => Run(key) + ".log";

    public void Claim()
    {
        try
        {
            // The mark is made first and looked for last, so that shards which start together accept each other.
            if (File.Exists(Root) || (Directory.Exists(Root) && !Folders.LooksEmpty(Root) && !File.Exists(Path.Combine(Root, Mark))))
            {
                throw new BadInputException(new("--out"), $"\"{path}\" exists and is not a Railtakt study", "Choose a new or empty folder; nothing was changed.");
            }

            using (var mark = new FileStream(Path.Combine(Directory.CreateDirectory(Root).FullName, Mark), FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite))
            {
                mark.Write("A Railtakt study. Running it again replaces its tables and report.html.\n"u8);
            }

            Directory.CreateDirectory(Scratch);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(new("--out"), $"cannot write \"{path}\": {error.Message.TrimEnd('.')}", "Choose a folder that you may write.");
        }
    }

    /// <summary>Removes what an unfinished run has left.</summary>
    public void Clear(string key)
    {
        if (Directory.Exists(Run(key)))
        {
            Directory.Delete(Run(key), recursive: true);
        }
    }

    /// <summary>Each file is replaced whole. Tables of the study before that this one does not have are removed.</summary>
    public void Write(string name, Findings findings, ICommandHost host)
    {
        using var writing = Draft.Begin(Scratch, "tables-");
        var draft = new DirectoryInfo(writing.Folder);
        foreach (var table in findings.Tables)
        {
            host.Write(table, draft.FullName);
        }

        File.WriteAllText(Path.Combine(draft.FullName, "report.html"), StudyReport.Page(name, findings));
        File.WriteAllText(Path.Combine(draft.FullName, SummaryFile), findings.Json().ToJsonString(Indented) + "\n");
        foreach (var stale in EarlierTables().Except(draft.GetFiles().Select(file => file.Name)))
        {
            Change(stale, File.Delete);
        }

        foreach (var file in draft.GetFiles())
        {
            Change(file.Name, target => file.MoveTo(target, overwrite: true));
        }
    }

    // Windows refuses while a spreadsheet program has the file open.
    private void Change(string name, Action<string> change)
    {
        try
        {
            change(Path.Combine(Root, name));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            const string Remedy = "Close it and run the study again; finished variants are kept.";
            throw new BadInputException(new(Path.Combine(path, name)), $"cannot be replaced: {error.Message.TrimEnd('.')}", Remedy);
        }
    }

    private List<string> EarlierTables()
    {
        try
        {
            return [.. ((JsonNode.Parse(File.ReadAllText(Path.Combine(Root, SummaryFile))) as JsonObject)?["tables"] as JsonArray ?? []).Select(table => Path.GetFileName($"{table}")).Where(file => file.EndsWith(".csv", StringComparison.Ordinal))];
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return [];
        }
    }
}
