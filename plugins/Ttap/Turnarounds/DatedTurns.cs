using Railtakt.Core.Checking;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>Which trains can turn into which on real days, where a departure that has gone does not come round again.</summary>
internal static class DatedTurns
{
    // So many of the morning's trains are offered to each that ends the evening in a siding.
    private const int OfferedAfterPause = 3;

    private static readonly Duration LongestInSiding = Duration.Hours(24);

    /// <summary>The longest wait while trains run: as in a period, that for the same departure one period later.</summary>
    public static Duration UsualWait(Plan plan) => Duration.Min(plan.Takt + plan.Norms.MinTurnaround, TurnaroundCheck.LongestAtPlatform);

    public static Duration LongestWait(bool isShunted) => isShunted ? LongestInSiding : TurnaroundCheck.LongestAtPlatform;

    /// <summary>
    /// Whether a vehicle may wait so long. It is kept for hours only while the works last, as the usual trains need it after.
    /// </summary>
    public static bool MayWait(Plan plan, Instant arrives, Duration wait, bool isShunted)
    {
        var margin = TurnaroundCheck.LongestAtPlatform;
        var windows = plan.Possessions.SelectMany(work => work.During ?? [TimeWindow.Always]);
        return wait <= margin
            || (wait <= LongestWait(isShunted)
                && windows.Any(window => window.From < arrives + margin && arrives + wait - margin < window.Until));
    }

    /// <summary>Those within the usual wait, or that a delay would bring within reach; where none is, the first after the pause.</summary>
    /// <param name="arriving">The end that needs a partner.</param>
    /// <param name="departures">In order.</param>
    /// <param name="plan">For the norms.</param>
    public static IEnumerable<TurningEnd> PartnersOf(TurningEnd arriving, List<TurningEnd> departures, Plan plan)
    {
        var (least, usual) = (plan.Norms.MinTurnaround, UsualWait(plan));
        var near = departures.FindAll(end => Wait(end) + end.Event.MaxDelay >= least && Wait(end) < usual);
        var later = departures.Where(end => Wait(end) >= usual && MayWait(plan, arriving.Event.Planned, Wait(end), isShunted: true))
            .Take(OfferedAfterPause);
        return near.Exists(end => Wait(end) >= least) ? near : near.Concat(later);

        Duration Wait(TurningEnd departing) => departing.Event.Planned - arriving.Event.Planned;
    }

    /// <summary>Each departure takes the train that has waited longest. Those left over then wait in a siding, or out a pause.</summary>
    public static List<Turnaround> InOrder(TurningTrains trains, Duration? shuntAbove)
    {
        var waiting = trains.Arriving.OrderBy(train => train.Calls[^1].Arrival).ToList();
        var leaving = trains.Departing.OrderBy(train => train.Calls[0].Departure).ToList();
        var usual = UsualWait(trains.Plan);
        var turnarounds = new List<Turnaround>();
        PairWhere((arriving, departing) => trains.Wait(arriving, departing) < usual);

        // The last to come leaves first, so that a day's vehicles do not take the next day's places, and the days stay alike.
        waiting.Reverse();
        PairWhere(FitsLater);
        return turnarounds;

        bool FitsLater(Train arriving, Train departing)
        {
            var wait = trains.Wait(arriving, departing);
            return MayWait(trains.Plan, arriving.Calls[^1].Arrival, wait, isShunted: wait > shuntAbove)
                && (wait > shuntAbove || trains.Departing.All(other => trains.Wait(arriving, other) >= usual));
        }

        void PairWhere(Func<Train, Train, bool> fits)
        {
            foreach (var departing in leaving.ToList())
            {
                if (waiting.Find(train => fits(train, departing)) is { } arriving)
                {
                    turnarounds.Add(new(arriving.Id, departing.Id, Shunted: trains.Wait(arriving, departing) > shuntAbove));
                    waiting.Remove(arriving);
                    leaving.Remove(departing);
                }
            }
        }
    }
}
