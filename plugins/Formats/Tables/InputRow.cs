using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>Typed cells of one row. An empty cell gives null; so does a bad one, which is also noted as a problem.</summary>
internal sealed class InputRow(InputTable table, Record record)
{
    public int Line => record.Line;

    public Columns OwnColumns => table.OwnColumns.IsEmpty
        ? Columns.None
        : new(table.OwnColumns.Select(column => KeyValuePair.Create(column.Name, Cell(column.Position) ?? "")));

    public void Reject(string message, string remedy) => table.Problems.Add(new(table.Path, record.Line), message, remedy);

    public string? Text(string column) => Cell(table.PositionOf(column));

    /// <summary>The text, with a decimal point if it is a number.</summary>
    public string? Plain(string column) => Text(column) is { } text ? Scalars.Number(WithDecimalPoint(text)) is null ? text : WithDecimalPoint(text) : null;

    public string? RequiredText(string column)
    {
        var text = Text(column);
        if (text is null)
        {
            Reject($"{column} is empty", "Fill it in, or delete the row.");
        }

        return text;
    }

    public bool? Flag(string column) => Parse(column, Scalars.Flag, "Write yes or no.");

    public Instant? Time(string column) =>
        Parse<Instant>(column, text => Instant.TryParse(text, out var time) ? time : null, "Write h:mm:ss or h:mm, such as 0:07:30.");

    public Duration? Seconds(string column) => Parse<Duration>(
        column,
        text => Duration.TryParse(text, out var duration) ? duration
            : Scalars.WholeNumber(WithDecimalPoint(text)) is { } seconds and >= 0 && seconds <= Duration.Longest.Seconds ? new Duration(seconds) : null,
        "Write whole seconds, or a duration with its unit, such as 3min.");

    public int? WholeNumber(string column, int least, int most) => Parse<int>(
        column,
        text => Scalars.WholeNumber(WithDecimalPoint(text)) is { } number && number >= least && number <= most ? number : null,
        $"Write a whole number from {least} to {most}.");

    public double? Number(string column, double least, double most) => Parse<double>(
        column,
        text => Scalars.Number(WithDecimalPoint(text)) is { } number && number >= least && number <= most ? number : null,
        $"Write a number from {least} to {most}, with a decimal point.");

    public T? Parse<T>(string column, Func<string, T?> parse, string remedy)
        where T : struct
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        var value = parse(text);
        if (value is null)
        {
            Reject($"{column} cannot be \"{text}\"", remedy);
        }

        return value;
    }

    private string WithDecimalPoint(string text) => table.DecimalComma ? text.Replace(',', '.') : text;

    private string? Cell(int position) => position >= 0 && position < record.Cells.Length && record.Cells[position].Length > 0 ? record.Cells[position] : null;
}
