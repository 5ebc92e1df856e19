using Railtakt.Core.Input;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>The rows of a feed's files, streamed.</summary>
internal sealed class Feed(FileSet files)
{
    public FileSet Files => files;

    public ProblemList Problems { get; } = new();

    public List<string> Notes { get; } = [];

    public IEnumerable<InputRow> Optional(TableLayout layout) => files.Has(layout) ? Required(layout, mayBeEmpty: true) : [];

    public IEnumerable<InputRow> Required(TableLayout layout, bool mayBeEmpty = false)
    {
        var table = mayBeEmpty && files.IsEmpty(layout) ? null : files.Stream(layout, Problems)
            ?? throw new BadInputException(new(files.NameOf(layout)), "this file is missing", "A feed needs stops, routes, trips and stop_times, and calendar or calendar_dates.");

        // GTFS has many more fields, so one that resembles ours is no mistake.
        Notes.AddRange(table?.Notes.Except(table.Suspicions) ?? []);
        return table?.Streamed() ?? [];
    }
}
