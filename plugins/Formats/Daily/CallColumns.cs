namespace Railtakt.Formats.Daily;

/// <summary>The columns in which points and calls keep what a feed says of them.</summary>
internal static class CallColumns
{
    /// <summary>Of a point whose id is not the feed's, and of a call at another stop than its point's.</summary>
    public const string StopId = "stop_id";
    public const string Sequence = "stop_sequence";
    public const string Platform = "platform_code";
    public const string Pickup = BoardingRules.Pickup;
    public const string DropOff = BoardingRules.DropOff;

    /// <summary>Null for an empty cell too, which is what a row gets in a table where only others have the column.</summary>
    public static string? Filled(this Columns columns, string name) => columns.Find(name) is { Length: > 0 } text ? text : null;

    public static string StopIdOf(Point point) => point.Columns.Filled(StopId) ?? point.Id.Value;

    /// <summary>Those of the cells that have text.</summary>
    public static Columns Of(params IEnumerable<(string Name, string? Text)> cells) =>
        new(cells.Where(cell => cell.Text is not null).Select(cell => KeyValuePair.Create(cell.Name, cell.Text ?? "")));
}
