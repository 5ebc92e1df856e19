using System.Text;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>New and changed rows for one file of a feed. Its other lines, its encoding and its line ends stay as they are.</summary>
internal sealed class TableEdit
{
    private readonly InputTable? _table;
    private readonly TableLayout _layout;
    private readonly Encoding _encoding;
    private readonly string _delimiter;
    private readonly List<string> _added = [];
    private readonly Dictionary<int, (int Lines, string Text)> _changed = [];
    private string? _newColumn;

    public TableEdit(Feed feed, TableLayout layout)
    {
        _layout = layout;
        _table = feed.Table(layout);
        (_encoding, _delimiter) = _table?.Dialect ?? (Encoding.UTF8, ",");
    }

    public TableLayout Layout => _layout;

    public bool IsEmpty => _added.Count == 0 && _changed.Count == 0;

    /// <summary>As they are in the input. They are read anew each time.</summary>
    public IEnumerable<InputRow> Rows => _table?.Streamed() ?? [];

    public bool Has(string column) => PositionOf(column) >= 0;

    /// <summary>Gives the file a last, empty column if it lacks one of the name. For one column, and before any other edit.</summary>
    public void Require(string column)
    {
        if (_table is null || Has(column))
        {
            return;
        }

        _newColumn = column;
        _changed[_table.Header.Line] = (1, string.Join(_delimiter, _table.Header.Cells.Append(column).Select(Quoted)));
        foreach (var row in Rows)
        {
            Change(row);
        }
    }

    /// <summary>Adds a copy of a row, or an empty one, with some cells set. Null text and columns that it lacks are ignored.</summary>
    public void Add(InputRow? model, params IEnumerable<(string Column, string? Text)> cells) => _added.Add(Text(model, cells));

    public void Change(InputRow row, params IEnumerable<(string Column, string? Text)> cells) =>
        _changed[row.Line] = (row.Cells.Sum(cell => cell.ReplaceLineEndings("\n").Count(letter => letter == '\n')) + 1, Text(row, cells));

    /// <summary>Writes the file anew.</summary>
    /// <param name="source">The input's; null if it has none.</param>
    /// <param name="target">Where to.</param>
    public void Write(Source? source, Stream target)
    {
        using var input = _table is null || source is null ? Stream.Null : source.Open();

        // A reader skips the byte-order mark of its encoding, so the mark is seen only through one that has none.
        using var reader = new StreamReader(input, Unmarked(_encoding), detectEncodingFromByteOrderMarks: false, 1 << 16);
        using var writer = new StreamWriter(target, Unmarked(_encoding), 1 << 16, leaveOpen: true);
        var usualEnd = default(string);
        var (number, skipped, isOpen) = (0, 0, false);
        foreach (var (text, end) in _table is null ? [(string.Join(_delimiter, _layout.Header), "\n")] : Lines(reader))
        {
            usualEnd ??= end.Length > 0 ? end : null;
            number++;
            if (skipped > 0)
            {
                skipped--;
                continue;
            }

            var (lines, shown) = _changed.GetValueOrDefault(number, (1, text));
            skipped = lines - 1;
            writer.Write(shown);
            writer.Write(end);
            isOpen = end.Length == 0;
        }

        usualEnd ??= "\n";
        writer.Write(isOpen && _added.Count > 0 ? usualEnd : "");
        _added.ForEach(row => writer.Write(row + usualEnd));
    }

    private static Encoding Unmarked(Encoding encoding) => encoding switch
    {
        UTF8Encoding => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        UnicodeEncoding => new UnicodeEncoding(bigEndian: encoding.CodePage == Encoding.BigEndianUnicode.CodePage, byteOrderMark: false),
        UTF32Encoding => new UTF32Encoding(bigEndian: false, byteOrderMark: false),
        _ => encoding,
    };

    private static IEnumerable<(string Text, string End)> Lines(StreamReader reader)
    {
        var line = new StringBuilder();
        for (int letter; (letter = reader.Read()) >= 0;)
        {
            if (letter is not ('\r' or '\n'))
            {
                line.Append((char)letter);
                continue;
            }

            var isPair = letter == '\r' && reader.Peek() == '\n' && reader.Read() >= 0;
            yield return (line.ToString(), isPair ? "\r\n" : letter == '\r' ? "\r" : "\n");
            line.Clear();
        }

        if (line.Length > 0)
        {
            yield return (line.ToString(), "");
        }
    }

    private int PositionOf(string column) =>
        _table is null ? _layout.Header.IndexOf(column) : column == _newColumn ? _table.Width : _table.PositionOf(column);

    private string Text(InputRow? model, IEnumerable<(string Column, string? Text)> changes)
    {
        var width = _table?.Width ?? _layout.Header.Length;
        var cells = (model?.Cells ?? []).Concat(Enumerable.Repeat("", width)).Take(width).ToArray();
        cells = _newColumn is null ? cells : [.. cells, ""];
        foreach (var (column, text) in changes)
        {
            if (text is not null && PositionOf(column) is >= 0 and var position)
            {
                cells[position] = text;
            }
        }

        return string.Join(_delimiter, cells.Select(Quoted));
    }

    private string Quoted(string cell) => cell.AsSpan().ContainsAny("\"\r\n") || cell.Contains(_delimiter, StringComparison.Ordinal)
        ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : cell;
}
