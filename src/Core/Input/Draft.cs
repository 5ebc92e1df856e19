using System.Text.RegularExpressions;

namespace Railtakt.Core.Input;

/// <summary>
/// A folder in which output is built before it is moved to its place. A lock beside it lapses when the process dies, so that a later
/// run can tell what a killed one has left from what a living one is writing.
/// </summary>
internal sealed partial class Draft : IDisposable
{
    private readonly string _stem;
    private readonly FileStream _lock;

    private Draft(string stem)
    {
        _stem = stem;
        _lock = new(stem + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
    }

    public string Folder => _stem + ".new";

    /// <summary>Where what the output replaces can be put aside. It is never deleted here.</summary>
    public string Earlier => _stem + ".old";

    /// <summary>A new and empty one. Those that killed runs have left under the same prefix are removed.</summary>
    public static Draft Begin(string parent, string prefix)
    {
        Directory.CreateDirectory(parent);
        ClearAbandoned(parent, prefix, _ => { });
        var draft = new Draft(Path.Combine(parent, prefix + Path.GetRandomFileName()));
        Directory.CreateDirectory(draft.Folder);
        return draft;
    }

    /// <summary>Likewise among the system's temporary files, where other users cannot read it.</summary>
    public static Draft BeginPrivately(string prefix)
    {
        var draft = Begin(Path.GetTempPath(), prefix);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft.Folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return draft;
    }

    /// <param name="parent">Where to look.</param>
    /// <param name="prefix">How their names begin.</param>
    /// <param name="rescue">Gets each before it is removed.</param>
    public static void ClearAbandoned(string parent, string prefix, Action<Draft> rescue)
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        var stems =
            from folder in Directory.Exists(parent) ? Directory.GetDirectories(parent, "*", hiddenToo) : []
            let name = Path.GetFileName(folder)
            where name.StartsWith(prefix, StringComparison.Ordinal) && Ending().IsMatch(name.AsSpan(prefix.Length))
            select Path.ChangeExtension(folder, null);
        foreach (var stem in stems.Distinct().ToList())
        {
            try
            {
                using var abandoned = new Draft(stem);
                rescue(abandoned);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is in use, or another user's.
            }
        }
    }

    public void Dispose()
    {
        using (_lock)
        {
            if (Directory.Exists(Folder))
            {
                Directory.Delete(Folder, recursive: true);
            }
        }
    }

    [GeneratedRegex(@"^[a-z0-5]{8}\.[a-z0-5]{3}\.(new|old)\z")]
    private static partial Regex Ending();
}
