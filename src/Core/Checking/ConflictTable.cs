namespace Railtakt.Core.Checking;

internal static class ConflictTable
{
    public static Table Of(string name, IEnumerable<Conflict> conflicts) => new(name, ["rule", "place", "time", "trains", "message"],
        [.. conflicts.Select(conflict => Cells.Row(conflict.Rule, conflict.Place, conflict.Time, string.Join(", ", conflict.Trains), conflict.Message))]);
}
