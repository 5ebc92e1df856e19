namespace Railtakt.DelayManagement.Waiting;

/// <summary>Reads the passengers' journeys off their prospects.</summary>
internal static class Journeys
{
    /// <summary>The rides of the best journey from a departure's platform, each from a departure to an arrival.</summary>
    public static List<(int On, int Off)> Rides(this Prospects prospects, int start, int station)
    {
        var (stops, rides, off) = (prospects.Stops, new List<(int On, int Off)>(), -1);

        // Each change of trains is worth one, so the rest of the journey is then worth one less.
        for (var wanted = prospects.Value(start, station); wanted < Prospects.Unreachable && (off < 0 || stops.Station[off] != station); wanted--)
        {
            var on = off < 0 ? start : stops.FirstReached[off];
            while (prospects.Value(stops.Onward[on], station) != wanted || (off >= 0 && !prospects.Catches(off, on)))
            {
                on = stops.NextHere[on];
            }

            off = stops.Onward[on];
            while (stops.Station[off] != station && prospects.Value(stops.NextStop(off), station) == wanted)
            {
                off = stops.NextStop(off);
            }

            rides.Add((on, off));
        }

        return rides;
    }
}
