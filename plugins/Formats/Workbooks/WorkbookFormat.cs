using System.Globalization;
using ClosedXML.Excel;
using Railtakt.Core.Input;
using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Formats.Workbooks;

[Extension("workbook", "An Excel workbook with the network folder's tables as sheets.")]
internal sealed class WorkbookFormat : IReadableFormat, IWritableFormat
{
    private const int LongestSheetName = 31;

    // The columns that a spreadsheet should calculate with. Ids stay text, even where they look like numbers.
    private static readonly HashSet<string> Times = ["arrival", "departure"];
    private static readonly HashSet<string> Numbers =
    [
        "lat", "lon", "platforms", "tracks", "length_km", "length_m", "passengers", "min_run", "max_run",
        "min_transfer", "min_dwell", "max_dwell", "setup", "release", "extra_time", "weight",
    ];

    public bool Recognises(string path) => Workbook.IsOne(path);

    public ReadResult Read(string path)
    {
        using var workbook = new Workbook(path);
        return FolderReader.Read(workbook);
    }

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path)
    {
        using var book = new XLWorkbook();
        foreach (var table in PlanTables.Of(plan.AsTimetable()).Concat(tables))
        {
            if (table.Rows.Length >= XLHelper.MaxRowNumber || table.Rows.Any(row => row.Any(cell => cell.Length > short.MaxValue)))
            {
                throw new BadInputException(new(table.Name), "this table has more rows, or longer text, than a sheet can hold", "Convert to network instead.");
            }

            Fill(book.AddWorksheet(table.Name[..Math.Min(table.Name.Length, LongestSheetName)]), table);
        }

        using var file = new FileStream(path, FileMode.CreateNew);
        book.SaveAs(file);
        return Losses.Of(plan, Part.All & ~Part.Feed);
    }

    private static void Fill(IXLWorksheet sheet, Table table)
    {
        foreach (var (column, name) in table.Header.Index())
        {
            sheet.Column(column + 1).Width = Math.Clamp(table.Rows.Select(row => row[column].Length).Append(name.Length).Max() + 2, 8, 60);
            sheet.Column(column + 1).Style.NumberFormat.Format = Times.Contains(name) ? "[h]:mm:ss" : Numbers.Contains(name) ? "General" : "@";
            foreach (var (row, text) in table.Rows.Select(row => row[column]).Prepend(name).Index().Where(cell => cell.Item.Length > 0))
            {
                // The library would take a leading apostrophe for Excel's mark of text.
                sheet.Cell(row + 1, column + 1).Value = Times.Contains(name) && Instant.TryParse(text, out var time) ? time.Seconds / 86_400.0
                    : Numbers.Contains(name) && Scalars.Number(text) is { } number && number.ToString(CultureInfo.InvariantCulture) == text ? number
                    : text.StartsWith('\'') ? "'" + text : text;
            }
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
    }
}
