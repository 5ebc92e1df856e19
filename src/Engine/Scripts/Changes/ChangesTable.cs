using Railtakt.Engine.Running;

namespace Railtakt.Engine.Scripts.Changes;

/// <summary>Makes one table of the changes of all scripted steps, and of the step whose table would else be <c>changes.csv</c>.</summary>
internal static class ChangesTable
{
    /// <summary>The name until then. No step's own table can have it.</summary>
    public const string OfScript = "changes of a script";

    private const string Name = "changes";

    public static ImmutableArray<StepOutcome> Joined(ImmutableArray<StepOutcome> steps)
    {
        var tables = steps.SelectMany((step, index) => step.Result.Tables.Select(table => (Step: index, Table: table))).ToList();
        var parts = tables.FindAll(entry => entry.Table.Name == OfScript);
        if (parts.Count == 0)
        {
            return steps;
        }

        // A customer's table of that name may be about something else, and then stays as it is.
        var own = tables.FindLast(entry => entry.Table.Name == Name);
        var isJoined = own.Table is { Header: ["change", "train", ..] };
        var (holder, model) = isJoined ? own : parts[^1];
        var sources = parts.Concat(isJoined ? [own] : []).OrderBy(entry => entry.Step).Select(entry => entry.Table).ToList();
        ImmutableArray<string> header = [.. model.Header.Union(sources.SelectMany(table => table.Header))];
        var name = isJoined || own.Table is null ? Name : $"{Name}-scripts";
        var joined = new Table(name, header, [.. sources.SelectMany(table => RowsUnder(header, table))]) { Title = "Changes" };
        return [.. steps.Select((step, index) => step with { Result = step.Result with { Tables = [.. TablesOf(step, index)] } })];

        IEnumerable<Table> TablesOf(StepOutcome step, int index) => step.Result.Tables
            .Select(table => index == holder && ReferenceEquals(table, model) ? joined : table)
            .Where(table => table.Name != OfScript);
    }

    private static IEnumerable<ImmutableArray<string>> RowsUnder(ImmutableArray<string> header, Table table)
    {
        var places = header.Select(column => table.Header.IndexOf(column)).ToList();
        return table.Rows.Select(row => places.Select(place => row.ElementAtOrDefault(place) ?? "").ToImmutableArray());
    }
}
