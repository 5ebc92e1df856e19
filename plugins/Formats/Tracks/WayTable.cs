using Railtakt.Core;
using Railtakt.Core.Input;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Tracks;

/// <summary>A tracks folder's ways.csv: the runs that are not left to the shortest way.</summary>
internal static class WayTable
{
    private static readonly TableLayout Layout = new("ways", ["from", "to"], ["via", "line", TrackColumns.Way]);

    public static List<StatedWay> Read(FileSet files, ProblemList problems)
    {
        List<StatedWay> ways = [];
        foreach (var row in files.Open(Layout, problems)?.Rows ?? [])
        {
            if ((row.RequiredText("from"), row.RequiredText("to")) is ({ } from, { } to))
            {
                ways.Add(new()
                {
                    From = from,
                    To = to,
                    Via = row.Text("via") is { } via ? [via] : [],
                    Lines = row.Text("line") is { } line ? [line] : [],
                    MayBeUnused = true,
                    Doubt = Doubt(row),
                });
                ways[^1].StatedAt(row.Location);
            }
        }

        return ways;
    }

    /// <summary>The ways that are known for sure, and those that are not the shortest.</summary>
    public static Table Of(Plan plan)
    {
        var railway = new Railway(plan.Infrastructure.Points, plan.Infrastructure.Sections);
        var numbers = railway.Points.Index().ToDictionary(point => point.Item.Id, point => point.Index);
        var legs =
            from train in plan.Trains
            from leg in StopToStop.Of(train)
            let points = leg.Calls.Select(call => numbers[call.Point]).ToList()
            let way = points[0] < points[^1] ? points : [.. Enumerable.Reverse(points)]
            where way[0] != way[^1]
            let own = new Leg(train.Line, way, Via(way), leg.DoubtOn(plan.Infrastructure), IsVouched(leg))
            group own by (From: way[0], To: way[^1]);
        var rows =
            from run in legs
            let usual = Usual(run)
            let byLine = run.GroupBy(leg => leg.Line).Select(Usual).Where(leg => leg.Line.Length > 0 && leg.Via != usual.Via)
            let isNeeded = usual.IsVouched || railway.Shortest(run.Key.From, run.Key.To)?.SequenceEqual(usual.Way) != true
            from leg in isNeeded ? byLine.Prepend(usual with { Line = "" }) : byLine
            select Cells.Row(railway.Points[run.Key.From].Id, railway.Points[run.Key.To].Id, leg.Via, leg.Line, leg.Doubt);
        return new(Layout.Name, Layout.Header, [.. rows]);

        bool IsVouched(StopToStop leg) => leg.Last > leg.First + 1
            ? leg.DoubtOn(plan.Infrastructure) is null or TrackColumns.Drawn
            : leg.End.Columns.Find(TrackColumns.Way) == TrackColumns.Stated;

        string Via(List<int> way) => string.Join($" {StatedWay.Separator} ", way[1..^1].Select(point => railway.Points[point].Id));
    }

    private static string? Doubt(InputRow row)
    {
        var text = row.Text(TrackColumns.Way)?.ToLowerInvariant();
        if (text is not (null or TrackColumns.Stated or TrackColumns.Guessed or TrackColumns.Shortest or TrackColumns.Drawn))
        {
            row.Reject($"way cannot be \"{text}\"", "Write guessed, shortest or shape, or leave it empty for a way that you are sure of.");
        }

        return text == TrackColumns.Stated ? null : text;
    }

    private static Leg Usual(IEnumerable<Leg> legs) => legs.GroupBy(leg => leg.Via).OrderByDescending(same => same.Count()).First().First();

    private sealed record Leg(string Line, List<int> Way, string Via, string? Doubt, bool IsVouched);
}
