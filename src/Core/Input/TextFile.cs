using System.Text;

namespace Railtakt.Core.Input;

/// <summary>The one place where users' text files are decoded.</summary>
public static class TextFile
{
    /// <summary>Reads a file as its byte-order mark says; without one as UTF-8, or as Windows-1252 if it is not valid UTF-8.</summary>
    /// <exception cref="BadInputException">It cannot be read, or is not text.</exception>
    public static string Read(string path)
    {
        byte[] bytes;
        try
        {
            bytes = File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw NotFound(new(path), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(new(path), $"cannot be read: {error.Message.TrimEnd('.')}", "Name a file that you may read.");
        }

        var text = Decode(bytes);
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new BadInputException(new(path), "this is not a text file, or it is UTF-16 without a byte-order mark", "Save it as UTF-8.")
            : text;
    }

    /// <summary>The problem that <paramref name="path"/> does not exist, with the nearest name beside it as the remedy.</summary>
    public static BadInputException NotFound(SourceLocation location, string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var siblings = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, "*", new EnumerationOptions()) : [];
        return new(location, $"there is no file or folder \"{path}\"",
            Suggestion.For(Path.GetFileName(path), siblings.Select(sibling => Path.GetFileName(sibling)), "Check the path."));
    }

    private static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), new UTF8Encoding(false, throwOnInvalidBytes: true), detectEncodingFromByteOrderMarks: true);
        try
        {
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            return (CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1).GetString(bytes);
        }
    }
}
