namespace Railtakt.Formats.EventNetworks;

[Extension("lintim", "A LinTim data set with its periodic events and activities.")]
internal sealed class LinTimFormat : IReadableFormat, IWritableFormat
{
    public bool Recognises(string path) => File.Exists(Path.Combine(path, "basis", "Config.cnf")) || File.Exists(Timetabling(path, "Events-periodic.giv"));

    public ReadResult Read(string path)
    {
        var reader = new EventNetworkReader();
        var config = new ConfigFile(Path.Combine(path, "basis", "Config.cnf"), reader);
        if (Timetabling(path, "Events-periodic.giv") is var events && !File.Exists(events))
        {
            throw new BadInputException(new(events), "this file is missing", "Build the event-activity network in LinTim first.");
        }

        reader.ReadEvents(events, EventLayouts.LinTimEvents);
        reader.ReadActivities(reader.Rows(Timetabling(path, "Activities-periodic.giv"), EventLayouts.Activities));
        if (Path.Combine(path, "basis", "OD.giv") is var demand && File.Exists(demand))
        {
            reader.ReadDemand(demand);
        }

        if (Timetabling(path, "Timetable-periodic.tim") is var times && File.Exists(times))
        {
            reader.ReadTimes(times, config.Period);
        }

        var result = reader.Result(path, config.Period, config.StepsPerMinute, config.TransferPenalty);
        return result with { Notes = [.. result.Notes, .. config.Notes] };
    }

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path) => new LinTimWriter(plan.AsPeriodic(), path).Write();

    private static string Timetabling(string folder, string file) => Path.Combine(folder, "timetabling", file);
}
