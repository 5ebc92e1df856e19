using System.Globalization;
using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.EventNetworks;

/// <summary>The files of PESPlib, TimPassLib and LinTim: fields by position, semicolons, and comments after a hash.</summary>
internal static class ListFile
{
    /// <summary>Reads the rows under the layout's column names. A first row of words is a header; fields beyond the layout are passed over.</summary>
    public static InputTable Read(string path, TableLayout layout, ProblemList problems, Func<Record, bool>? isPreamble = null)
    {
        var notes = new List<string>();
        var text = TextFile.Read(path, notes);
        RequireOrder(path, text, layout);
        var isLinTim = Path.GetExtension(path) is ".giv" or ".cnf" or ".tim";
        var records = Records(text, comment: isLinTim ? "#" : " #")
            .SkipWhile(record => isPreamble?.Invoke(record) ?? record.Cells.All(cell => Scalars.Number(cell) is null));
        var table = new InputTable(path, layout, new(1, [.. layout.Header]), records.Where(IsComplete).Select(record => record with { Cells = [.. record.Cells.Take(layout.Header.Length)] }), problems);
        table.Notes.AddRange(notes);
        return table.Loaded();

        bool IsComplete(Record record)
        {
            if (record.Cells.Length < layout.Required.Length)
            {
                problems.Add(new(path, record.Line), $"this row has {record.Cells.Length} of {layout.Required.Length} fields", $"Write {string.Join("; ", layout.Required)}.");
            }

            return record.Cells.Length >= layout.Required.Length;
        }
    }

    /// <summary>Writes the rows below a comment that names the fields. A user's text must come through <see cref="Plain"/>.</summary>
    public static void Write(string path, string header, IEnumerable<object[]> rows)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? ".");
        File.WriteAllText(path, $"# {header}\n{string.Concat(rows.Select(row => string.Join("; ", row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture))) + "\n"))}");
    }

    /// <summary>The format has no escapes, so a separator inside a name could start a formula.</summary>
    public static string Plain(string text) => FormulaGuard.Add(string.Concat(text.Select(letter => letter is ';' or ',' or '#' or '"' || char.IsControl(letter) ? '_' : letter)));

    // Fields go by position, so a header that says otherwise must not pass.
    private static void RequireOrder(string path, string text, TableLayout layout)
    {
        var names = text[..(text.AsSpan().IndexOfAny('\r', '\n') is var end and >= 0 ? end : text.Length)].TrimStart('#', ' ', '"').Split(';', ',', '\t').Select(name => TableLayout.Normalise(name.Trim().Trim('"'))).ToList();
        if (names.Count(layout.Knows) > 1 && names.Where(layout.Knows).Select(name => layout.Header.IndexOf(name)).ToList() is var places && !places.SequenceEqual(places.Order()))
        {
            throw new BadInputException(new(path, 1), "the header has its fields in another order than this format", $"Arrange them as {string.Join("; ", layout.Header)}.");
        }
    }

    // A spreadsheet may have saved the file with commas or tabs, and padded its rows.
    public static IEnumerable<Record> Records(string text, string comment = " #")
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n')
            .Select(line => line.TrimStart(' ', '"').StartsWith('#') ? "" : line.Split(comment)[0]).ToList();
        var separator = ";\t,".FirstOrDefault(mark => lines.Exists(line => line.Contains(mark, StringComparison.Ordinal)), ';');
        return lines.Select((line, index) => new Record(index + 1, Array.ConvertAll(line.TrimEnd(separator, ' ').Split(separator), cell => FormulaGuard.Remove(cell.Trim().Trim('"', ' ')))))
            .Where(record => record.Cells.Any(cell => cell.Length > 0));
    }
}
