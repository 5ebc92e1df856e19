using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>The rows of a feed's files, streamed.</summary>
internal sealed class Feed(FileSet files)
{
    private readonly OrderedDictionary<string, SortedSet<int>> _strayQuotes = [];
    private readonly Dictionary<TableLayout, InputTable> _tables = [];
    private readonly List<string> _notes = [];

    public FileSet Files => files;

    /// <summary>Those that end the reading. A row's get here only through <see cref="Flaws"/>.</summary>
    public ProblemList Problems { get; } = new();

    public FeedFlaws Flaws => field ??= new(Problems);

    /// <summary>Whether Railtakt wrote it, so that its names hide nothing.</summary>
    public bool IsOwn => Optional(GtfsLayouts.FeedInfo).FirstOrDefault()?.Text("feed_version") is var version
        && (ServiceDay.PeriodIn(version) is not null || ServiceDay.ZoneIn(version) is not null);

    /// <summary>What reading its files had to assume.</summary>
    public IEnumerable<string> Notes => _notes.Concat(
        from file in _strayQuotes
        let others = file.Value.Count > 1 ? $", and in {file.Value.Count - 1} more rows" : ""
        select $"{new SourceLocation(file.Key, file.Value.Min)}: quotation marks inside a cell are not doubled here{others}. "
            + "Such cells are read as well as they can be.").Concat(Flaws.Notes);

    /// <exception cref="BadInputException">With every file and column that is missing.</exception>
    public void RequireTables()
    {
        Problems.Collect(() => Open(GtfsLayouts.Routes));
        Problems.Collect(() => Table(GtfsLayouts.Calendar));
        Problems.Collect(() => Table(GtfsLayouts.CalendarDates));
        Problems.Collect(() => Open(GtfsLayouts.Trips));
        Problems.Collect(() => Open(GtfsLayouts.Stops));
        Problems.Collect(() => Open(GtfsLayouts.StopTimes));
        Problems.Collect(() => Table(GtfsLayouts.Frequencies));
        Problems.ThrowIfAny();
    }

    public IEnumerable<InputRow> Optional(TableLayout layout) => Table(layout)?.Streamed() ?? [];

    public IEnumerable<InputRow> Required(TableLayout layout) => Open(layout).Streamed();

    /// <summary>Null if the file is missing or empty.</summary>
    public InputTable? Table(TableLayout layout) => files.Has(layout) && !files.IsEmpty(layout) ? Open(layout) : null;

    private InputTable Open(TableLayout layout)
    {
        const string Remedy = "A feed needs stops, routes, trips and stop_times, and calendar or calendar_dates.";
        if (_tables.TryGetValue(layout, out var known))
        {
            return known;
        }

        var name = files.NameOf(layout);
        var table = files.Stream(layout, Problems, onStrayQuote: NoteStrayQuote)
            ?? throw new BadInputException(new(name), "this file is missing", Remedy);

        // GTFS has many more fields, so one that resembles ours is no mistake.
        _notes.AddRange(table.Notes.Except(table.Suspicions));
        return _tables[layout] = table;

        void NoteStrayQuote(int line)
        {
            _strayQuotes.TryAdd(name, []);
            _strayQuotes[name].Add(line);
        }
    }
}
