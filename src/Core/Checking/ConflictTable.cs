namespace Railtakt.Core.Checking;

internal static class ConflictTable
{
    public static Table Of(string name, IEnumerable<Conflict> conflicts, Plan plan) =>
        new(name, ["rule", "place", "time", "trains", "message"],
    [
        .. from conflict in conflicts
           select Cells.Row(conflict.Rule, conflict.Place, plan.Text(conflict.Time), string.Join(", ", conflict.Trains), conflict.Message),
    ]);

    /// <summary>As <see cref="Conflict.ToString"/>, but with dates and names in a dated plan.</summary>
    public static IEnumerable<string> Lines(IEnumerable<Conflict> conflicts, Plan plan)
    {
        var names = CellNames.OnDays(plan);
        return
            from conflict in conflicts
            let place = names?.In(conflict.Place, "place") ?? conflict.Place
            let message = names?.InSentence(conflict.Message) ?? conflict.Message
            select $"{place} at {plan.Text(conflict.Time)}: {message} ({conflict.Rule})";
    }
}
