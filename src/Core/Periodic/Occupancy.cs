namespace Railtakt.Core.Periodic;

/// <summary>How many holds cover each step of the period at one resource.</summary>
/// <param name="period">In steps.</param>
/// <param name="limit">The most holds that may cover a step.</param>
internal sealed class Occupancy(int period, int limit)
{
    private readonly short[] _counts = new short[period];

    /// <summary>The holds beyond the limit, summed over the steps.</summary>
    public int Excess { get; private set; }

    /// <summary>The holds that cover a step of the period.</summary>
    public int this[int time] => _counts[time];

    /// <summary>Adds a hold that begins within the period, or with the sign -1 removes it.</summary>
    public void Add(int start, int length, int sign)
    {
        var (excess, threshold) = (0, sign > 0 ? limit : limit + 1);
        for (; length > 0; (length, start) = (length - period + start, 0))
        {
            foreach (ref var count in _counts.AsSpan(start, Math.Min(length, period - start)))
            {
                excess += count >= threshold ? 1 : 0;
                count += (short)sign;
            }
        }

        Excess += sign * excess;
    }

    /// <summary>The first run of steps without room from <paramref name="from"/> on, up to the period's end; of length zero if there is none.</summary>
    public (int Start, int Length) NextFull(int from)
    {
        var start = _counts.AsSpan(from).IndexOfAnyInRange(Least(limit), short.MaxValue);
        var length = start < 0 ? 0 : _counts.AsSpan(from + start).IndexOfAnyExceptInRange(Least(limit), short.MaxValue);
        return (from + start, length < 0 ? period - from - start : length);
    }

    /// <summary>How long a hold can be that begins at a time, or with <paramref name="backwards"/> ends at it; at most two periods.</summary>
    public int Room(int time, bool backwards)
    {
        // On its second lap a hold needs room beside itself.
        for (var lap = 0; lap < 2; lap++)
        {
            var before = _counts.AsSpan(0, time);
            var after = _counts.AsSpan(time);
            var (full, near) = (Least(limit - lap), backwards ? before.Length : after.Length);
            var distance = backwards
                ? before.LastIndexOfAnyInRange(full, short.MaxValue) is var last and >= 0 ? near - 1 - last : after.LastIndexOfAnyInRange(full, short.MaxValue) is var far and >= 0 ? period - 1 - far : -1
                : after.IndexOfAnyInRange(full, short.MaxValue) is var first and >= 0 ? first : before.IndexOfAnyInRange(full, short.MaxValue) is var next and >= 0 ? near + next : -1;
            if (distance >= 0)
            {
                return (lap * period) + distance;
            }
        }

        return 2 * period;
    }

    private static short Least(int count) => (short)Math.Clamp(count, 0, short.MaxValue);
}
