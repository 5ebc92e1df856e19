namespace Railtakt;

/// <summary>The columns of a call that say who may get on and off, with the names and digits of GTFS.</summary>
internal static class BoardingRules
{
    public const string Pickup = "pickup_type";
    public const string DropOff = "drop_off_type";
    public const string Nobody = "1";
    public const string OnRequest = "3";

    public static bool BarEverybody(Columns columns) => columns.Holds(Pickup, Nobody) && columns.Holds(DropOff, Nobody);

    public static Columns Without(Columns columns) => BarEverybody(columns) ? new(columns.Where(cell => !IsRule(cell.Key))) : columns;

    public static bool IsRule(string column) =>
        column.Equals(Pickup, StringComparison.OrdinalIgnoreCase) || column.Equals(DropOff, StringComparison.OrdinalIgnoreCase);
}
