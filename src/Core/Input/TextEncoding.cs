using System.Text;
using System.Text.RegularExpressions;

namespace Railtakt.Core.Input;

/// <summary>Finds out how a text is encoded, in one pass over it that also holds it to its limits.</summary>
internal static partial class TextEncoding
{
    private const string SaveAsUtf8 = "Save it as UTF-8.";

    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>As its byte-order mark or its zero bytes say; otherwise UTF-8, or Windows-1252 if it is not valid UTF-8.</summary>
    /// <param name="name">The file, for messages.</param>
    /// <param name="open">Opens its bytes anew.</param>
    /// <param name="notes">Gets a sentence if the encoding had to be assumed.</param>
    /// <param name="largest">The most characters in all.</param>
    /// <param name="longestLine">The most in one line.</param>
    /// <exception cref="BadInputException">It is not text, is in another code page, or is too large.</exception>
    public static Encoding Of(string name, Func<Stream> open, ICollection<string>? notes, long largest, long longestLine)
    {
        var (encoding, isMarked) = Marked(name, open);
        var (firstFault, faults, letters, hasSoundWord) = (default(int?), 0L, 0L, false);
        foreach (var (line, text) in SpecialLines(name, open, encoding, largest, longestLine))
        {
            var faulty = text.AsSpan().Count('\uFFFD');
            firstFault ??= faulty > 0 ? line : null;
            faults += faulty;
            letters += text.Count(letter => letter > '\u007F') - faulty;
            hasSoundWord = hasSoundWord || SoundWord().IsMatch(text);
        }

        if (firstFault is null || IsValid(open, encoding))
        {
            return encoding;
        }

        if (isMarked || hasSoundWord || letters > faults)
        {
            var message = $"this line is not {encoding.WebName.ToUpperInvariant()}, but other text in the file is";
            throw new BadInputException(new(name, firstFault), message, "Retype its special letters, and save the file as UTF-8.");
        }

        // The pairs of bytes of an Asian code page now and then form a letter of UTF-8. Those of Windows-1252 hardly do.
        return letters > 0
            ? throw new BadInputException(new(name, firstFault), "this is not UTF-8, but in some other code page", SaveAsUtf8)
            : AssumeWestern(name, SpecialLines(name, open, Western, largest, longestLine), notes);
    }

    private static (Encoding Encoding, bool IsMarked) Marked(string name, Func<Stream> open)
    {
        using var stream = open();
        var start = new byte[4];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
        {
            [0x50, 0x4B, 3, 4] or [0x1F, 0x8B, ..] => throw new BadInputException(
                new(name), "this is a packed file, and nothing in it is read as it is", "Unpack it, and name the file that is meant."),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => (Encoding.Unicode, true),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, true),
            var bytes => (Encoding.UTF8, bytes is [0xEF, 0xBB, 0xBF, ..]),
        };
    }

    // The replacement character may also have been written on purpose.
    private static bool IsValid(Func<Stream> open, Encoding encoding)
    {
        using var reader = new StreamReader(open(), Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback), detectEncodingFromByteOrderMarks: false);
        try
        {
            for (var buffer = new char[1 << 16]; reader.Read(buffer) > 0;)
            {
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private static Encoding AssumeWestern(string name, IEnumerable<(int Line, string Text)> lines, ICollection<string>? notes)
    {
        var example = default((int Line, string Word)?);
        foreach (var (line, word) in lines.SelectMany(line => SpecialWord().Matches(line.Text).Select(word => (line.Line, word.Value))))
        {
            if (Garbled().IsMatch(word))
            {
                throw new BadInputException(new(name, line), $"this is not UTF-8, and as Windows-1252 it would read \"{word}\", so it is in some other code page", SaveAsUtf8);
            }

            example ??= (line, word);
        }

        notes?.Add($"{new SourceLocation(name, example?.Line)}: this is not UTF-8, and is read as Windows-1252, which gives \"{example?.Word}\". Save it as UTF-8 if that is wrong.");
        return Western;
    }

    // The lines, or parts of them, that are not plain ASCII.
    private static IEnumerable<(int Line, string Text)> SpecialLines(string name, Func<Stream> open, Encoding encoding, long largest, long longestLine)
    {
        using var reader = new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
        var (buffer, line, length, total, previous) = (new char[1 << 16], 1, 0L, 0L, ' ');
        for (int count; (count = reader.ReadBlock(buffer)) > 0; previous = buffer[count - 1])
        {
            if ((total += count) > largest)
            {
                throw new BadInputException(new(name), $"it is larger than {largest >> 20} MB", "Split it, or leave out what is not needed.");
            }

            for (int start = 0, end; start < count; start = end + 1)
            {
                end = buffer.AsSpan(start..count).IndexOfAny('\n', '\r', '\0') is var found and >= 0 ? start + found : count;
                if ((length += end - start) > longestLine || (end < count && buffer[end] == '\0'))
                {
                    throw new BadInputException(new(name, line), length > longestLine ? $"this line has more than {longestLine} characters" : "this is not a text file", SaveAsUtf8);
                }

                if (!Ascii.IsValid(buffer.AsSpan(start..end)))
                {
                    yield return (line, new(buffer.AsSpan(start..end)));
                }

                var isEnd = end < count && !(buffer[end] == '\n' && (end == 0 ? previous : buffer[end - 1]) == '\r');
                (line, length) = isEnd ? (line + 1, 0) : (line, length);
            }
        }
    }

    [GeneratedRegex(@"[A-Za-z]{0,20}[^\x00-\x7F][A-Za-z\u0080-\uFFFF]{0,20}")]
    private static partial Regex SpecialWord();

    // A Latin letter with an accent, beside a plain one and beside no fault.
    [GeneratedRegex(@"(?<!\uFFFD)[A-Za-z][\u00C0-\u024F](?!\uFFFD)|(?<!\uFFFD)[\u00C0-\u024F][A-Za-z]")]
    private static partial Regex SoundWord();

    // What other code pages turn into: unassigned bytes, long runs of accents, and signs or capitals inside words.
    [GeneratedRegex(@"[\u0080-\u009F]|[^\x00-\x7F]{4}|[A-Za-z][¡-¬®-³µ¶¸-¿ƒ„†‡ˆ‰‹›˜™‚][A-Za-z]|[A-Za-z][ÃŸŠŽŒ][a-z]"
        + @"|[¢-ª¬®-³¶¸-º¼-¾][A-Za-z][^\x00-\x7F]")]
    private static partial Regex Garbled();
}
