using System.Text;

namespace Railtakt.Core.Input;

/// <summary>The one place where users' text files are decoded.</summary>
public static class TextFile
{
    /// <summary>Reads a file as its byte-order mark says; without one as UTF-8, or as Windows-1252 if it is not valid UTF-8.</summary>
    /// <param name="path">The file.</param>
    /// <param name="notes">Gets a sentence if the encoding had to be assumed.</param>
    /// <exception cref="BadInputException">It cannot be read, or is not text.</exception>
    public static string Read(string path, ICollection<string>? notes = null)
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

        var text = Decode(path, bytes, notes);
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new BadInputException(new(path), "this is not a text file, or it is UTF-16 without a byte-order mark", "Save it as UTF-8.")
            : text;
    }

    /// <summary>The first few thousand characters, enough to recognise a format; empty for anything but a file.</summary>
    public static string Start(string path)
    {
        using var reader = File.Exists(path) ? new StreamReader(path) : StreamReader.Null;
        var start = new char[4096];
        return new(start, 0, reader.ReadBlock(start));
    }

    /// <summary>The problem that <paramref name="path"/> does not exist, with the nearest name beside it as the remedy.</summary>
    public static BadInputException NotFound(SourceLocation location, string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var siblings = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, "*", new EnumerationOptions()) : [];
        return new(location, $"there is no file or folder \"{path}\"",
            Suggestion.For(Path.GetFileName(path), siblings.Select(sibling => Path.GetFileName(sibling)), "Check the path."));
    }

    private static string Decode(string path, byte[] bytes, ICollection<string>? notes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), new UTF8Encoding(false, throwOnInvalidBytes: true), detectEncodingFromByteOrderMarks: true);
        try
        {
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            var lines = Encoding.UTF8.GetString(bytes).ReplaceLineEndings("\n").Split('\n');
            var location = new SourceLocation(path, 1 + Array.FindIndex(lines, line => line.Contains('\uFFFD', StringComparison.Ordinal)));

            // Two letters of Windows-1252 rarely happen to form one of UTF-8, so a file with such letters is mixed.
            if (lines.Any(line => line.Any(letter => letter is > '\u007F' and not '\uFFFD')))
            {
                throw new BadInputException(location, "this line is not UTF-8, but other text in the file is", "Retype its special letters, and save the file as UTF-8.");
            }

            notes?.Add($"{location}: this is not UTF-8, and is read as Windows-1252. Save it as UTF-8 if letters look wrong.");
            return (CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1).GetString(bytes);
        }
    }
}
