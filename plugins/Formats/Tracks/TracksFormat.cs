using Railtakt.Formats.NetworkFolder;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Tracks;

[Extension("tracks", "A folder of points, sections and ways without trains, to correct and then name as a feed's tracks.")]
internal sealed class TracksFormat : IWritableFormat
{
    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path)
    {
        var timetable = plan.AsTimetable();
        Directory.CreateDirectory(path);
        var own = PlanTables.Of(new(timetable.Infrastructure, []))
            .Where(table => table.Name == Layouts.Points.Name || table.Name == Layouts.Sections.Name);
        foreach (var table in own.Append(WayTable.Of(timetable)))
        {
            CsvWriting.Write(table, path);
        }

        return ["Name this folder as the network's tracks. Once a section is checked, change its source from guess to stated."];
    }
}
