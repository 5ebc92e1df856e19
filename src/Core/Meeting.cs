namespace Railtakt.Core;

/// <summary>Works that bind a train that runs as planned.</summary>
/// <param name="Work">The possession.</param>
/// <param name="Position">Of the call at whose station they are, or after which they are on the line.</param>
/// <param name="From">When the train would begin to use the place.</param>
/// <param name="Until">When it would have cleared it.</param>
/// <param name="ExtraTime">What a speed restriction adds to that run.</param>
internal readonly record struct Meeting(Possession Work, int Position, Instant From, Instant Until, Duration ExtraTime = default)
{
    /// <summary>Along its way.</summary>
    public static IEnumerable<Meeting> Of(Train train, Availability open, Norms norms)
    {
        var last = train.Calls.Length - 1;
        foreach (var (position, call) in train.Calls.Index())
        {
            var from = position == 0 ? call.Departure - norms.TerminalTime : call.Arrival;
            var until = (position == last ? call.Arrival + norms.TerminalTime : call.Departure) + norms.PlatformClearance;
            foreach (var work in open.At(call.Point))
            {
                if (work.Binds(from, until))
                {
                    yield return new(work, position, from, until);
                }
            }

            foreach (var (work, extraTime) in position < last ? open.On(train.SectionAfter(position)) : [])
            {
                if (work.Binds(call.Departure, train.Calls[position + 1].Arrival))
                {
                    yield return new(work, position, call.Departure, train.Calls[position + 1].Arrival, extraTime);
                }
            }
        }
    }
}
