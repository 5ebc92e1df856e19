using System.Text.Json;
using System.Text.Json.Nodes;
using Railtakt.Core.Input;

namespace Railtakt.Engine.Results;

/// <summary>A folder that a result may replace: one that is absent, empty or itself a result. Files that users added to it are kept.</summary>
internal sealed class ResultFolder
{
    private const string FilesKey = "files";

    // Two runs of one program may end in the same folder at the same moment.
    private static readonly Lock Swapping = new();

    private readonly string _shown;
    private readonly string _path;
    private readonly SourceLocation _namedAt;

    private ResultFolder(string path, SourceLocation namedAt)
    {
        _shown = path;
        _path = RealPath(path);
        _namedAt = namedAt;
    }

    /// <summary>Tests put in its place one that refuses as Windows does.</summary>
    public Action<string, string> Rename { get; set; } = Renaming.Patiently;

    /// <summary>As the user named it.</summary>
    public string Shown => _shown;

    public JsonObject? EarlierSummary => SummaryIn(_path);

    private string Parent => Path.GetDirectoryName(_path) ?? "";

    private string DraftPrefix => $".{Path.GetFileName(_path)}-";

    public bool HoldsTimetable => OwnFiles().Overlaps(["timetable.csv", "event-times.csv", "solution.json"]);

    /// <summary>Checks before the run, so that no solving is wasted on a folder that cannot be written.</summary>
    public static ResultFolder Claim(string path, IEnumerable<string> inputs, SourceLocation namedAt)
    {
        try
        {
            var folder = new ResultFolder(path, namedAt);
            Draft.ClearAbandoned(folder.Parent, folder.DraftPrefix, folder.Rescue);
            var own = folder.OwnFiles().Select(file => Path.GetFullPath(Path.Combine(folder._path, file))).ToHashSet(Folders.Paths);
            if (inputs.FirstOrDefault(input => own.Contains(RealPath(input))) is { } overwritten)
            {
                throw new BadInputException(namedAt, $"the result in \"{path}\" would replace the input \"{overwritten}\"",
                    "Choose another folder.");
            }

            // The folder is swapped for a new one, which would leave the user's shell in a deleted folder.
            if (Folders.Paths.Equals(RealPath("."), folder._path))
            {
                throw new BadInputException(namedAt, "the result cannot replace the current folder",
                    "Name a folder inside it, such as --out result.");
            }

            if (OperatingSystem.IsWindows() && own.FirstOrDefault(IsOpen) is { } open)
            {
                throw new BadInputException(namedAt, $"another program has \"{open}\" open", "Close it, or choose another folder.");
            }

            var existing = Directory.GetParent(folder._path) ?? throw new IOException("It has no parent folder");
            for (; !Path.Exists(existing.FullName) && existing.Parent is { } parent; existing = parent)
            {
            }

            File.Create(Path.Combine(existing.FullName, $".railtakt-{Path.GetRandomFileName()}"), 1, FileOptions.DeleteOnClose).Dispose();
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(namedAt, $"cannot write \"{path}\": {error.Message.TrimEnd('.')}",
                "Choose a folder that you may write beside.");
        }
    }

    /// <summary>What the run says it wrote; null if the folder is no result.</summary>
    public static HashSet<string>? FilesListedIn(string folder) =>
        SummaryIn(folder)?[FilesKey] is JsonArray files ? [.. files.Select(name => $"{name}")] : null;

    /// <summary>The first folder with this one's name and a suffix that a result may take, and that holds no timetable.</summary>
    public ResultFolder Beside(string suffix, IEnumerable<string> inputs)
    {
        const int MostTried = 100;
        var stem = $"{Path.TrimEndingDirectorySeparator(_shown)}-{suffix}";
        return Enumerable.Range(2, MostTried).Select(number => $"{stem}-{number}").Prepend(stem)
            .Select(path => new ProblemList().Collect(() => Claim(path, inputs, _namedAt)))
            .FirstOrDefault(folder => folder is { HoldsTimetable: false }) ?? Claim(stem, inputs, _namedAt);
    }

    /// <summary>Builds the new result beside the old, then swaps them by renaming, so the folder never holds a mixture.</summary>
    public void Replace(Action<string> write, JsonObject summary)
    {
        using var draft = Draft.Begin(Parent, DraftPrefix);
        write(draft.Folder);
        var written = Directory.GetFiles(draft.Folder, "*", SearchOption.AllDirectories).Select(file => NameIn(draft.Folder, file));
        summary[FilesKey] = Summary.Texts(written.Append(Summary.FileName).Order(StringComparer.Ordinal));
        File.WriteAllText(Path.Combine(draft.Folder, Summary.FileName), JsonText.Of(summary) + "\n");
        lock (Swapping)
        {
            Swap(draft.Folder, draft.Earlier);
        }
    }

    private static JsonObject? SummaryIn(string folder)
    {
        try
        {
            var file = Path.Combine(folder, Summary.FileName);
            return File.Exists(file) && JsonNode.Parse(File.ReadAllText(file)) is JsonObject summary
                && summary["versions"] is JsonObject versions && versions.ContainsKey("railtakt")
                ? summary
                : null;
        }
        catch (JsonException)
        {
            // Someone else's summary.json.
            return null;
        }
    }

    // Through every symbolic link, so that two names for one place compare equal and the link itself is not replaced.
    private static string RealPath(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var entry = new FileInfo(Path.GetDirectoryName(full) is { } parent ? Path.Combine(RealPath(parent), Path.GetFileName(full)) : full);
        return entry.LinkTarget is not null && entry.ResolveLinkTarget(returnFinalTarget: true) is { } target ? RealPath(target.FullName) : entry.FullName;
    }

    private static string NameIn(string folder, string file) => Path.GetRelativePath(folder, file).Replace('\\', '/');

    // By what is there and never through a link, so that an edited summary cannot point outside.
    private static void DeleteOwn(DirectoryInfo folder, string prefix, HashSet<string> own)
    {
        foreach (var file in folder.GetFiles().Where(file => own.Contains(prefix + file.Name)))
        {
            file.Delete();
        }

        foreach (var inner in folder.GetDirectories().Where(inner => inner.LinkTarget is null && own.Any(name => name.StartsWith($"{prefix}{inner.Name}/", StringComparison.Ordinal))))
        {
            DeleteOwn(inner, $"{prefix}{inner.Name}/", own);
            if (inner.GetFileSystemInfos() is [])
            {
                inner.Delete();
            }
        }
    }

    private static bool IsOpen(string file)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        try
        {
            File.OpenHandle(file, share: FileShare.None).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.HResult == SharingViolation;
        }
    }

    private void Swap(string fresh, string earlier)
    {
        var replaced = OwnFiles();
        if (!Directory.Exists(_path))
        {
            Rename(fresh, _path);
            return;
        }

        try
        {
            Rename(_path, earlier);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw KeptBeside(fresh, error);
        }

        try
        {
            Rename(fresh, _path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Rename(earlier, _path);
            throw;
        }

        TakeOver(earlier, replaced);
    }

    // A run was killed while it swapped the folders.
    private void Rescue(Draft draft)
    {
        if (Directory.Exists(draft.Earlier) && !Path.Exists(_path))
        {
            Rename(draft.Earlier, _path);
        }
        else if (Directory.Exists(draft.Earlier))
        {
            TakeOver(draft.Earlier, FilesListedIn(draft.Earlier) ?? []);
        }
    }

    // The summary goes last, as it tells which of the other files are the user's.
    private void TakeOver(string earlier, HashSet<string> replaced)
    {
        DeleteOwn(new(earlier), "", [.. replaced.Except([Summary.FileName])]);
        DeleteOwn(new(earlier), "", replaced);
        foreach (var entry in Directory.GetFileSystemEntries(earlier))
        {
            var name = Path.GetFileName(entry);
            while (Path.Exists(Path.Combine(_path, name)))
            {
                name = "your-" + name;
            }

            Rename(entry, Path.Combine(_path, name));
        }

        Directory.Delete(earlier);
    }

    // A file that was opened during the run must not cost its timetable.
    private BadInputException KeptBeside(string fresh, Exception cause)
    {
        var beside = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{_path}-{number}").First(path => !Path.Exists(path));
        Rename(fresh, beside);
        return new(
            _namedAt,
            $"\"{_shown}\" cannot be replaced, so the new result is in \"{beside}\": {cause.Message.TrimEnd('.')}",
            "Before the next run, close the files and the command prompts that are in that folder.");
    }

    private HashSet<string> OwnFiles()
    {
        const string Remedy = "Choose a new or empty folder; nothing was changed.";
        lock (Swapping)
        {
            return !Path.Exists(_path) || (Directory.Exists(_path) && Folders.LooksEmpty(_path)) ? []
                : FilesListedIn(_path)
                    ?? throw new BadInputException(_namedAt, $"\"{_shown}\" exists and is not a Railtakt result", Remedy);
        }
    }
}
