using Railtakt.Core.Input;
using Railtakt.Formats.Files;
using Railtakt.Formats.Workbooks;

namespace Railtakt.Formats.Tables;

[Extension("table", "One CSV table, or the first sheet of a workbook, in place of a list in a scenario.")]
internal sealed class TableFormat : ITableFormat
{
    public void WriteTable(Table table, string folder) => CsvWriting.Write(table, folder);

    public Table ReadTable(string path) => CsvReading.AsWritten(path);

    public IReadOnlyList<TableRow> ReadTable(string path, ImmutableArray<string> required, ImmutableArray<string> optional, ICollection<string> notes)
    {
        var (layout, problems) = (new TableLayout(Path.GetFileNameWithoutExtension(path), required, optional), new ProblemList());
        using var workbook = Workbook.IsOne(path) ? new Workbook(path) : null;
        var table = (workbook?.First(layout, problems) ?? CsvReading.Open(Source.Of(path), layout, problems, TextFile.Largest)).Loaded();
        problems.ThrowIfAny();
        table.Notes.ForEach(notes.Add);
        return [.. table.Rows.Select(row => new TableRow(row.Location, [.. layout.Header.Select(column => (column, Text: row.Plain(column) ?? "")).Where(cell => cell.Text.Length > 0)]))];
    }
}
