namespace Railtakt.Formats.EventNetworks;

[Extension("lintim", "A LinTim data set with its periodic events and activities.")]
internal sealed class LinTimFormat : IReadableFormat, IWritableFormat
{
    public bool Recognises(string path) => File.Exists(Path.Combine(path, "basis", "Config.cnf")) || File.Exists(Timetabling(path, "Events-periodic.giv"));

    public ReadResult Read(string path)
    {
        var reader = new EventNetworkReader();
        var config = new ConfigFile(Path.Combine(path, "basis", "Config.cnf"), reader);
        List<string> missing = [];
        if (Named("default_events_periodic_file", "timetabling/Events-periodic.giv") is var events && !File.Exists(events))
        {
            throw new BadInputException(new(events), "this file is missing", "Build the event-activity network in LinTim first.");
        }

        reader.ReadEvents(events, EventLayouts.LinTimEvents);
        var activities = Named("default_activities_periodic_file", "timetabling/Activities-periodic.giv");
        reader.ReadActivities(reader.Rows(activities, EventLayouts.Activities));
        if (Named("default_od_file", "basis/OD.giv") is var demand && File.Exists(demand))
        {
            reader.ReadDemand(demand);
        }

        if (Named("default_timetable_periodic_file", "timetabling/Timetable-periodic.tim") is var times && File.Exists(times))
        {
            reader.ReadTimes(times, config.Period);
        }

        var result = reader.Result(path, config.Period, config.StepsPerMinute, config.TransferPenalty);
        string[] fixedTimes = config.Text("tim_respect_fixed_times")?.ToUpperInvariant() == "TRUE"
            ? ["tim_respect_fixed_times is set, but the file of fixed times is not read. Activities from a fix event can state them."]
            : [];
        return result with { Notes = [.. result.Notes, .. config.Notes, .. missing, .. fixedTimes] };

        string Named(string setting, string usual)
        {
            var stated = config.Text(setting) ?? usual;
            var file = Path.Combine(path, stated.Replace('/', Path.DirectorySeparatorChar));
            if (stated != usual && !File.Exists(file))
            {
                missing.Add($"{setting} names \"{stated}\", which is missing, so it is not read.");
            }

            return file;
        }
    }

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path) => new LinTimWriter(plan.AsPeriodic(), path).Write();

    private static string Timetabling(string folder, string file) => Path.Combine(folder, "timetabling", file);
}
