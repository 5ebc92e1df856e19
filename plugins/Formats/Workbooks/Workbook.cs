using System.Globalization;
using ClosedXML.Excel;
using Railtakt.Core.Input;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Workbooks;

/// <summary>The sheets of an Excel workbook as tables. Cells become the text that a CSV file would have, and formulas are never run.</summary>
internal sealed class Workbook : ITableSet
{
    private const long Largest = 256L << 20;
    private const int MostColumns = 1000;

    private readonly XLWorkbook _book;

    public Workbook(string path)
    {
        Path = path;
        using (var archive = new Archive(path))
        {
            archive.Limit(Largest);
            foreach (var part in archive.Names.Select(archive.Verified).Where(part => part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
            {
                XmlFile.Scan(part);
            }
        }

        using var file = TextFile.OpenBytes(path);
        try
        {
            _book = new(file);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library has no exception of its own for a faulty file.
            throw new BadInputException(new(path), $"this workbook cannot be read: {error.Message.TrimEnd('.')}", "Open it in a spreadsheet program, and save it again as .xlsx.");
        }
    }

    public string Path { get; }

    public ImmutableArray<string> FilesRead => [Path];

    public IEnumerable<string> Names => _book.Worksheets.Select(sheet => sheet.Name);

    public static bool IsOne(string path)
    {
        using var archive = Archive.IsOne(path) ? new Archive(path) : null;
        return archive?.Names.Contains("xl/workbook.xml") == true;
    }

    public bool Has(TableLayout layout) => Find(layout) is not null;

    public string NameOf(TableLayout layout) => $"{Path}[{layout.Name}]";

    public InputTable? Open(TableLayout layout, ProblemList problems) => Find(layout) is { } sheet ? Read(sheet, layout, problems).Loaded() : null;

    public InputTable First(TableLayout layout, ProblemList problems) =>
        Read(_book.Worksheets.FirstOrDefault() ?? throw new BadInputException(new(Path), "the workbook has no sheet", "Add one."), layout, problems);

    public void Dispose() => _book.Dispose();

    private static string Text(IXLCell cell, SourceLocation location, ProblemList problems)
    {
        var value = cell.CachedValue;
        if (value.IsError || (cell.HasFormula && value.IsBlank && cell.NeedsRecalculation))
        {
            problems.Add(location, $"cell {cell.Address} {(value.IsError ? $"shows the error {value}" : "has a formula without a stored value")}", "Correct it in a spreadsheet program, and save the workbook there.");
        }

        return value.Type switch
        {
            XLDataType.Text => value.GetText().Trim(),
            XLDataType.Boolean => value.GetBoolean() ? "yes" : "no",

            // A spreadsheet shows 15 digits; beyond them lies only the noise of its arithmetic.
            XLDataType.Number => value.GetNumber().ToString("G15", CultureInfo.InvariantCulture),

            // A time is a number of days, which the library takes for a date if its format shows one.
            XLDataType.TimeSpan or XLDataType.DateTime when value.GetUnifiedNumber() is var days and >= 0 and < 31 => Time(cell, new((int)Math.Round(days * 86_400))),
            XLDataType.TimeSpan or XLDataType.DateTime when value.GetUnifiedNumber() is var days and > 0 and < 2e6 =>
                DateTime.FromOADate(days).ToString(
                    double.IsInteger(days) && !ShowsHours(cell) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            XLDataType.TimeSpan or XLDataType.DateTime => value.GetUnifiedNumber().ToString(CultureInfo.InvariantCulture),
            _ => "",
        };
    }

    // Works until a date last through that day, and until its 0:00 they do not.
    private static bool ShowsHours(IXLCell cell)
    {
        const int DateAndTime = 22;
        var format = cell.Style.NumberFormat;
        return format.Format.Length > 0
            ? format.Format.Contains("h:", StringComparison.OrdinalIgnoreCase)
            : format.NumberFormatId == DateAndTime;
    }

    // As it is shown: whoever typed 1:30 for a duration may have meant minutes, and should be asked.
    private static string Time(IXLCell cell, Instant time)
    {
        const int HoursAndMinutes = 20;
        var format = cell.Style.NumberFormat;
        var hidesSeconds = format.Format.Length > 0 ? !format.Format.Contains('s', StringComparison.OrdinalIgnoreCase) : format.NumberFormatId == HoursAndMinutes;
        return hidesSeconds && time.Seconds % 60 == 0 ? time.ToString()[..^3] : time.ToString();
    }

    private IXLWorksheet? Find(TableLayout layout) =>
        _book.Worksheets.FirstOrDefault(sheet => TableLayout.Normalise(sheet.Name) is var name && (name == TableLayout.Normalise(layout.Name) || name == TableLayout.Normalise(layout.FileName)));

    private InputTable Read(IXLWorksheet sheet, TableLayout layout, ProblemList problems)
    {
        var (name, records) = ($"{Path}[{sheet.Name}]", new List<Record>());
        foreach (var row in sheet.CellsUsed(XLCellsUsedOptions.Contents).GroupBy(cell => cell.Address.RowNumber).OrderBy(row => row.Key))
        {
            var width = row.Max(cell => cell.Address.ColumnNumber);
            var cells = Enumerable.Repeat("", width <= MostColumns ? width : throw new BadInputException(new(name, row.Key), $"this row has more than {MostColumns} columns", "Delete what stands far to the right.")).ToArray();
            foreach (var cell in row)
            {
                cells[cell.Address.ColumnNumber - 1] = Text(cell, new(name, row.Key), problems);
            }

            records.AddRange(cells.Any(cell => cell.Length > 0) ? [new(row.Key, cells)] : []);
        }

        var header = layout.HeaderIn(records, name);
        var rows = records.FindAll(record => record.Line > header.Line);
        MergedCells.Spread(sheet, rows, header.Cells.Length);
        return new(name, layout, header, rows, problems);
    }
}
