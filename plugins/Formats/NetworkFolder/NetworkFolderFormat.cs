using Railtakt.Formats.Displib;
using Railtakt.Formats.EventNetworks;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

[Extension("network", "A folder or zip file of CSV tables: points, sections, and trains with their timetable or lines with their routes.")]
internal sealed class NetworkFolderFormat : IReadableFormat, IWritableFormat
{
    private const string Ending = ".csv";

    public bool Recognises(string path) => FileSet.Holds(path, Ending, Layouts.Required) && !new TimPassLibFormat().Recognises(path);

    public ReadResult Read(string path)
    {
        using var files = new FileSet(path, Ending);
        return FolderReader.Read(files);
    }

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path)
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

        foreach (var table in plan is { Activities: null, Dispatch: null } ? PlanTables.Of(plan.WithoutLinePlan()).Concat(tables) : tables)
        {
            CsvWriting.Write(table, path);
        }

        if (plan.Feed is { } source)
        {
            SourceTable.Write(source, path);
        }

        return Losses.Of(plan, Part.All);
    }
}
