namespace Railtakt.Formats.Tables;

/// <summary>The columns that Railtakt reads from one table. Any others are the user's own.</summary>
internal sealed record TableLayout(string Name, ImmutableArray<string> Required, ImmutableArray<string> Optional)
{
    private const int RowsSearchedForHeader = 20;

    public ImmutableArray<string> Header { get; } = [.. Required, .. Optional];

    public string FileName => Name + ".csv";

    public static string Normalise(string column) => string.Join('_', column.ToLowerInvariant().Split([' ', '-', '\u00A0', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries));

    public bool Knows(string column) => Header.Contains(Normalise(column));

    /// <summary>The early row that names the most known columns. Those above it are a title.</summary>
    public Record HeaderIn(IEnumerable<Record> records, string path) => records.Take(RowsSearchedForHeader).MaxBy(Merit)
        ?? throw new BadInputException(new(path), "the table is empty", $"Start it with the header {string.Join(',', Required)}.");

    public (int Known, int Early, int Wide) Merit(Record header) => (header.Cells.Count(Knows), -header.Line, header.Cells.Length);
}
