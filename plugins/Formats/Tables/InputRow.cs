using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>Typed cells of one row. An empty cell gives null; so does a bad one, which is also noted as a problem.</summary>
internal sealed class InputRow(InputTable table, Record record)
{
    private List<InputProblem>? _flaws;

    /// <summary>What was found wrong so far, if its table <see cref="InputTable.LeavesFlawsInRows"/>.</summary>
    public IReadOnlyList<InputProblem> Flaws => _flaws ?? (IReadOnlyList<InputProblem>)[];

    public int Line => record.Line;

    public SourceLocation Location => new(table.Path, record.Line);

    public IEnumerable<string> Cells => record.Cells;

    public Columns OwnColumns => table.OwnColumns.IsEmpty
        ? Columns.None
        : new(table.OwnColumns.Select(column => KeyValuePair.Create(column.Name, Cell(column.Position) ?? "")));

    public void Reject(string message, string remedy)
    {
        if (table.LeavesFlawsInRows)
        {
            (_flaws ??= []).Add(new(Location, message, remedy));
        }
        else
        {
            table.Problems.Add(Location, message, remedy);
        }
    }

    public string? Text(string column) => Cell(table.PositionOf(column));

    /// <summary>The text as a scenario would have it, with a decimal point in a number.</summary>
    public string? Plain(string column) => Text(column) is { } text && Numerals.DecimalMarkIn(text) == ',' ? text.Replace(',', '.') : Text(column);

    public string? RequiredText(string column)
    {
        var text = Text(column);
        if (text is null)
        {
            Reject($"{column} is empty", "Fill it in, or delete the row.");
        }

        return text;
    }

    public bool? Flag(string column) => Text(column) is null && table.IsTicked(column) ? false : Parse(column, Scalars.Flag, "Write yes or no.");

    /// <summary>A date as people type it, with a time or without.</summary>
    public TypedMoment? Moment(string column)
    {
        if (Text(column) is { } text && TypedTimes.Doubt(text) is var (cause, remedy))
        {
            Reject($"{column} is \"{text}\", which {cause}", remedy);
            return null;
        }

        return Parse(
            column,
            text => TypedTimes.Moment(text) is { Date: not null } moment ? moment : default(TypedMoment?),
            "Write it like 2026-12-31.");
    }

    /// <summary>A time of a dated plan, which may be many days after its first.</summary>
    public Instant? TimeOfDays(string column) =>
        Text(column) is { } text && Instant.TryParse(text, TimeWindow.Always.Until - default(Instant), out var time) ? time : Time(column);

    public Instant? Time(string column) => Parse(column, Scalars.Time, "Write h:mm:ss or h:mm, such as 0:07:30. In a spreadsheet, give the cell the format [h]:mm:ss.");

    public Duration? Seconds(string column) => Text(column) is { } text && Numerals.Read(text) is not null
        ? WholeNumber(column, 0, Duration.Longest.Seconds, "Write whole seconds, or a duration with its unit, such as 3min.") is { } seconds ? new(seconds) : null
        : Parse(column, Scalars.Span, "Write whole seconds, h:mm:ss, or a duration with its unit, such as 3min.");

    public int? WholeNumber(string column, int least, int most, string? remedy = null) => Text(column) is not { } text || IsRefusedAsAmbiguous(column, text, least, most) ? null : Parse<int>(
        column,
        _ => Numerals.Read(text) is { } number && double.IsInteger(number) && number >= least && number <= most ? (int)number : null,
        remedy ?? $"Write a whole number from {least} to {most}.");

    public double? Number(string column, double least, double most) => Text(column) is not { } text || IsRefusedAsAmbiguous(column, text, least, most) ? null : Parse<double>(
        column,
        _ => Numerals.Read(text) is { } number && number >= least && number <= most ? number : null,
        $"Write a number from {least} to {most}.");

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

    // It is a decimal number if that is how the table writes them, or if thousands would be out of range.
    private bool IsRefusedAsAmbiguous(string column, string text, double least, double most)
    {
        var isRefused = Numerals.IsAmbiguous(text) && Numerals.Read(text) * 1000 is var thousands && thousands >= least && thousands <= most && text[^4] != table.DecimalMark;
        if (isRefused)
        {
            Reject($"{column} is \"{text}\", whose \"{text[^4]}\" could mark decimals or thousands", $"Write {text.Remove(text.Length - 4, 1)}, or {text}0 for the decimal number.");
        }

        return isRefused;
    }

    private string? Cell(int position) => position >= 0 && position < record.Cells.Length && record.Cells[position].Length > 0 ? record.Cells[position] : null;
}
