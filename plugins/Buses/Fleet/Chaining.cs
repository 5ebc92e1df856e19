namespace Railtakt.Buses.Fleet;

/// <summary>How buses get from one trip to the next.</summary>
/// <param name="Period">Null on real days.</param>
/// <param name="Layover">The least time between two trips.</param>
/// <param name="Between">The time of an empty run; null if there is no road.</param>
internal sealed record FleetSetting(Duration? Period, Duration Layover, Func<PointId, PointId, Duration?> Between);

/// <summary>The vehicles of some hires.</summary>
/// <param name="Buses">How many it takes.</param>
/// <param name="EmptyHours">That they run between trips.</param>
/// <param name="Vehicles">By hire, their numbers; none in a period, where they change from one to the next.</param>
internal sealed record Duties(int Buses, double EmptyHours, List<int>[] Vehicles);

/// <summary>Chains trips into the fewest buses, and of those chains takes the ones with the least empty running.</summary>
internal sealed class Chaining(FleetSetting setting)
{
    private const long DearerThanEmptyRuns = 100_000;

    // After so long a pause, the same buses can be anywhere.
    private static readonly Duration Pause = Duration.Hours(4);

    public Duties Of(IReadOnlyList<Hire> hires)
    {
        var duties = new Duties(0, 0, [.. hires.Select(_ => new List<int>())]);
        foreach (var spell in Spells(hires))
        {
            var circulation = new Circulation([.. spell.Select(hire => hires[hire])], setting, DearerThanEmptyRuns, most: null);
            foreach (var (hire, vehicles) in spell.Zip(setting.Period is null ? circulation.Vehicles() : []))
            {
                duties.Vehicles[hire] = vehicles;
            }

            duties = new(Math.Max(duties.Buses, circulation.Buses), duties.EmptyHours + circulation.EmptyHours, duties.Vehicles);
        }

        return duties;
    }

    /// <summary>By hire, how many it gets of so many buses, for the highest value in all.</summary>
    public int[] Within(IReadOnlyList<Hire> hires, int most)
    {
        var granted = new int[hires.Count];
        foreach (var spell in Spells(hires))
        {
            foreach (var (hire, buses) in spell.Zip(Limited([.. spell.Select(hire => hires[hire])], most).Granted()))
            {
                granted[hire] = buses;
            }
        }

        return granted;
    }

    // In a period no one arc counts the buses, so their price is raised until few enough are worth it.
    private Circulation Limited(List<Hire> hires, int most)
    {
        var cheap = 0L;
        var dear = setting.Period is null ? 0 : 1 + hires.Sum(hire => hire.Values[0]);
        while (dear - cheap > 1)
        {
            var price = (cheap + dear) / 2;
            (cheap, dear) = new Circulation(hires, setting, price, most).Buses <= most ? (cheap, price) : (price, dear);
        }

        return new(hires, setting, dear, most);
    }

    private List<List<int>> Spells(IReadOnlyList<Hire> hires)
    {
        List<List<int>> spells = [];
        var end = default(Instant?);
        foreach (var (number, hire) in hires.Index().OrderBy(hire => hire.Item.Trip.Calls[0].Time))
        {
            var (leaves, ready) = (hire.Trip.Calls[0].Time, hire.Trip.Calls[^1].Time + setting.Layover);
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
