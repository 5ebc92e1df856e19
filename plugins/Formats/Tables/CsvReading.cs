using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Railtakt.Core.Input;
using Railtakt.Formats.Files;

namespace Railtakt.Formats.Tables;

/// <summary>Turns a CSV file, as a spreadsheet or a person saved it, into rows with named cells.</summary>
internal static class CsvReading
{
    public const string OpenQuoteMessage = "a quotation mark is not closed where its cell ends";
    public const string OpenQuoteRemedy = "Close it, and double any quotation mark inside the cell.";

    private const int LongestLine = 1 << 20;
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    // With onStrayQuote, rows keep their flaws. One with faulty quotation marks is read if its columns are clear, and its line is told.
    public static InputTable Open(Source source, TableLayout layout, ProblemList problems, long largest, Action<int>? onStrayQuote = null)
    {
        var notes = new List<string>();
        var encoding = TextEncoding.Of(source.Name, source.Open, notes, largest, LongestLine);
        var start = new char[1 << 16];
        using var reader = new StreamReader(source.Open(), encoding);
        var text = new string(start, 0, reader.ReadBlock(start));

        // The delimiter is the one that makes the best header.
        var (delimiter, header) = Delimiters.Select(mark => (mark, header: layout.HeaderIn(Records(source.Name, () => new StringReader(text), mark), source.Name)))
            .MaxBy(candidate => layout.Merit(candidate.header));
        var records = Records(source.Name, () => new StreamReader(source.Open(), encoding, bufferSize: 1 << 16), delimiter).Where(record => record.Line > header.Line);
        var table = new InputTable(source.Name, layout, header, Sound(records), problems)
        {
            LeavesFlawsInRows = onStrayQuote is not null,
            Dialect = (encoding, delimiter),
            UsualDecimalMark = delimiter switch { ";" => ',', "," => '.', _ => null },
        };
        table.Notes.AddRange(notes);
        return table;

        IEnumerable<Record> Sound(IEnumerable<Record> given)
        {
            foreach (var record in given)
            {
                if (!record.HasOpenQuote)
                {
                    yield return record;
                    continue;
                }

                // The mark may have swallowed the lines after its own.
                var tell = onStrayQuote ?? throw OpenQuote(source.Name, record.Line);
                foreach (var line in LineByLine(source.Name, record, delimiter))
                {
                    yield return line.HasOpenQuote ? Mended(line, header.Cells.Length, delimiter, tell) : line;
                }
            }
        }
    }

    /// <summary>Every cell as text, under the file's first row. A spreadsheet may have saved it since, with another delimiter.</summary>
    public static Table AsWritten(string path)
    {
        var text = TextFile.Read(path);
        var delimiter = Delimiters.MaxBy(mark => text.Split('\n', 2)[0].Split(mark).Length) ?? ",";
        var rows = Records(path, () => new StringReader(text), delimiter).Select(record => record.Cells).ToList();
        var width = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        var padded = rows.ConvertAll(row => row.Concat(Enumerable.Repeat("", width - row.Length)).ToImmutableArray());
        return new(Path.GetFileNameWithoutExtension(path), padded.FirstOrDefault([]), [.. padded.Skip(1)]);
    }

    private static BadInputException OpenQuote(string name, int line) => new(new(name, line), OpenQuoteMessage, OpenQuoteRemedy);

    private static IEnumerable<Record> LineByLine(string name, Record record, string delimiter) =>
        from line in record.Raw.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Index()
        from own in Records(name, () => new StringReader(line.Item), delimiter)
        select own with { Line = record.Line + line.Index, Raw = line.Item };

    private static Record Mended(Record line, int width, string delimiter, Action<int> onStrayQuote)
    {
        var cells = line.Cells.Length == width ? line.Cells : [.. line.Raw.Split(delimiter).Select(cell => cell.Trim().Trim('"'))];
        if (cells.Length == width)
        {
            onStrayQuote(line.Line);
        }

        return new(line.Line, cells, HasOpenQuote: cells.Length != width);
    }

    private static IEnumerable<Record> Records(string name, Func<TextReader> open, string delimiter)
    {
        var hasOpenQuote = false;
        using var parser = new CsvParser(open(), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = LongestLine,

            // A quotation mark inside an unquoted cell is just a character.
            BadDataFound = bad => hasOpenQuote |= bad.Field.TrimStart().StartsWith('"'),
        });
        for (var line = 1; Next(parser, name, line) is { } cells; line = parser.RawRow + 1, hasOpenQuote = false)
        {
            var isEmpty = true;
            foreach (ref var cell in cells.AsSpan())
            {
                isEmpty &= (cell = FormulaGuard.Remove(cell.Trim())).Length == 0;
            }

            if (!isEmpty)
            {
                yield return new(line, cells, hasOpenQuote) { Raw = hasOpenQuote ? parser.RawRecord : "" };
            }
        }
    }

    private static string[]? Next(CsvParser parser, string name, int line)
    {
        try
        {
            return parser.Read() ? parser.Record ?? [] : null;
        }
        catch (MaxFieldSizeException)
        {
            throw OpenQuote(name, line);
        }
    }
}

internal sealed record Record(int Line, string[] Cells, bool HasOpenQuote = false)
{
    /// <summary>Its text in the file, if it has an open quotation mark.</summary>
    public string Raw { get; init; } = "";
}
