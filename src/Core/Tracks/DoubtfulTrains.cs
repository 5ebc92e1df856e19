namespace Railtakt.Core.Tracks;

/// <summary>The trains that works may meet or miss wrongly, since their way between two stops was found and not given.</summary>
internal sealed class DoubtfulTrains
{
    private const int MostNamed = 4;
    private const double Roundabout = 2;
    private const double RoundaboutKm = 10;

    private readonly Plan _plan;
    private readonly List<(StopToStop Leg, SectionPossession Work, bool IsMet, string Reason)> _found = [];

    public DoubtfulTrains(Plan plan)
    {
        _plan = plan;
        var works = plan.Possessions.OfType<SectionPossession>().ToList();
        var legs = works.Count == 0
            ? []
            : plan.Trains.SelectMany(StopToStop.Of).Where(leg => leg.DoubtOn(plan.Infrastructure) is not null).ToList();
        foreach (var work in legs.Count == 0 ? [] : works)
        {
            var judge = new WayJudge(plan.Infrastructure, work.Way);
            foreach (var leg in legs.Where(leg => work.Binds(leg.Start.Departure, leg.End.Arrival)))
            {
                // One that meets the works between two other stops does not do so again.
                if (judge.Doubt(leg) is var (isMet, reason) && (isMet || !judge.IsOnWayOf(leg.Train)))
                {
                    _found.Add((leg, work, isMet, reason));
                }
            }
        }
    }

    public IEnumerable<string> Notes => [.. Detours(), .. Note(isMet: true), .. Note(isMet: false)];

    public IEnumerable<Table> Tables
    {
        get
        {
            var rows =
                from entry in _found
                let leg = entry.Leg
                select Cells.Row(leg.Train.Id, leg.Train.Line, leg.Start.Point, leg.End.Point, _plan.Text(leg.Start.Departure),
                    entry.Work, entry.IsMet ? "yes" : "no", entry.Reason);
            ImmutableArray<string> header = ["train", "line", "from", "to", "departure", "works", "meets", "doubt"];
            const string Title = "Trains whose way past the works is in doubt";
            return _found.Count == 0 ? [] : [new("doubtful-trains", header, [.. rows]) { Title = Title }];
        }
    }

    // Derived tracks lack the lines that no train uses, so the shortest way between two points may be far from the one that is meant.
    private IEnumerable<string> Detours() =>
        from work in _plan.Possessions.OfType<SectionPossession>()
        let sections = work.Way.Sections.Select(id => _plan.Infrastructure[id]).ToList()
        let km = sections.Sum(section => section.LengthKm ?? 0)
        let straight = Crow.Km(_plan.Infrastructure[work.Way.Points[0]], _plan.Infrastructure[work.Way.Points[^1]])
        where sections.Exists(section => section.Columns.Find(TrackColumns.Source) is not null)
        where km > (Roundabout * straight) + RoundaboutKm
        let middle = _plan.Infrastructure[work.Way.Points[work.Way.Points.Length / 2]]
        select $"In doubt: {work.Way} is taken to mean {Math.Round(km)} km by {middle.Label}, "
            + $"though its ends are {Math.Round(straight ?? 0)} km apart. "
            + "If you mean a line that no train uses on these days, leave those works out.";

    private IEnumerable<string> Note(bool isMet)
    {
        var legs = _found.Where(entry => entry.IsMet == isMet).Select(entry => entry.Leg).ToList();
        var runs =
            from leg in legs
            group leg by new SectionId(leg.Start.Point, leg.End.Point) into run
            orderby run.Count() descending
            select $"{_plan.Infrastructure[run.Key.First].Label} - {_plan.Infrastructure[run.Key.Second].Label} ({run.Count()})";
        var count = legs.DistinctBy(leg => leg.Train.Id).Count();
        var fate = isMet ? "taken to meet the works, and may use another line" : "taken to miss the works, and may run through them";
        var note = $"In doubt: {count} {(count == 1 ? "train is" : "trains are")} {fate}: {Cells.FirstOf([.. runs], MostNamed)}. "
            + "A result names them in doubtful-trains.csv. The network's ways confirms or corrects them.";
        return count == 0 ? [] : [note];
    }
}
