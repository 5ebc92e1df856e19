namespace Railtakt.Core.Checking;

internal static class ConflictTable
{
    public static Table Of(string name, IEnumerable<Conflict> conflicts, Plan plan) =>
        new(name, ["rule", "place", "time", "trains", "message"],
    [
        .. from conflict in conflicts
           select Cells.Row(conflict.Rule, conflict.Place, plan.Text(conflict.Time), string.Join(", ", conflict.Trains), conflict.Message),
    ]);

    /// <summary>As <see cref="Conflict.ToString"/>, but with the date in a dated plan.</summary>
    public static string Line(Conflict conflict, Plan plan) =>
        $"{conflict.Place} at {plan.Text(conflict.Time)}: {conflict.Message} ({conflict.Rule})";
}
