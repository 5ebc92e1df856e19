namespace Railtakt.Buses.Fleet;

/// <summary>How buses get from one trip to the next.</summary>
/// <param name="Period">Null on real days.</param>
/// <param name="Layover">The least time between two trips.</param>
/// <param name="Between">The time of an empty run; null if there is no road.</param>
internal sealed record FleetSetting(Duration? Period, Duration Layover, Func<PointId, PointId, Duration?> Between);

/// <summary>The vehicles of some jobs.</summary>
/// <param name="Buses">How many it takes.</param>
/// <param name="EmptyHours">That they run between trips.</param>
/// <param name="Vehicles">By job, their numbers; none in a period, where they change from one to the next.</param>
internal sealed record Duties(int Buses, double EmptyHours, List<int>[] Vehicles);

/// <summary>Chains trips into the fewest buses, and of those chains takes the ones with the least empty running.</summary>
internal sealed class Chaining(FleetSetting setting)
{
    private const long DearerThanEmptyRuns = 100_000;

    // After so long a pause, the same buses can be anywhere.
    private static readonly Duration Pause = Duration.Hours(4);

    public Duties Of(IReadOnlyList<Job> jobs)
    {
        var duties = new Duties(0, 0, [.. jobs.Select(_ => new List<int>())]);
        foreach (var spell in Spells(jobs))
        {
            var circulation = new Circulation([.. spell.Select(job => jobs[job])], setting, DearerThanEmptyRuns, most: null);
            foreach (var (job, vehicles) in spell.Zip(setting.Period is null ? circulation.Vehicles() : []))
            {
                duties.Vehicles[job] = vehicles;
            }

            duties = new(Math.Max(duties.Buses, circulation.Buses), duties.EmptyHours + circulation.EmptyHours, duties.Vehicles);
        }

        return duties;
    }

    /// <summary>By job, how many it gets of so many buses, for the highest value in all.</summary>
    public int[] Within(IReadOnlyList<Job> jobs, int most)
    {
        var granted = new int[jobs.Count];
        foreach (var spell in Spells(jobs))
        {
            foreach (var (job, buses) in spell.Zip(Limited([.. spell.Select(job => jobs[job])], most).Granted()))
            {
                granted[job] = buses;
            }
        }

        return granted;
    }

    // In a period no one arc counts the buses, so their price is raised until few enough are worth it.
    private Circulation Limited(List<Job> jobs, int most)
    {
        var cheap = 0L;
        var dear = setting.Period is null ? 0 : 1 + jobs.Sum(job => job.Values[0]);
        while (dear - cheap > 1)
        {
            var price = (cheap + dear) / 2;
            (cheap, dear) = new Circulation(jobs, setting, price, most).Buses <= most ? (cheap, price) : (price, dear);
        }

        return new(jobs, setting, dear, most);
    }

    private List<List<int>> Spells(IReadOnlyList<Job> jobs)
    {
        List<List<int>> spells = [];
        var end = default(Instant?);
        foreach (var (number, job) in jobs.Index().OrderBy(job => job.Item.Trip.Calls[0].Time))
        {
            var (leaves, ready) = (job.Trip.Calls[0].Time, job.Trip.Calls[^1].Time + setting.Layover);
            if (end is null || (setting.Period is null && leaves >= end + Pause))
            {
                spells.Add([]);
            }

            spells[^1].Add(number);
            end = end > ready ? end : ready;
        }

        return spells;
    }
}
