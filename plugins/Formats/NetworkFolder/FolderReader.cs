using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.Dispatching;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Opens the tables of a network folder, wherever they are kept, and assembles the plan.</summary>
internal sealed class FolderReader(ITableSet tables)
{
    private readonly ProblemList _problems = new();
    private readonly List<InputTable> _opened = [];
    private readonly List<string> _notes = [];

    public static ReadResult Read(ITableSet tables) => new FolderReader(tables).ReadPlan();

    /// <summary>Its points and sections alone.</summary>
    public static ReadResult ReadTracks(ITableSet tables)
    {
        var reader = new FolderReader(tables);
        var infrastructure = new InfrastructureReader(reader.Open(Layouts.Points), reader.Open(Layouts.Sections)).Infrastructure;
        reader._problems.ThrowIfAny();
        return new(new(infrastructure, []), tables.FilesRead) { Notes = [.. reader._opened.SelectMany(table => table.Notes)] };
    }

    private ReadResult ReadPlan()
    {
        var infrastructure = new InfrastructureReader(Open(Layouts.Points), Open(Layouts.Sections));
        var plan = SettingsTable.Apply(Rows(Layouts.Settings), new(infrastructure.Infrastructure, []));
        var (hasLines, hasTimes) = (tables.Has(Layouts.Lines) || tables.Has(Layouts.Routes), tables.Has(Layouts.Timetable) || tables.Has(Layouts.Trains));
        var trains = hasLines && !hasTimes
            ? new TrainReader(infrastructure, new LineReader(infrastructure, Open(Layouts.Lines), Open(Layouts.Routes), plan))
            : new TrainReader(infrastructure, Open(Layouts.Trains), Open(Layouts.Timetable), isDated: plan.Dates is not null);
        var areTrainsSound = _problems.Count == 0;
        var blockTable = Open(Layouts.Blocks);
        var blocks = new BlockReader(infrastructure, blockTable?.Rows ?? []);
        plan = plan with
        {
            Trains = trains.Trains,
            Timing = hasLines && !hasTimes ? Timing.Draft : plan.Timing,
            Turnarounds = trains.ReadTurnarounds(Rows(Layouts.Turnarounds)),
            Passages = [.. Rows(Layouts.Reversals).Select(infrastructure.ReadPassage).OfType<Passage>()],
            Junctions = [.. Rows(Layouts.Junctions).Select(infrastructure.ReadJunction).OfType<Junction>()],
            Repeats = plan.Dates is { } dates ? [.. RepeatTable.Read(Rows(Layouts.Repeats), dates)] : [],
            Feed = SourceTable.Read(Open(Layouts.SourceTrips), tables.Path, _notes),
            Blocks = blocks.Blocks,
            BlockRoutes = blockTable is null && tables.Has(Layouts.Blocks) ? [] : [.. Rows(Layouts.BlockRoutes).Select(blocks.ReadRoute).OfType<BlockRoute>()],
            Demand = [.. Rows(Layouts.Demand).Select(row => ReadDemand(row, infrastructure)).OfType<Demand>()],
        };
        plan = plan with { Wishes = areTrainsSound ? [.. Rows(Layouts.Wishes).SelectMany(new WishTable(plan, infrastructure).Read)] : [] };
        plan = areTrainsSound ? WithLinks(plan, new(plan, trains, infrastructure)) : plan;
        _problems.ThrowIfAny();

        // The mark excuses conflicts, so it must not outlive those of the ideal timetable.
        plan = plan.Timing == Timing.Ideal && Checker.Check(plan) is [] ? plan with { Timing = Timing.Given } : plan;
        return new(plan, plan.Feed is null ? tables.FilesRead : tables.FilesRead.Add(Path.Combine(tables.Path, SourceTable.FeedName)))
        {
            Notes = [.. _notes, .. _opened.SelectMany(table => table.Notes), .. LikelyMistakes.In(plan), .. hasLines && hasTimes ? new[] { $"{tables.Path} has a timetable, so its {Layouts.Lines.FileName} and {Layouts.Routes.FileName} are not read." } : []],
        };
    }

    private Plan WithLinks(Plan plan, LinkReader links) => plan with
    {
        Continuations = [.. Rows(Layouts.Continuations).Select(links.ReadContinuation).OfType<Continuation>()],
        Couplings = [.. Rows(Layouts.Couplings).Select(links.ReadCoupling).OfType<Coupling>()],
    };

    private static Demand? ReadDemand(InputRow row, InfrastructureReader infrastructure) =>
        (infrastructure.PointIn(row, "origin"), infrastructure.PointIn(row, "destination"), row.RequiredText("passengers"), row.Number("passengers", 0, 1e9))
            is ({ } origin, { } destination, _, { } passengers)
            ? new(origin, destination, passengers) { Columns = row.OwnColumns }
            : null;

    private IReadOnlyList<InputRow> Rows(TableLayout layout) => Open(layout)?.Rows ?? [];

    private InputTable? Open(TableLayout layout)
    {
        if (!tables.Has(layout) && Layouts.Required.Contains(layout))
        {
            _problems.Add(new(tables.NameOf(layout)), "this table is missing", $"Add it, with the columns {string.Join(", ", layout.Required)}.");
        }

        // "sections" is no slip for "junctions".
        var candidates = tables.Names.Where(name => name.Length <= layout.Name.Length + 2)
            .Except(Layouts.Required.Select(known => known.Name), StringComparer.OrdinalIgnoreCase);
        if (!tables.Has(layout) && Suggestion.Nearest(layout.Name, candidates) is { } similar)
        {
            _notes.Add($"{tables.Path}: the table \"{similar}\" is not read. Rename it if you meant \"{layout.Name}\".");
        }

        var table = _problems.Collect(() => tables.Open(layout, _problems));
        _opened.AddRange(table is null ? [] : [table]);
        return table;
    }
}
