using Railtakt.Formats.Displib;
using Railtakt.Formats.EventNetworks;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

[Extension("network", "A folder of CSV tables: points, sections, and trains with their timetable or lines with their routes.")]
internal sealed class NetworkFolderFormat : IReadableFormat, IWritableFormat
{
    public bool Recognises(string path) => Directory.Exists(path) && Layouts.Required.Any(layout => FolderReader.Locate(path, layout) is not null) && !new TimPassLibFormat().Recognises(path);

    public ReadResult Read(string path) => FolderReader.Read(path);

    public void Write(Plan plan, IReadOnlyList<Table> tables, string path)
    {
        Directory.CreateDirectory(path);
        if (plan.Activities is { } bare)
        {
            EventNetworkWriting.Write(bare, plan.Demand, path);
        }

        if (plan.Dispatch is { } problem)
        {
            DisplibFormat.Write(problem, path);
        }

        foreach (var table in plan is { Activities: null, Dispatch: null } ? PlanTables.Of(plan).Concat(tables) : tables)
        {
            CsvWriting.Write(table, path);
        }
    }
}
