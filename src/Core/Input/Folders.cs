namespace Railtakt.Core.Input;

/// <summary>How folders differ on Windows and macOS.</summary>
internal static class Folders
{
    /// <summary>For full paths. Where a disk does tell the cases apart, taking two paths for one only refuses too much.</summary>
    public static StringComparer Paths { get; } =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>Whether it holds nothing but what Finder and Explorer leave in a folder that they have shown.</summary>
    public static bool LooksEmpty(string folder) => Directory.EnumerateFileSystemEntries(folder).All(IsClutter);

    /// <summary>Whether a file, on disk or in a zip file, is such a leftover.</summary>
    public static bool IsClutter(string path)
    {
        var name = Path.GetFileName(path);
        return name is ".DS_Store" or "Thumbs.db" or "desktop.ini" || name.StartsWith("._", StringComparison.Ordinal);
    }
}
