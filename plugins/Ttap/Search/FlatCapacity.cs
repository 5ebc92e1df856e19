using System.Numerics;
using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>A capacity on real days, as flat arrays. Most of the search's time goes into testing these.</summary>
internal sealed class FlatCapacity(Capacity capacity)
{
    private const int MostOnStack = 256;

    private readonly int _limit = capacity.Limit;
    private readonly Decision[] _conditions = [.. capacity.Stays.SelectMany(stay => stay.When)];
    private readonly (int Conditions, Moment Start, Moment End)[] _stays =
        [.. capacity.Stays.Select(stay => (stay.When.Length, stay.Start, stay.End))];

    public bool IsMet(Schedule schedule)
    {
        var room = _stays.Length + Vector<int>.Count;
        var both = room <= MostOnStack ? stackalloc int[2 * room] : new int[2 * room];
        var starts = both[..room];
        var ends = both[room..];
        var (count, next) = (0, 0);
        foreach (ref readonly var stay in _stays.AsSpan())
        {
            var holds = true;
            for (var last = next + stay.Conditions; next < last; next++)
            {
                holds &= schedule.Holds(_conditions[next]);
            }

            if (holds)
            {
                starts[count] = schedule.TimeOf(stay.Start);
                ends[count++] = schedule.TimeOf(stay.End);
            }
        }

        for (var stay = 0; stay < count && count > _limit; stay++)
        {
            var (time, covering) = (new Vector<int>(starts[stay]), Vector<int>.Zero);
            for (var i = 0; i < count; i += Vector<int>.Count)
            {
                covering -= Vector.LessThanOrEqual(new(starts[i..]), time) & Vector.LessThan(time, new(ends[i..]));
            }

            if (Vector.Sum(covering) > _limit)
            {
                return false;
            }
        }

        return true;
    }
}
