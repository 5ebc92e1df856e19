using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>Turns a CSV file, as a spreadsheet or a person saved it, into rows with named cells.</summary>
internal static class CsvReading
{
    private const int RowsSearchedForHeader = 20;
    private static readonly string[] Delimiters = [",", ";", "\t"];

    public static InputTable Read(string path, TableLayout layout, ProblemList problems)
    {
        var notes = new List<string>();
        var text = TextFile.Read(path, notes);
        var (delimiter, header) = FindHeader(path, text, layout);
        var table = new InputTable(path, layout, header, decimalComma: delimiter != ",", problems);
        table.Notes.AddRange(notes);
        foreach (var record in Records(text, delimiter).Where(record => record.Line > header.Line))
        {
            if (record.HasOpenQuote)
            {
                throw new BadInputException(new(path, record.Line), "a quotation mark is not closed where its cell ends", "Close it, and double any quotation mark inside the cell.");
            }

            table.Add(record);
        }

        return table;
    }

    // The header is the early row that names the most known columns, under the delimiter that makes it so.
    private static (string Delimiter, Record Header) FindHeader(string path, string text, TableLayout layout)
    {
        var candidates = Delimiters.SelectMany(delimiter => Records(text, delimiter).Take(RowsSearchedForHeader).Select(record => (delimiter, record))).ToList();
        return candidates.Count == 0
            ? throw new BadInputException(new(path), "the file is empty", $"Start it with the header {string.Join(',', layout.Required)}.")
            : candidates.MaxBy(candidate => (candidate.record.Cells.Count(layout.Knows), -candidate.record.Line, candidate.record.Cells.Length));
    }

    private static IEnumerable<Record> Records(string text, string delimiter)
    {
        var hasOpenQuote = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quotation mark inside an unquoted cell is just a character.
            BadDataFound = bad => hasOpenQuote |= bad.Field.TrimStart().StartsWith('"'),
        });
        for (var line = 1; parser.Read(); line = parser.RawRow + 1, hasOpenQuote = false)
        {
            var cells = Array.ConvertAll(parser.Record ?? [], cell => FormulaGuard.Remove(cell.Trim()));
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new(line, cells, hasOpenQuote);
            }
        }
    }
}

internal sealed record Record(int Line, string[] Cells, bool HasOpenQuote = false);
