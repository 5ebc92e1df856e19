using System.Globalization;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>A plan as the tables of a network folder.</summary>
internal static class PlanTables
{
    public static IEnumerable<Table> Of(Plan plan)
    {
        var hasRanges = plan.Trains.Any(train => train.Calls.Any(call => (call.MaxRun ?? call.MinDwell ?? call.MaxDwell) is not null));
        yield return Tabulate(Layouts.Points, plan.Infrastructure.Points, point => point.Columns, point =>
        [
            point.Id.Value, point.Name ?? "", Text(point.Latitude), Text(point.Longitude), Text(point.Platforms),
            Text(point.CanTurn), Text(point.HasSiding), point.HasLoop is { } hasLoop ? Text(hasLoop) : "", Text(point.MinTransfer?.Seconds),
        ]);
        yield return Tabulate(Layouts.Sections, plan.Infrastructure.Sections, section => section.Columns, section =>
            [section.From.Value, section.To.Value, Text(section.Tracks), Text(section.LengthKm), Text(section.AllowsFreight)]);
        yield return Tabulate(Layouts.Trains, plan.Trains, train => train.Columns, train =>
            [train.Id.Value, train.Line, train.Type, Text(train.Lane), train.Original?.Value ?? ""]);
        yield return Tabulate(
            hasRanges ? Layouts.Timetable : new(Layouts.Timetable.Name, Layouts.Timetable.Required, Layouts.Timetable.Optional.RemoveRange(Layouts.DesignColumns)),
            [.. plan.Trains.SelectMany(train => train.Calls.Select((call, position) => (train, call, position)))],
            row => row.call.Columns,
            row => CallCells(row.train, row.call, row.position, hasRanges));
        yield return Tabulate(Layouts.Turnarounds, plan.Turnarounds, turnaround => turnaround.Columns, turnaround =>
            [turnaround.Arriving.Value, turnaround.Departing.Value, Text(turnaround.Shunted)]);
        yield return SettingsTable.Of(plan);
        if (plan is { Dates: { } dates, Repeats.IsEmpty: false })
        {
            yield return RepeatTable.Of(plan.Repeats, dates);
        }

        if (VehicleLinks.Of(plan).Handovers is { IsEmpty: false } handovers)
        {
            yield return Tabulate(Layouts.Continuations, [.. handovers.Select(link => link.Stated)], link => link.Columns, link =>
                [link.Arriving.Value, link.Departing.Value, Text(link.MinTime?.Seconds), Text(link.AtPlatform)]);
        }

        if (VehicleLinks.Of(plan).CoupledRuns is { IsEmpty: false } coupled)
        {
            yield return Tabulate(Layouts.Couplings, [.. coupled.Select(run => run.Coupling)], link => link.Columns, link =>
                [link.Train.Value, link.With.Value, link.From.Value, link.To.Value]);
        }

        if (!plan.Wishes.IsEmpty)
        {
            yield return Tabulate(Layouts.Wishes, plan.Wishes, wish => wish.Columns, new WishTable(plan).Cells);
        }

        if (!plan.Passages.IsEmpty)
        {
            yield return Tabulate(Layouts.Reversals, plan.Passages, passage => passage.Columns, passage => [passage.From.Value, passage.At.Value, passage.To.Value, Text(passage.Reverses)]);
        }

        if (!plan.Junctions.IsEmpty)
        {
            yield return Tabulate(Layouts.Junctions, plan.Junctions, junction => junction.Columns, junction =>
                [junction.At.Value, junction.From?.Value ?? "", junction.With?.Value ?? "", Text(junction.Headway?.Seconds)]);
        }

        if (!plan.Blocks.IsEmpty)
        {
            yield return Tabulate(Layouts.Blocks, plan.Blocks, block => block.Columns, block =>
                [block.Id, block.Area, block.Point?.Value ?? "", block.Point is null ? "" : Text(block.HasPlatform), Text(block.LengthM), Text(block.Setup.Seconds), Text(block.Release.Seconds)]);
            yield return Tabulate(Layouts.BlockRoutes, plan.BlockRoutes, route => route.Columns, route =>
                [route.From.Value, route.To.Value, string.Join($" {BlockReader.Separator} ", route.Blocks), route.Line, route.Type, Text(route.Lane), Text(route.ExtraTime.Seconds)]);
        }

        if (!plan.Demand.IsEmpty)
        {
            yield return Tabulate(Layouts.Demand, plan.Demand, demand => demand.Columns, demand =>
                [demand.Origin.Value, demand.Destination.Value, Text(demand.Passengers)]);
        }
    }

    private static string[] CallCells(Train train, Call call, int position, bool withRanges) =>
    [
        train.Id.Value,
        call.Point.Value,
        position == 0 && call.Dwell == Duration.Zero ? "" : call.Arrival.ToString(),
        position == train.Calls.Length - 1 && call.Dwell == Duration.Zero ? "" : call.Departure.ToString(),
        Text(call.Stops),
        Text(call.MinRun?.Seconds),
        .. withRanges ? new[] { call.MaxRun, call.MinDwell, call.MaxDwell }.Select(bound => Text(bound?.Seconds)) : [],
    ];

    private static Table Tabulate<T>(TableLayout layout, ImmutableArray<T> items, Func<T, Columns> own, Func<T, string[]> cells)
    {
        var ownNames = items.SelectMany(own).Select(cell => cell.Key).Distinct(StringComparer.OrdinalIgnoreCase).Where(name => !layout.Knows(name)).ToList();
        return new(layout.Name, [.. layout.Header, .. ownNames], [.. items.Select(Row)]);

        ImmutableArray<string> Row(T item) => [.. cells(item), .. ownNames.Select(name => own(item).Find(name) ?? "")];
    }

    private static string Text(Lane? lane) => $"{lane}".ToLowerInvariant();

    private static string Text(bool flag) => flag ? "yes" : "no";

    private static string Text(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
