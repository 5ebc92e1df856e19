using Railtakt.Formats.NetworkFolder;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.EventNetworks;

[Extension("timpasslib", "A TimPassLib folder: Config, Events, Activities and OD. A result on any event network is one too.")]
internal sealed class TimPassLibFormat : IReadableFormat
{
    public bool Recognises(string path) => Directory.Exists(path) && new[] { EventLayouts.Events, EventLayouts.Activities }.Any(layout => FolderReader.Locate(path, layout) is not null)
        && FolderReader.Locate(path, Layouts.Points) is null;

    public ReadResult Read(string path)
    {
        var reader = new EventNetworkReader();
        var config = new ConfigFile(Required(EventLayouts.Config), reader);
        reader.ReadEvents(Required(EventLayouts.Events), EventLayouts.Events);
        reader.ReadActivities(reader.Rows(Required(EventLayouts.Activities), EventLayouts.Activities));
        if (FolderReader.Locate(path, EventLayouts.Demand) is { } demand)
        {
            reader.ReadDemand(demand);
        }

        if ((FolderReader.Locate(path, EventLayouts.Times) ?? FolderReader.Locate(path, Layouts.Timetable)) is { } times)
        {
            reader.ReadTimes(times, config.Period);
        }

        return reader.Result(path, config.Period, config.StepsPerMinute, config.TransferPenalty);

        string Required(TableLayout layout) => FolderReader.Locate(path, layout) ?? Path.Combine(path, layout.FileName);
    }
}
