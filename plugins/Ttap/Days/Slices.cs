using Railtakt.Events;

namespace Railtakt.Ttap.Days;

/// <summary>Splits a capacity over days into ones over a few stays each, for the times at which delays could overload it.</summary>
internal static class Slices
{
    private static readonly Duration Length = Duration.Minutes(15);

    /// <summary>The most stays at once, at their planned times.</summary>
    public static int Peak(ImmutableArray<Stay> stays)
    {
        stays = stays.RemoveAll(stay => stay.IsRemainder && stay.End.Planned <= stay.Start.Planned);
        var ends = stays.Select(stay => stay.End.Planned.Seconds).Order().ToList();
        var (peak, come, gone) = (0, 0, 0);
        foreach (var start in stays.Select(stay => stay.Start.Planned.Seconds).Order())
        {
            for (; gone < ends.Count && ends[gone] <= start; gone++)
            {
            }

            peak = Math.Max(peak, ++come - gone);
        }

        return peak;
    }

    /// <param name="whole">With its usual limit.</param>
    /// <param name="network">For how late the stays can be.</param>
    /// <param name="lowered">When the limit is a lower one.</param>
    public static IEnumerable<Capacity> Of(Capacity whole, EventNetwork network, List<(TimeWindow Window, int Limit)> lowered)
    {
        var reaches = whole.Stays.Select(stay => new Reach(stay, stay.Start.Planned, stay.End.Planned + network.MaxDelay(stay.End.Event)))
            .OrderBy(reach => reach.From.Seconds).ToList();
        var times = reaches.Select(reach => reach.From.Seconds).Union(lowered.Select(entry => entry.Window.From.Seconds)).Order();
        var (present, slice) = (new List<Reach>(), new List<Reach>());
        var (next, sliceEnds) = (0, default(Instant));
        foreach (var time in times.Select(seconds => new Instant(seconds)))
        {
            for (; next < reaches.Count && reaches[next].From <= time; next++)
            {
                present.Add(reaches[next]);
            }

            present.RemoveAll(reach => reach.Until <= time);
            if (present.Count <= LimitAt(time, whole.Limit, lowered) || present.TrueForAll(IsAsPlanned))
            {
                continue;
            }

            if (slice.Count > 0 && time >= sliceEnds)
            {
                yield return Over(slice, whole, lowered);
                slice = [];
            }

            // By the clock, so that half hours which are alike have the same slices.
            sliceEnds = slice.Count == 0 ? time + Length - new Duration(time.Within(Length).Seconds) : sliceEnds;
            foreach (var reach in present.Where(reach => !reach.IsIn(slice)))
            {
                reach.Join(slice);
            }
        }

        if (slice.Count > 0)
        {
            yield return Over(slice, whole, lowered);
        }
    }

    private static bool IsAsPlanned(Reach reach) => reach.Stay is { Bystander: not null, IsTied: false };

    private static int LimitAt(Instant time, int usual, List<(TimeWindow Window, int Limit)> lowered)
    {
        foreach (var (window, limit) in lowered)
        {
            usual = window.Contains(time) ? Math.Min(usual, limit) : usual;
        }

        return usual;
    }

    // Where the limit changes within the slice, the works stand on the platforms that they take.
    private static Capacity Over(List<Reach> slice, Capacity whole, List<(TimeWindow Window, int Limit)> lowered)
    {
        var (from, until) = (slice.Min(reach => reach.From), slice.Max(reach => reach.Until));
        var changes = lowered.SelectMany(entry => new[] { entry.Window.From, entry.Window.Until })
            .Where(time => time > from && time < until);
        var times = changes.Append(from).Append(until).Distinct().Order().ToList();
        var limits = times[..^1].ConvertAll(time => Math.Min(LimitAt(time, whole.Limit, lowered), slice.Count));
        var highest = limits.Max();
        var works = limits.SelectMany((limit, step) =>
            Enumerable.Repeat(new Stay([], Moment.At(times[step]), Moment.At(times[step + 1])), highest - limit));
        return whole with { Limit = highest, Stays = [.. slice.Select(reach => reach.Stay), .. works] };
    }

    /// <summary>The time within which a stay lies, whatever its delays.</summary>
    private sealed class Reach(Stay stay, Instant from, Instant until)
    {
        private List<Reach>? _lastSlice;

        public Stay Stay => stay;

        public Instant From => from;

        public Instant Until => until;

        public bool IsIn(List<Reach> slice) => _lastSlice == slice;

        public void Join(List<Reach> slice)
        {
            _lastSlice = slice;
            slice.Add(this);
        }
    }
}
