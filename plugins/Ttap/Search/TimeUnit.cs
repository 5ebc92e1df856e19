using Railtakt.Core.Periodic.Building;
using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>The earliest times are sums of the slacks, so counting in their common divisor loses nothing and shrinks every domain.</summary>
internal static class TimeUnit
{
    public static int Of(EventNetwork network)
    {
        var unit = network.Plan.Period.Seconds;
        foreach (var requirement in network.Requirements)
        {
            foreach (var order in (requirement as Ordering)?.Orders ?? [])
            {
                foreach (var precedence in order.Precedences)
                {
                    unit = TimeGrid.CommonDivisor(unit, precedence.Slack.Seconds);
                }
            }

            foreach (var stay in (requirement as Capacity)?.Stays ?? [])
            {
                unit = TimeGrid.CommonDivisor(TimeGrid.CommonDivisor(unit, stay.Start.Planned.Seconds), stay.End.Planned.Seconds);
            }
        }

        return unit;
    }
}
