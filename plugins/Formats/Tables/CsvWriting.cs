using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Railtakt.Formats.Tables;

internal static class CsvWriting
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\t\"\r\n");

    public static void Write(Table table, string folder)
    {
        using var file = new FileStream(Path.Combine(folder, table.Name + ".csv"), FileMode.CreateNew);
        Write(table.Rows.Prepend(table.Header).Select(row => row.Select(FormulaGuard.Add)), file);
    }

    /// <summary>For programs to read: the cells stay as they are.</summary>
    public static void Write(IEnumerable<IEnumerable<string>> rows, Stream file)
    {
        using var csv = new CsvWriter(new StreamWriter(file), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",

            // A spreadsheet set to semicolons or tabs would otherwise split the cell, and might find a formula in its tail.
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes),
        });
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell);
            }

            csv.NextRecord();
        }
    }
}
