namespace Railtakt.Core.Travel;

/// <summary>A while in which those who come to a point have the same next departure.</summary>
/// <param name="Ride">That departure, or <see cref="Rides.None"/>.</param>
/// <param name="Least">The wait for it from the while's end.</param>
/// <param name="Seconds">The while's length.</param>
internal readonly record struct Wait(int Ride, float Least, float Seconds);

/// <summary>Each slot at each point, cut at the departures. It is the same for all destinations.</summary>
internal sealed class Waits
{
    private readonly int _points;
    private readonly int[] _starts;
    private readonly Wait[] _all;

    public Waits(Rides rides, Travellers travellers)
    {
        _points = travellers.Territory.Points.Length;
        _starts = new int[(travellers.Slots.Length * _points) + 1];
        var all = new List<Wait>(rides.All.Length + _starts.Length);
        for (var place = 0; place < _starts.Length - 1; place++)
        {
            var (from, until, _, _) = travellers.Slots[place / _points];
            var (ride, wait) = rides.FirstFrom(place % _points, from);
            for (var (time, leaves) = (from, from + wait); time < until;)
            {
                var end = ride == Rides.None ? until : Math.Min(leaves, until);
                all.Add(new(ride, leaves - end, end - time));
                time = end;
                (ride, leaves) = ride == Rides.None ? (ride, leaves) : (rides.All[ride].Later, leaves + rides.All[ride].Gap);
            }

            _starts[place + 1] = all.Count;
        }

        _all = [.. all];
    }

    public ReadOnlySpan<Wait> At(int slot, int point)
    {
        var place = (slot * _points) + point;
        return new(_all, _starts[place], _starts[place + 1] - _starts[place]);
    }
}
