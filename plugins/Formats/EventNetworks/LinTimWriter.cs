using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic.Building;
using Railtakt.Formats.Daily;
using Railtakt.Periodic;

namespace Railtakt.Formats.EventNetworks;

/// <summary>Writes a LinTim data set. Its stops, edges and lines go by numbers from 1.</summary>
internal sealed class LinTimWriter(Plan plan, string folder)
{
    private const string EdgeHeader = "edge-id; left-stop-id; right-stop-id; length; lower-bound; upper-bound";

    private static readonly Duration MinTransfer = Perception.Usual.MinTransfer;

    private readonly Dictionary<PointId, int> _stops = (plan.Activities is { } bare
            ? bare.Events.Select(at => at.Point ?? "")
                .Concat(plan.Demand.SelectMany(pair => new[] { pair.Origin, pair.Destination })).Distinct()
                .OrderBy(stop => stop.Value.Length).ThenBy(stop => stop.Value, StringComparer.Ordinal)
            : plan.Infrastructure.Points.Select(point => point.Id).AsEnumerable())
        .Index().ToDictionary(stop => stop.Item, stop => stop.Index + 1);

    public IReadOnlyList<string> Write()
    {
        var network = plan.Activities ?? FromTrains();
        var words = EventLayouts.Kinds.ToDictionary(kind => kind.Value, kind => kind.Value is ActivityKind.Crossing or ActivityKind.FixedTime or ActivityKind.Other ? "headway" : kind.Key);
        var lines = network.Events.Select(at => at.Line).Distinct()
            .OrderBy(line => line.Length).ThenBy(line => line, StringComparer.Ordinal)
            .Index().ToDictionary(line => line.Item, line => line.Index + 1);
        Save("basis/Config.cnf", "setting-name; setting-value", LinTimSettings.Of(network, MinTransfer));
        if (plan.Activities is not null)
        {
            SaveEdges(network);
        }

        Save("basis/Stop.giv", "stop-id; short-name; long-name; x-coordinate; y-coordinate", _stops.Select(stop => Stop(plan.Infrastructure.Find(stop.Key) ?? new(stop.Key), stop.Value)));
        Save("basis/OD.giv", "left-stop-id; right-stop-id; customers", plan.Demand.Select(object[] (pair) => [_stops[pair.Origin], _stops[pair.Destination], pair.Passengers]));
        Save("timetabling/Events-periodic.giv", "event-id; type; stop-id; line-id; passengers; line-direction; line-freq-repetition", network.Events.Select(object[] (at) =>
            [at.Id, at.IsArrival ? "\"arrival\"" : "\"departure\"", _stops[at.Point ?? ""], lines[at.Line], 0, at.Run.Direction == "<" ? "<" : ">", int.TryParse(at.Run.Repetition, out var repetition) ? repetition : 1]));
        Save("timetabling/Activities-periodic.giv", "activity-id; type; tail-event-id; head-event-id; lower-bound; upper-bound; passengers", network.Activities.Select(object[] (activity) =>
            [activity.Id, $"\"{words[activity.Kind]}\"", network.Events[activity.From].Id, network.Events[activity.To].Id, activity.Lower, activity.Upper, activity.Weight]));
        if (!network.Times.IsEmpty)
        {
            Save("timetabling/Timetable-periodic.tim", "event-id; time", network.Events.Zip(network.Times, object[] (at, time) => [at.Id, time]));
        }

        return Losses.Of(plan, Part.Lengths | Part.Coordinates | Part.Freight | Part.Demand | Part.Turnarounds | Part.Wishes | Part.Tracks | Part.Norms, Notes(network));
    }

    private static object[] Stop(Point point, int number) =>
    [
        number, Plain(point.Id.Value), Plain(point.Label),
        Math.Round((point.Longitude ?? 0) * Math.Cos(double.DegreesToRadians(point.Latitude ?? 0)) * Geography.KmPerDegree, 3), Math.Round((point.Latitude ?? 0) * Geography.KmPerDegree, 3),
    ];

    private static string Plain(string text) => text.Length == 0 ? "_" : ListFile.Plain(text);

    private IEnumerable<string> Notes(ActivityNetwork network) => plan.Activities is null
        ?
        [
            $"Times are in steps of {60 / network.StepsPerMinute} s. Tracks, rules, turnarounds and wishes became activities, and a stop may last {new LinePlanOptions().DwellSlack} longer than its least.",
            "Trains go by number, a pass is a wait of no time, and overtaking on the open line is not ruled out.",
        ]
        :
        [
            "An event network has no lengths, line concept, or names and places of stops.",
            "Stops and lines are numbered anew, and activities of a kind that LinTim lacks became headways.",
        ];

    private void Save(string name, string header, IEnumerable<object[]> rows) => ListFile.Write(Path.Combine(folder, name), header, rows);

    // Those that a bare network's runs imply.
    private void SaveEdges(ActivityNetwork network) => Save("basis/Edge.giv", EdgeHeader, (
        from run in network.Activities
        where run.Kind == ActivityKind.Run
        let one = _stops[network.Events[run.From].Point ?? ""]
        let other = _stops[network.Events[run.To].Point ?? ""]
        where one != other
        group run by (Left: Math.Min(one, other), Right: Math.Max(one, other))).Select(object[] (runs, index) =>
            [index + 1, runs.Key.Left, runs.Key.Right, 0, runs.Min(run => run.Lower), runs.Max(run => run.Upper)]));

    // LinTim reads a line concept together with its pool's costs.
    private void SavePool(List<(List<int> Edges, double Km)> lines)
    {
        Save("basis/Pool.giv", "line-id; edge-order; edge-id",
            lines.SelectMany((line, index) => line.Edges.Select(object[] (edge, order) => [index + 1, order + 1, edge])));
        Save("basis/Pool-Cost.giv", "line-id; length; cost", lines.Select(object[] (line, index) => [index + 1, line.Km, line.Km]));
    }

    private ActivityNetwork FromTrains()
    {
        var built = new TimetableNetwork(plan, new(new()) { Intervals = Intervals.Free, OnGrid = [.. plan.Trains.SelectMany(train => train.Calls).Select(call => call.Departure - default(Instant))] });
        var lines = SaveLines(built.Grid);
        ImmutableArray<PeriodicEvent> events =
        [
            .. built.Events.Select((at, index) => new PeriodicEvent(index + 1) { Point = built.CallOf(index).Point, IsArrival = at.IsArrival, Line = lines[at.Train].Line, Run = lines[at.Train].Run }),
            .. built.Clock is { } clock ? new PeriodicEvent[] { new(clock + 1) { Point = plan.Infrastructure.Points[0].Id, Line = "not a line" } } : [],
        ];
        var stops = Enumerable.Range(0, plan.Demand.IsEmpty ? 0 : built.Events.Length)
            .Where(at => built.CallOf(at).IsPublic && !built.Trains[built.Events[at].Train].IsFreight)
            .ToLookup(at => (events[at].Point, events[at].IsArrival));
        var transfers = new TransferTimes(plan, MinTransfer);
        var changes =
            from arrival in stops.Where(stop => stop.Key.IsArrival).SelectMany(stop => stop)
            from departure in stops[(events[arrival].Point, false)]
            where events[arrival].Line != events[departure].Line
            let time = transfers.Between(built.Events[arrival].Train, built.Events[departure].Train, built.CallOf(arrival).Point)
            let least = built.Grid.Up(time)
            select new PeriodicActivity(arrival, departure, least, least + built.Problem.Period - 1) { Kind = ActivityKind.Transfer };
        return new(built.Problem.Period, events, [.. built.Problem.Activities.Concat(changes).Select((activity, index) => activity with { Id = index + 1 })])
        {
            StepsPerMinute = 60 / built.Grid.Step.Seconds,
            Times = plan.HasTimes ? [.. built.TimesIn(plan)] : [],
        };
    }

    // A line of LinTim is a path of edges, run in both directions.
    private Dictionary<TrainId, (string Line, (string Direction, string Repetition) Run)> SaveLines(TimeGrid grid)
    {
        var edges = plan.Infrastructure.Sections.Index().ToDictionary(section => section.Item.Id, section => section.Index + 1);
        var runs = plan.Trains.SelectMany(train => train.Calls[1..].Select((_, position) => (Section: train.SectionAfter(position), Steps: grid.Up(train.RunAfter(position))))).ToLookup(run => run.Section, run => run.Steps);
        Save("basis/Edge.giv", EdgeHeader, plan.Infrastructure.Sections.Select(object[] (section) =>
            [edges[section.Id], _stops[section.From], _stops[section.To], section.LengthKm ?? 0, runs[section.Id].DefaultIfEmpty().Min(), runs[section.Id].DefaultIfEmpty().Max()]));

        bool IsForward(Train train) => string.CompareOrdinal(string.Join('\n', train.Calls.Select(call => call.Point)), string.Join('\n', train.Calls.Reverse().Select(call => call.Point))) <= 0;
        IEnumerable<int> Path(Train train) => train.Calls[1..].Select((_, position) => edges[train.SectionAfter(IsForward(train) ? position : train.Calls.Length - 2 - position)]);
        var lines = plan.Trains.GroupBy(train => (train.Line, string.Join(' ', Path(train)))).ToList();
        var paths = lines.ConvertAll(line => Path(line.First()).ToList());
        SavePool(paths.ConvertAll(path => (path, Math.Round(path.Sum(edge => plan.Infrastructure.Sections[edge - 1].LengthKm ?? 0), 3))));
        Save("line-planning/Line-Concept.lin", "line-id; edge-order; edge-id; frequency",
            lines.SelectMany((line, index) => Path(line.First()).Select(object[] (edge, order) => [index + 1, order + 1, edge, line.CountBy(IsForward).Max(way => way.Value)])));
        return lines.SelectMany((line, index) => line.GroupBy(IsForward).SelectMany(way => way.Select((train, repetition) => (train.Id, Entry: ($"{index + 1}", (way.Key ? ">" : "<", $"{repetition + 1}"))))))
            .ToDictionary(train => train.Id, train => train.Entry);
    }
}
