using Railtakt.Core.Dated;

namespace Railtakt.DelayManagement.Day;

/// <summary>Finds the train that a name means, as it was before any adjustment.</summary>
internal sealed class TrainNames
{
    // From the timetable before any adjustment to the one that is run.
    private readonly List<Plan> _timetables = [];
    private readonly ILookup<TrainId, Train> _byId;
    private readonly ILookup<TrainId?, Train> _parts;

    public TrainNames(Plan plan)
    {
        for (Plan? timetable = plan; timetable is not null; timetable = timetable.Adjustment?.Planned)
        {
            _timetables.Insert(0, timetable);
        }

        _byId = _timetables.SelectMany(timetable => timetable.Trains).ToLookup(train => train.Id);
        _parts = _timetables[0].Trains.ToLookup(train => train.Original);
    }

    public IEnumerable<string> Known => _byId.Select(same => same.Key.Value);

    public Train? WithId(TrainId id) => _byId[id].FirstOrDefault() ?? Joined(id);

    /// <summary>In a dated plan: the train with this id, or else every run of this name, in the order of their starts.</summary>
    public List<Train> Runs(string name)
    {
        if (WithId(name) is { } only)
        {
            return [only];
        }

        var matches = _timetables.Select(timetable => timetable.Trains.Where(train => train.IsRunOf(name)).ToList());
        var ids = (matches.FirstOrDefault(trains => trains.Count > 0) ?? []).Select(train => train.Original ?? train.Id).Distinct();
        return [.. ids.Select(WithId).OfType<Train>().OrderBy(train => train.Calls[0].Departure)];
    }

    /// <summary>Those that start from a time on; all of them if none does.</summary>
    public List<Train> RunsFrom(string name, Instant time)
    {
        var runs = Runs(name);
        var later = runs.FindAll(run => run.Calls[0].Departure >= time);
        return later.Count > 0 ? later : runs;
    }

    // A result folder has only the parts of a train that was cut.
    private Train? Joined(TrainId id)
    {
        var parts = _parts[id].OrderBy(train => train.Calls[0].Departure);
        return parts.Any() ? new(id, [.. parts.SelectMany(part => part.Calls)]) : null;
    }
}
