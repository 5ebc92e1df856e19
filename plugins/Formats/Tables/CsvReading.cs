using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Railtakt.Core.Input;
using Railtakt.Formats.Files;

namespace Railtakt.Formats.Tables;

/// <summary>Turns a CSV file, as a spreadsheet or a person saved it, into rows with named cells.</summary>
internal static class CsvReading
{
    private const int LongestLine = 1 << 20;
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    // With onStrayQuote, a row whose quotation marks are faulty is read if it keeps to its line and its columns, and its line is told.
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
        var table = new InputTable(source.Name, layout, header, records.Select(Sound), problems)
        {
            Dialect = (encoding, delimiter),
            UsualDecimalMark = delimiter switch { ";" => ',', "," => '.', _ => null },
        };
        table.Notes.AddRange(notes);
        return table;

        Record Sound(Record record)
        {
            if (!record.HasOpenQuote)
            {
                return record;
            }

            var spansLines = Array.Exists(record.Cells, cell => cell.AsSpan().ContainsAny('\r', '\n'));
            if (onStrayQuote is null || spansLines || record.Cells.Length != header.Cells.Length)
            {
                throw OpenQuote(source.Name, record.Line);
            }

            onStrayQuote(record.Line);
            return record;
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

    private static BadInputException OpenQuote(string name, int line) => new(new(name, line), "a quotation mark is not closed where its cell ends", "Close it, and double any quotation mark inside the cell.");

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
                yield return new(line, cells, hasOpenQuote);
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

internal sealed record Record(int Line, string[] Cells, bool HasOpenQuote = false);
