using System.Text;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>A table being read, with its columns matched to a layout.</summary>
internal sealed class InputTable
{
    private const int MostRows = 2_000_000;

    private readonly IEnumerable<Record> _records;
    private readonly Dictionary<string, int> _positions = [];
    private readonly Dictionary<string, bool> _ticked = [];
    private readonly Record _header;
    private char? _decimalMark;

    public InputTable(string path, TableLayout layout, Record header, IEnumerable<Record> records, ProblemList problems)
    {
        (Path, _header, _records, Problems) = (path, header, records, problems);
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
                Suspicions.Add($"{location}: column \"{similar}\" is carried along as your own. Rename it if you meant \"{missing}\".");
            }
        }

        faults.ThrowIfAny();
        Notes.AddRange(Suspicions);
    }

    public string Path { get; }

    /// <summary>What goes with the table's separator, if anything does.</summary>
    public char? UsualDecimalMark { get; init; } = '.';

    /// <summary>That of the first number which shows it, or else the usual one.</summary>
    public char DecimalMark => _decimalMark ??= Rows.SelectMany(row => row.Cells).Select(Numerals.DecimalMarkIn).FirstOrDefault(mark => mark is not null) ?? UsualDecimalMark ?? '?';

    /// <summary>How its file is written, if it is one of text.</summary>
    public (Encoding Encoding, string Delimiter) Dialect { get; init; } = (Encoding.UTF8, ",");

    public Record Header => _header;

    public int Width => _header.Cells.Length;

    public ProblemList Problems { get; }

    /// <summary>Whether rows keep their problems, for a reader that learns only later which rows it needs.</summary>
    public bool LeavesFlawsInRows { get; init; }

    public List<string> Notes { get; } = [];

    /// <summary>The notes on columns that may be misspelt.</summary>
    public List<string> Suspicions { get; } = [];

    public ImmutableArray<(int Position, string Name)> OwnColumns { get; }

    /// <summary>Empty until <see cref="Loaded"/>.</summary>
    public IReadOnlyList<InputRow> Rows { get; private set; } = [];

    public int PositionOf(string column) => _positions.GetValueOrDefault(column, -1);

    /// <summary>Whether the column has crosses and nothing else, so that an empty cell in it means no.</summary>
    public bool IsTicked(string column) => _ticked.TryGetValue(column, out var isTicked) ? isTicked
        : _ticked[column] = Rows.Select(row => row.Text(column)?.ToUpperInvariant()).OfType<string>().Distinct().ToList() is ["X"];

    public InputTable Loaded()
    {
        Rows = [.. Streamed().Take(MostRows + 1)];
        return Rows.Count <= MostRows ? this : throw new BadInputException(new(Path), $"the table has more than {MostRows} rows", "Leave out what is not needed.");
    }

    public IEnumerable<InputRow> Streamed() => _records.Select(RowOf);

    private InputRow RowOf(Record record)
    {
        var row = new InputRow(this, record);
        if (record.HasOpenQuote)
        {
            row.Reject(CsvReading.OpenQuoteMessage, CsvReading.OpenQuoteRemedy);
            return row;
        }

        for (var position = 0; position < record.Cells.Length; position++)
        {
            if (record.Cells[position].Length > 0 && (position >= _header.Cells.Length || _header.Cells[position].Length == 0))
            {
                row.Reject($"\"{record.Cells[position]}\" stands in a column without a name",
                    "Name the column, or put quotation marks around a cell that holds the separator.");
                break;
            }
        }

        return row;
    }
}
