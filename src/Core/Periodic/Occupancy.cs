namespace Railtakt.Core.Periodic;

/// <summary>How many holds cover each step of the period at one resource.</summary>
/// <param name="period">In steps.</param>
/// <param name="limit">The most holds that may cover a step.</param>
/// <param name="budget">If set, it is instead the most steps that may be covered at all.</param>
internal sealed class Occupancy(int period, int limit, int? budget = null)
{
    private readonly short[] _counts = new short[period];

    /// <summary>The holds beyond the limit, summed over the steps; or the steps beyond the budget.</summary>
    public int Excess { get; private set; }

    /// <summary>The steps that are left of its budget, if it has one.</summary>
    public int? Left { get; private set; } = budget;

    /// <summary>The holds that cover a step of the period.</summary>
    public int this[int time] => _counts[time];

    /// <summary>Adds a hold that begins within the period, or with the sign -1 removes it.</summary>
    public void Add(int start, int length, int sign)
    {
        if (Left is { } left)
        {
            Left = left - (sign * Cover(start, length, sign));
            Excess = Math.Max(-Left.Value, 0);
            return;
        }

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
            var distance = backwards ? StepsBackTo(Least(limit - lap), time) : StepsOnTo(Least(limit - lap), time);
            if (distance >= 0)
            {
                return (lap * period) + distance;
            }
        }

        return 2 * period;
    }

    // Returns how many steps it alone covers.
    private int Cover(int start, int length, int sign)
    {
        var alone = 0;
        for (var step = start; step < start + length; step++)
        {
            ref var count = ref _counts[step % period];
            alone += count == (sign > 0 ? 0 : 1) ? 1 : 0;
            count += (short)sign;
        }

        return alone;
    }

    private static short Least(int count) => (short)Math.Clamp(count, 0, short.MaxValue);

    // To the first step with at least so many holds, around the period; negative if there is none.
    private int StepsOnTo(short count, int time)
    {
        var near = _counts.AsSpan(time).IndexOfAnyInRange(count, short.MaxValue);
        if (near >= 0)
        {
            return near;
        }

        var far = _counts.AsSpan(0, time).IndexOfAnyInRange(count, short.MaxValue);
        return far < 0 ? -1 : period - time + far;
    }

    private int StepsBackTo(short count, int time)
    {
        var near = _counts.AsSpan(0, time).LastIndexOfAnyInRange(count, short.MaxValue);
        if (near >= 0)
        {
            return time - 1 - near;
        }

        var far = _counts.AsSpan(time).LastIndexOfAnyInRange(count, short.MaxValue);
        return far < 0 ? -1 : period - 1 - far;
    }
}
