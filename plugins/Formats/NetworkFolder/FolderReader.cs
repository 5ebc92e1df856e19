using Railtakt.Core.Input;
using Railtakt.Dispatching;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Opens a folder's tables and assembles the plan.</summary>
internal sealed class FolderReader(string folder)
{
    private readonly ProblemList _problems = new();
    private readonly List<InputTable> _opened = [];

    public static ReadResult Read(string folder) => new FolderReader(folder).ReadPlan();

    public static string? Locate(string folder, TableLayout layout) => Directory
        .GetFiles(folder, layout.FileName, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
        .MaxBy(file => file.EndsWith(layout.FileName, StringComparison.Ordinal));

    private ReadResult ReadPlan()
    {
        var infrastructure = new InfrastructureReader(Open(Layouts.Points), Open(Layouts.Sections));
        var plan = SettingsTable.Apply(Rows(Layouts.Settings), new(infrastructure.Infrastructure, []));
        var (hasLines, hasTimes) = (Has(Layouts.Lines) || Has(Layouts.Routes), Has(Layouts.Timetable) || Has(Layouts.Trains));
        var trains = hasLines && !hasTimes
            ? new TrainReader(infrastructure, new LineReader(infrastructure, Open(Layouts.Lines), Open(Layouts.Routes), plan))
            : new TrainReader(infrastructure, Open(Layouts.Trains), Open(Layouts.Timetable));
        var areTrainsSound = _problems.Count == 0;
        var blocks = new BlockReader(infrastructure, Rows(Layouts.Blocks));
        plan = plan with
        {
            Trains = trains.Trains,
            Timing = hasLines && !hasTimes ? Timing.Draft : Timing.Given,
            Turnarounds = trains.ReadTurnarounds(Rows(Layouts.Turnarounds)),
            Passages = [.. Rows(Layouts.Reversals).Select(infrastructure.ReadPassage).OfType<Passage>()],
            Blocks = blocks.Blocks,
            BlockRoutes = [.. Rows(Layouts.BlockRoutes).Select(blocks.ReadRoute).OfType<BlockRoute>()],
            Demand = [.. Rows(Layouts.Demand).Select(row => ReadDemand(row, infrastructure)).OfType<Demand>()],
        };
        plan = plan with { Wishes = areTrainsSound ? [.. Rows(Layouts.Wishes).SelectMany(new WishTable(plan, infrastructure).Read)] : [] };
        _problems.ThrowIfAny();
        return new(plan, [.. _opened.Select(table => table.Path)])
        {
            Notes = [.. _opened.SelectMany(table => table.Notes), .. hasLines && hasTimes ? new[] { $"{folder} has a timetable, so its {Layouts.Lines.FileName} and {Layouts.Routes.FileName} are not read." } : []],
        };
    }

    private static Demand? ReadDemand(InputRow row, InfrastructureReader infrastructure) =>
        (infrastructure.PointIn(row, "origin"), infrastructure.PointIn(row, "destination"), row.RequiredText("passengers"), row.Number("passengers", 0, 1e9))
            is ({ } origin, { } destination, _, { } passengers)
            ? new(origin, destination, passengers) { Columns = row.OwnColumns }
            : null;

    private bool Has(TableLayout layout) => Locate(folder, layout) is not null;

    private IReadOnlyList<InputRow> Rows(TableLayout layout) => Open(layout)?.Rows ?? [];

    private InputTable? Open(TableLayout layout)
    {
        if (Locate(folder, layout) is not { } path)
        {
            if (Layouts.Required.Contains(layout))
            {
                _problems.Add(new(Path.Combine(folder, layout.FileName)), "this table is missing", $"Add it, with the columns {string.Join(", ", layout.Required)}.");
            }

            return null;
        }

        var table = _problems.Collect(() => CsvReading.Read(path, layout, _problems));
        if (table is not null)
        {
            _opened.Add(table);
        }

        return table;
    }
}
