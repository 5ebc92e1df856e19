namespace Railtakt.Core.Input;

/// <summary>The one place where users' text files are opened.</summary>
public static class TextFile
{
    /// <summary>The most bytes of a file that is read whole.</summary>
    internal const long Largest = 256L << 20;

    /// <summary>Reads a file in UTF-8, UTF-16, UTF-32 or Windows-1252.</summary>
    /// <param name="path">The file.</param>
    /// <param name="notes">Gets a sentence if the encoding had to be assumed.</param>
    /// <exception cref="BadInputException">It cannot be read, is too large, or is not text.</exception>
    public static string Read(string path, ICollection<string>? notes = null)
    {
        var encoding = TextEncoding.Of(path, () => OpenBytes(path), notes, Largest, longestLine: Largest);
        using var reader = new StreamReader(OpenBytes(path), encoding);
        return reader.ReadToEnd();
    }

    /// <summary>Opens a file as it is.</summary>
    /// <exception cref="BadInputException">It cannot be read.</exception>
    public static Stream OpenBytes(string path)
    {
        try
        {
            // A spreadsheet program may have it open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw NotFound(new(path), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(new(path), $"cannot be read: {error.Message.TrimEnd('.')}", "Name a file that you may read.");
        }
    }

    /// <summary>The first few thousand characters, enough to recognise a format; empty for anything but a file.</summary>
    public static string Start(string path) => File.Exists(path) ? Start(OpenBytes(path)) : "";

    /// <summary>Likewise of a stream, which is then closed.</summary>
    internal static string Start(Stream stream)
    {
        using var reader = new StreamReader(stream);
        var start = new char[4096];
        return new string(start, 0, reader.ReadBlock(start)).Replace("\0", "", StringComparison.Ordinal);
    }

    /// <summary>The problem that <paramref name="path"/> does not exist, with the nearest name beside it as the remedy.</summary>
    public static BadInputException NotFound(SourceLocation location, string path, string? otherwise = null)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var siblings = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, "*", new EnumerationOptions()) : [];
        return new(location, $"there is no file or folder \"{path}\"",
            Suggestion.For(Path.GetFileName(path), siblings.Select(sibling => Path.GetFileName(sibling)), otherwise ?? "Check the path."));
    }
}
