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
        foreach (var (_, name) in table.OwnColumns.Where(column => layout.Knows("until") && HoldsTimes(table, column.Name)))
        {
            notes.Add($"{path}: column \"{name}\" has dates or times, and is not read. Those of the works go in from, until and daily.");
        }

        return [.. table.Rows.Select(row => new TableRow(row.Location, [.. layout.Header.Select(column => (column, Text: row.Plain(column) ?? "")).Where(cell => cell.Text.Length > 0)]))];
    }

    private static bool HoldsTimes(InputTable table, string column) => table.Rows.Select(row => row.OwnColumns[column])
        .Any(text => Scalars.Number(text) is null && (TypedTimes.Moment(text) is not null || TypedTimes.Doubt(text) is not null));
}
