using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

[Extension("network", "A folder of CSV tables: points, sections, trains and timetable.")]
internal sealed class NetworkFolderFormat : IReadableFormat, IWritableFormat
{
    public bool Recognises(string path) => Directory.Exists(path) && Layouts.Required.Any(layout => FolderReader.Locate(path, layout) is not null);

    public ReadResult Read(string path) => FolderReader.Read(path);

    public void Write(Plan plan, IReadOnlyList<Table> tables, string path)
    {
        Directory.CreateDirectory(path);
        foreach (var table in PlanTables.Of(plan).Concat(tables))
        {
            CsvWriting.Write(table, path);
        }
    }
}
