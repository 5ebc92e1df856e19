namespace Railtakt.Ttap.Learning;

/// <summary>A capacity. It becomes a clause only for each crowd that the search runs into.</summary>
internal sealed class Station(Assignment assignment, Timing timing, int limit, int period, Station.Stay[] stays, Lingering lingering)
{
    private Pile<int> _starts;
    private Pile<int> _ends;
    private Pile<(int Stay, int Shift, int Start, int End)> _copies;

    /// <summary>One stay too many at once, each with the seconds by which it is shifted; null if there is no such crowd.</summary>
    public List<(Stay Stay, int Shift)>? Crowd()
    {
        _starts.Count = _ends.Count = _copies.Count = 0;
        assignment.Ticks += stays.Length;
        for (var index = 0; index < stays.Length; index++)
        {
            if (assignment.IsTrue(stays[index].Present))
            {
                AddCopies(index);
            }
        }

        var starts = _starts.Items;
        var ends = _ends.Items;
        starts.Sort();
        ends.Sort();
        assignment.Ticks += 4 * starts.Length;
        for (var place = limit; place < starts.Length; place++)
        {
            if (ends[place - limit] > starts[place])
            {
                return lingering.Loosened(At(starts[place]), starts[place]);
            }
        }

        return null;
    }

    // Those that stay longest are the hardest to part.
    private List<(Stay Stay, int Shift)> At(int time) =>
    [
        .. _copies.Items.ToArray().Where(copy => copy.Start <= time && time < copy.End)
            .OrderByDescending(copy => copy.End).Take(limit + 1).Select(copy => (stays[copy.Stay], copy.Shift)),
    ];

    private void AddCopies(int index)
    {
        ref readonly var stay = ref stays[index];
        var (start, end) = (stay.PlannedStart + timing.At(stay.Start).Delay, stay.PlannedEnd + timing.At(stay.End).Delay);
        var within = start % period;
        for (var shift = (within < 0 ? within + period : within) - start; end > start && end + shift > 0; shift -= period)
        {
            _starts.Add(start + shift);
            _ends.Add(end + shift);
            _copies.Add((index, shift, start + shift, end + shift));
        }
    }

    /// <summary>From one event of the timing to another, if a literal holds.</summary>
    public readonly record struct Stay(int Present, int Start, int PlannedStart, int End, int PlannedEnd, bool CanBeEmpty);
}
