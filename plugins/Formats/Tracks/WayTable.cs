using Railtakt.Core;
using Railtakt.Core.Input;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Tracks;

/// <summary>A tracks folder's ways.csv: the runs that are not left to the shortest way.</summary>
internal static class WayTable
{
    private const char Separator = '>';

    private static readonly TableLayout Layout = new("ways", ["from", "to"], ["via", "line"]);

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
                    Via = row.Text("via")?.Split(Separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
                    Lines = row.Text("line") is { } line ? [line] : [],
                    MayBeUnused = true,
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
            group new Leg(train.Line, way, Via(way), IsKnown: way.Count > 2 && leg.Doubt is null) by (From: way[0], To: way[^1]);
        var rows =
            from run in legs
            let usual = Usual(run)
            let byLine = run.GroupBy(leg => leg.Line).Select(Usual).Where(leg => leg.Line.Length > 0 && leg.Via != usual.Via)
            let isNeeded = usual.IsKnown || railway.Shortest(run.Key.From, run.Key.To)?.SequenceEqual(usual.Way) != true
            from leg in isNeeded ? byLine.Prepend(usual with { Line = "" }) : byLine
            select Cells.Row(railway.Points[run.Key.From].Id, railway.Points[run.Key.To].Id, leg.Via, leg.Line);
        return new(Layout.Name, Layout.Header, [.. rows]);

        string Via(List<int> way) => string.Join($" {Separator} ", way[1..^1].Select(point => railway.Points[point].Id));
    }

    private static Leg Usual(IEnumerable<Leg> legs) => legs.GroupBy(leg => leg.Via).OrderByDescending(same => same.Count()).First().First();

    private sealed record Leg(string Line, List<int> Way, string Via, bool IsKnown);
}
