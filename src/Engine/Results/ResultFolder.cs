using System.Text.Json;
using System.Text.Json.Nodes;

namespace Railtakt.Engine.Results;

/// <summary>A folder that a result may replace: one that is absent, empty or itself a result. Files that users added to it are kept.</summary>
internal sealed class ResultFolder
{
    private const string FilesKey = "files";

    private static readonly SourceLocation Flag = new("--out");

    private readonly string _shown;
    private readonly string _path;

    private ResultFolder(string path) => (_shown, _path) = (path, RealPath(path));

    public bool HoldsTimetable => OwnFiles().Overlaps(["timetable.csv", "event-times.csv", "solution.json"]);

    /// <summary>Checks before the run, so that no solving is wasted on a folder that cannot be written.</summary>
    public static ResultFolder Claim(string path, IEnumerable<string> inputs)
    {
        try
        {
            var folder = new ResultFolder(path);
            var own = folder.OwnFiles().Select(file => Path.GetFullPath(Path.Combine(folder._path, file))).ToHashSet();
            if (inputs.FirstOrDefault(input => own.Contains(RealPath(input))) is { } overwritten)
            {
                throw new BadInputException(Flag, $"the result in \"{path}\" would replace the input \"{overwritten}\"", "Choose another folder.");
            }

            // The folder is swapped for a new one, which would leave the user's shell in a deleted folder.
            if (RealPath(".") == folder._path)
            {
                throw new BadInputException(Flag, "the result cannot replace the current folder", "Name a folder inside it, such as --out result.");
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
            throw new BadInputException(Flag, $"cannot write \"{path}\": {error.Message.TrimEnd('.')}", "Choose a folder that you may write beside.");
        }
    }

    /// <summary>What the run says it wrote; null if the folder is no result.</summary>
    public static HashSet<string>? FilesListedIn(string folder)
    {
        try
        {
            var file = Path.Combine(folder, Summary.FileName);
            return File.Exists(file) && JsonNode.Parse(File.ReadAllText(file)) is JsonObject summary
                && summary["versions"] is JsonObject versions && versions.ContainsKey("railtakt") && summary[FilesKey] is JsonArray files
                ? [.. files.Select(name => $"{name}")]
                : null;
        }
        catch (JsonException)
        {
            // Someone else's summary.json.
            return null;
        }
    }

    /// <summary>Builds the new result beside the old, then swaps them by renaming, so the folder never holds a mixture.</summary>
    public void Replace(Action<string> write, JsonObject summary)
    {
        var stem = Path.Combine(Path.GetDirectoryName(_path) ?? "", $".{Path.GetFileName(_path)}-{Path.GetRandomFileName()}");
        var (fresh, earlier) = (stem + ".new", stem + ".old");
        try
        {
            Directory.CreateDirectory(fresh);
            write(fresh);
            summary[FilesKey] = Summary.Texts(Directory.GetFiles(fresh, "*", SearchOption.AllDirectories).Select(file => NameIn(fresh, file)).Append(Summary.FileName).Order(StringComparer.Ordinal));
            File.WriteAllText(Path.Combine(fresh, Summary.FileName), JsonText.Of(summary) + "\n");
            Swap(fresh, earlier);
        }
        finally
        {
            if (Directory.Exists(fresh))
            {
                Directory.Delete(fresh, recursive: true);
            }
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

    private void Swap(string fresh, string earlier)
    {
        var replaced = OwnFiles();
        if (!Directory.Exists(_path))
        {
            Directory.Move(fresh, _path);
            return;
        }

        Directory.Move(_path, earlier);
        try
        {
            Directory.Move(fresh, _path);
        }
        catch (IOException)
        {
            Directory.Move(earlier, _path);
            throw;
        }

        DeleteOwn(new(earlier), "", replaced);
        foreach (var entry in Directory.GetFileSystemEntries(earlier))
        {
            var name = Path.GetFileName(entry);
            while (Path.Exists(Path.Combine(_path, name)))
            {
                name = "your-" + name;
            }

            Directory.Move(entry, Path.Combine(_path, name));
        }

        Directory.Delete(earlier);
    }

    private HashSet<string> OwnFiles() => !Path.Exists(_path) || (Directory.Exists(_path) && !Directory.EnumerateFileSystemEntries(_path).Any()) ? []
        : FilesListedIn(_path) ?? throw new BadInputException(Flag, $"\"{_shown}\" exists and is not a Railtakt result", "Choose a new or empty folder; nothing was changed.");
}
