using Railtakt.Core.Replacement;

namespace Railtakt.Core.Notices;

/// <summary>Makes a notice for each station and line whose passengers will see that the days are adjusted.</summary>
internal sealed class NoticeBoard
{
    private const int Rounding = 5;

    // A station further along is told of a stretch that so many of its trains lose. A single one would only fill its page.
    private const int FewestFurtherAlong = 3;

    private static readonly Duration Noticeable = Duration.Minutes(3);

    private readonly Plan _plan;
    private readonly Wording _words;
    private readonly Spells _spells;
    private readonly List<Alteration> _altered;
    private readonly ExtraTimes _extra;
    private readonly BusNotices _buses;

    private NoticeBoard(Plan plan, PlanDates dates)
    {
        _plan = plan;
        _words = new(plan.Sentences);
        _spells = new(plan, dates, _words);
        _altered = Alteration.In(plan);
        _extra = new(plan, [.. _altered.SelectMany(train => train.Gaps)]);
        _buses = new(plan, _words, _spells);
    }

    /// <summary>Stations first, and of each kind those that lose trains. Only adjusted real days have any.</summary>
    public static List<Notice> Of(Plan plan)
    {
        if (plan is not { Dates: { } dates, Adjustment: not null })
        {
            return [];
        }

        var board = new NoticeBoard(plan, dates);
        var notices = board.Stations().OfType<Notice>().Concat(board.Lines()).Where(notice => notice.Windows.Count > 0);
        var ordered = notices.OrderBy(notice => (notice.Station is null, notice.Lost.Count == 0));
        return [.. ordered.ThenBy(notice => notice.Title, StringComparer.OrdinalIgnoreCase)];
    }

    private static string LineOf(Train train) => train.Line.Length > 0 ? train.Line : train.Type.Length > 0 ? train.Type : train.Id.Value;

    private static SectionId StretchOf(Gap gap) => new(gap.First.Point, gap.Last.Point);

    private static string LinesOf(IEnumerable<Train> trains) =>
        string.Join(", ", trains.Select(LineOf).Distinct().Order(StringComparer.Ordinal));

    private static IEnumerable<(Call Call, Duration By)> Late(Alteration train) =>
        from stop in train.Stops
        let late = stop.Actual.Departure - stop.Planned.Departure
        where late >= Noticeable && stop.Planned.IsPublic
        select (stop.Planned, late);

    private string Label(PointId point) => _plan.Infrastructure[point].Label;

    private IEnumerable<Notice?> Stations() =>
        from train in _altered
        from station in train.Planned.Calls.Where(call => call.IsPublic).Concat(train.ExtraStops).Select(call => call.Point).Distinct()
        group train by station into trains
        select AtStation(trains.Key, [.. trains]);

    // Null where the trains that call are changed too little to tell.
    private Notice? AtStation(PointId station, List<Alteration> calling)
    {
        var all = calling.SelectMany(train => train.Gaps).ToList();
        var losses = all.CountBy(StretchOf).ToDictionary();
        var gaps = all.FindAll(gap => gap.Points.Contains(station) || losses[StretchOf(gap)] >= FewestFurtherAlong);
        var losing = gaps.Select(gap => gap.Planned.Id).ToHashSet();
        var trains = calling.FindAll(train => losing.Contains(train.Planned.Id)
            || train.ExtraStops.Concat(Late(train).Select(late => late.Call)).Any(call => call.Point == station));
        return trains.Count == 0 ? null : Make(_words.Say("station", ("station", Label(station))), station, trains, gaps);
    }

    private IEnumerable<Notice> Lines() =>
        from train in _altered
        group train by LineOf(train.Planned) into trains
        select Make(_words.Say("line", ("line", trains.Key)), null, [.. trains], [.. trains.SelectMany(train => train.Gaps)]);

    private Notice Make(string title, PointId? station, List<Alteration> trains, List<Gap> gaps)
    {
        var notice = new Notice(title, station, trains.ConvertAll(train => train.Planned));
        foreach (var stretch in gaps.GroupBy(StretchOf).OrderByDescending(each => each.Count()))
        {
            AddLost(notice, [.. stretch.OrderBy(gap => gap.First.Departure)]);
        }

        _buses.AddTo(notice, gaps);
        var diverted = trains.Where(train => train.Detour.Count > 0).Select(train => (train.Planned, Calls: train.Detour));
        AddWays(notice, "diverted", diverted.Where(train => station is null || gaps.Exists(gap => gap.Planned == train.Planned)));
        AddWays(notice, "extra_stop", trains.Select(train => (train.Planned, Calls: train.ExtraStops.FindAll(IsHere))));
        var late = trains.SelectMany(train => Late(train).Where(stop => IsHere(stop.Call)), (train, stop) => (train.Planned, stop));
        var spells = _spells.Of(
            late,
            entry => (entry.Planned, entry.stop.Call.Departure),
            entry => $"{LineOf(entry.Planned)} {entry.Planned.Calls[^1].Point} {entry.stop.By}",
            notice.Windows);
        foreach (var (when, spell) in spells)
        {
            var minutes = (spell.Max(entry => entry.stop.By).Seconds + 59) / 60;
            var lines = LinesOf(spell.Select(entry => entry.Planned));
            var key = spell.TrueForAll(entry => entry.Planned.Id == spell[0].Planned.Id) ? "late_one" : "late";
            var to = Label(spell[0].Planned.Calls[^1].Point);
            notice.ExtraTime.Add(_words.Say(key, ("when", when), ("lines", lines), ("to", to), ("minutes", minutes)));
        }

        return notice;

        bool IsHere(Call call) => station is null || call.Point == station;
    }

    private void AddLost(Notice notice, List<Gap> gaps)
    {
        (string, object)[] ends = [("from", Label(gaps[0].First.Point)), ("to", Label(gaps[0].Last.Point))];
        var calls = gaps.SelectMany(gap => new[] { gap.First.Departure, gap.Last.Arrival }, (gap, time) => (Gap: gap, Time: time));
        var spells = _spells.Of(calls, call => (call.Gap.Planned, call.Time), call => LineOf(call.Gap.Planned), notice.Windows);
        foreach (var (when, spell) in spells)
        {
            var trains = spell.Select(call => call.Gap.Planned).DistinctBy(train => train.Id).ToList();
            var key = trains.Count == 1 ? "lost_one" : "lost";
            notice.Lost.Add(_words.Say(key, [.. ends, ("when", when), ("count", trains.Count), ("lines", LinesOf(trains))]));
        }

        var extra = _extra.Of(gaps);
        if (!gaps.Exists(_buses.StandsInFor))
        {
            // Until buses are planned, nobody knows that there will be none.
            var withoutWay = _plan.Buses is null ? "ask" : "nothing";
            notice.Instead.Add(_words.Say(extra is null ? withoutWay : "other_trains", ends));
        }

        if (extra is { Seconds: var seconds } && extra >= Noticeable)
        {
            var minutes = Rounding * (int)Math.Ceiling(seconds / 60.0 / Rounding);
            notice.ExtraTime.Add(_words.Say("longer", [.. ends, ("minutes", minutes)]));
        }
    }

    private void AddWays(Notice notice, string key, IEnumerable<(Train Planned, List<Call> Calls)> trains)
    {
        var ways = trains.Where(train => train.Calls.Count > 0)
            .GroupBy(train => string.Join(", ", Named(train.Calls).Order(StringComparer.Ordinal)));
        foreach (var way in ways)
        {
            var spells =
                _spells.Of(way, train => (train.Planned, train.Calls[0].Departure), train => LineOf(train.Planned), notice.Windows);
            foreach (var (when, spell) in spells)
            {
                var lines = LinesOf(spell.Select(train => train.Planned));
                notice.Instead.Add(_words.Say(key, ("when", when), ("lines", lines), ("stops", string.Join(", ", Named(spell[0].Calls)))));
            }
        }

        // A way without stops goes by the middle of it.
        IEnumerable<string> Named(List<Call> calls) =>
            calls.Where(call => call.IsPublic).DefaultIfEmpty(calls[calls.Count / 2]).Select(call => Label(call.Point)).Distinct();
    }
}
