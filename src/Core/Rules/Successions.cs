namespace Railtakt.Core.Rules;

/// <summary>Who follows whom at so many platforms, or other places, in a timetable that repeats.</summary>
internal static class Successions
{
    /// <summary>
    /// With c places, each stay that comes needs the one to have gone that makes it c fewer than have come. Where they are overfull,
    /// there are as many as are used.
    /// </summary>
    /// <param name="stays">In seconds. Each starts within the period.</param>
    /// <param name="places">How many there is room for.</param>
    /// <param name="period">In seconds.</param>
    /// <returns>For each stay in the order of their starts, the one before it and the time between the two.</returns>
    public static List<(int First, int Next, int Gap)> Of(IReadOnlyList<(int Start, int End)> stays, int places, int period)
    {
        var count = stays.Count;
        var starts = Enumerable.Range(0, count).OrderBy(stay => stays[stay].Start).ToList();
        var ends = starts.OrderBy(stay => stays[stay].End % period).ToList();
        var present = stays.Sum(stay => stay.End / period);
        while (Enumerable.Range(0, count).Any(rank => Before(rank).Gap < 0))
        {
            places++;
        }

        return [.. Enumerable.Range(0, count).Select(Before)];

        (int First, int Next, int Gap) Before(int rank)
        {
            var (laps, place) = Math.DivRem(present + rank - places + (count * (places + 1)), count);
            var gone = (stays[ends[place]].End % period) + ((laps - places - 1) * period);
            return (ends[place], starts[rank], stays[starts[rank]].Start - gone);
        }
    }
}
