using Railtakt.Core;

namespace Railtakt.Report.Data;

/// <summary>The trains that would meet the works if they ran as planned.</summary>
internal static class Hits
{
    public static Table In(Plan plan)
    {
        var open = new Availability(plan);
        var rows =
            from train in plan.Trains
            let met = Met(train, open, plan.Norms).ToList()
            where met.Count > 0
            orderby met[0].Time
            let works = string.Join("; ", met.Select(meeting => meeting.Work).Distinct())
            select Cells.Row(train.Id, train.Line, train.Type, train.Calls[0].Point, train.Calls[^1].Point, plan.Text(met[0].Time), works);
        ImmutableArray<string> header = ["train", "line", "type", "from", "to", "meets_them", "works"];
        return new("hits", header, [.. rows]) { Title = "Trains that the works hit" };
    }

    private static IEnumerable<(Possession Work, Instant Time)> Met(Train train, Availability open, Norms norms)
    {
        var last = train.Calls.Length - 1;
        foreach (var (position, call) in train.Calls.Index())
        {
            var from = position == 0 ? call.Departure - norms.TerminalTime : call.Arrival;
            var until = (position == last ? call.Arrival + norms.TerminalTime : call.Departure) + norms.PlatformClearance;
            foreach (var work in open.At(call.Point).Where(work => call.Stops && work.Binds(from, until)))
            {
                yield return (work, call.Arrival);
            }

            foreach (var (work, _) in position < last ? open.On(train.SectionAfter(position)) : [])
            {
                if (work.Binds(call.Departure, train.Calls[position + 1].Arrival))
                {
                    yield return (work, call.Departure);
                }
            }
        }
    }
}
