using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

[Extension("table", "One table, in place of a list in a scenario.")]
internal sealed class TableFormat : ITableFormat
{
    public IReadOnlyList<TableRow> ReadTable(string path, ImmutableArray<string> required, ImmutableArray<string> optional, ICollection<string> notes)
    {
        var (layout, problems) = (new TableLayout(Path.GetFileNameWithoutExtension(path), required, optional), new ProblemList());
        var table = CsvReading.Read(path, layout, problems);
        problems.ThrowIfAny();
        table.Notes.ForEach(notes.Add);
        return [.. table.Rows.Select(row => new TableRow(new(table.Path, row.Line), [.. layout.Header.Select(column => (column, row.Plain(column) ?? "")).Where(cell => cell.Item2.Length > 0)]))];
    }
}
