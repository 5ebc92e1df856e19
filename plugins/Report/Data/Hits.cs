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

    // A train that passes a station needs none of its platforms.
    private static IEnumerable<(Possession Work, Instant Time)> Met(Train train, Availability open, Norms norms) =>
        from meeting in Meeting.Of(train, open, norms)
        let call = train.Calls[meeting.Position]
        where call.Stops || meeting.Work is SectionPossession
        select (meeting.Work, meeting.Work is SectionPossession ? call.Departure : call.Arrival);
}
