using Railtakt.Formats.Files;
using Railtakt.Formats.NetworkFolder;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.EventNetworks;

[Extension("timpasslib", "A TimPassLib folder: Config, Events, Activities and OD. A result on any event network is one too.")]
internal sealed class TimPassLibFormat : IReadableFormat
{
    public bool Recognises(string path) => Directory.Exists(path) && new[] { EventLayouts.Events, EventLayouts.Activities }.Any(layout => FileSet.Locate(path, layout.FileName) is not null)
        && FileSet.Locate(path, Layouts.Points.FileName) is null;

    public ReadResult Read(string path)
    {
        var reader = new EventNetworkReader();
        var config = new ConfigFile(Required(EventLayouts.Config), reader);
        reader.ReadEvents(Required(EventLayouts.Events), EventLayouts.Events);
        reader.ReadActivities(reader.Rows(Required(EventLayouts.Activities), EventLayouts.Activities));
        if (FileSet.Locate(path, EventLayouts.Demand.FileName) is { } demand)
        {
            reader.ReadDemand(demand);
        }

        if ((FileSet.Locate(path, EventLayouts.Times.FileName) ?? FileSet.Locate(path, Layouts.Timetable.FileName)) is { } times)
        {
            reader.ReadTimes(times, config.Period);
        }

        return reader.Result(path, config.Period, config.StepsPerMinute, config.TransferPenalty);

        string Required(TableLayout layout) => FileSet.Locate(path, layout.FileName) ?? Path.Combine(path, layout.FileName);
    }
}
