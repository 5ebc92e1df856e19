using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>A table being read, with its columns matched to a layout.</summary>
internal sealed class InputTable
{
    private readonly List<InputRow> _rows = [];
    private readonly Dictionary<string, int> _positions = [];
    private readonly Record _header;

    public InputTable(string path, TableLayout layout, Record header, bool decimalComma, ProblemList problems)
    {
        (Path, _header, DecimalComma, Problems) = (path, header, decimalComma, problems);
        var (location, faults) = (new SourceLocation(path, header.Line), new ProblemList());
        foreach (var (position, name) in header.Cells.Index().Where(cell => cell.Item.Length > 0))
        {
            if (!_positions.TryAdd(TableLayout.Normalise(name), position))
            {
                faults.Add(location, $"there are two columns \"{name}\"", "Rename or remove one.");
            }
        }

        OwnColumns = [.. header.Cells.Index().Where(cell => cell.Item.Length > 0 && !layout.Knows(cell.Item))];
        foreach (var missing in layout.Header.Where(name => !_positions.ContainsKey(name)))
        {
            var similar = Suggestion.Nearest(missing, OwnColumns.Select(column => column.Name).Where(name => name.Length <= missing.Length + 2));
            if (layout.Required.Contains(missing))
            {
                faults.Add(location, $"there is no column \"{missing}\"", similar is null ? "Add it to the header." : $"Rename \"{similar}\".");
            }
            else if (similar is not null && missing.Length > 3)
            {
                Notes.Add($"{location}: column \"{similar}\" is carried along as your own. Rename it if you meant \"{missing}\".");
            }
        }

        faults.ThrowIfAny();
    }

    public string Path { get; }

    public bool DecimalComma { get; }

    public ProblemList Problems { get; }

    public List<string> Notes { get; } = [];

    public ImmutableArray<(int Position, string Name)> OwnColumns { get; }

    public IReadOnlyList<InputRow> Rows => _rows;

    public int PositionOf(string column) => _positions.GetValueOrDefault(column, -1);

    public void Add(Record record)
    {
        for (var position = 0; position < record.Cells.Length; position++)
        {
            if (record.Cells[position].Length > 0 && string.IsNullOrEmpty(_header.Cells.ElementAtOrDefault(position)))
            {
                Problems.Add(new(Path, record.Line), $"\"{record.Cells[position]}\" stands in a column without a name",
                    "Name the column, or put quotation marks around a cell that holds the separator.");
                break;
            }
        }

        _rows.Add(new(this, record));
    }
}
