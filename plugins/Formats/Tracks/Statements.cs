using Railtakt.Core.Input;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>A stated way with its points found.</summary>
internal sealed record Statement(StatedWay Source, List<int> Points)
{
    public List<int> From(int start) => Points[0] == start ? Points : [.. Enumerable.Reverse(Points)];
}

/// <summary>The ways that a planner has stated. Of several for one run, that for the train's line wins, and else the first.</summary>
internal sealed class Statements
{
    private const string Named = "Name a station at which trains stop; a junction only if the tracks are a folder.";

    private readonly ILookup<(int, int), Statement> _byEnds;

    /// <exception cref="BadInputException">One names an unknown point, or a run that no train makes.</exception>
    public Statements(IEnumerable<StatedWay> ways, IReadOnlyList<Point> stations, List<Trip> trips)
    {
        var problems = new ProblemList();
        var points = new Lazy<Infrastructure>(() => new(stations, []));
        var names = stations.SelectMany(point => new[] { point.Label, point.Id.Value });
        var numbers = stations.Index().ToDictionary(station => station.Item.Id, station => station.Index);
        _byEnds = ways.Select(way => problems.Collect(() => Resolved(way))).OfType<Statement>()
            .OrderBy(statement => statement.Source.Lines.Count == 0)
            .ToLookup(statement => Railway.Pair(statement.Points[0], statement.Points[^1]));
        foreach (var statement in _byEnds.SelectMany(same => same).Where(statement => !statement.Source.MayBeUnused))
        {
            problems.Collect(() => RequireTrains(statement, stations, trips));
        }

        problems.ThrowIfAny();

        Statement Resolved(StatedWay way)
        {
            var via = way.Via.SelectMany(text => PointNames.Matching(points.Value, text) is []
                ? text.Split(StatedWay.Separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                : [text]);
            List<int> named = [.. via.Prepend(way.From).Append(way.To).Select(name => Number(name.Trim(), way.Location))];
            const string Remedy = "Name two stops, and under via what lies between.";
            return named[0] == named[^1] || named.Zip(named.Skip(1)).Any(pair => pair.First == pair.Second)
                ? throw new BadInputException(way.Location, "the way names a point twice", Remedy)
                : new(way, named);
        }

        int Number(string name, SourceLocation location) => PointNames.Matching(points.Value, name) switch
        {
            [var only] => numbers[only.Id],
            [] => throw new BadInputException(location, $"no station \"{name}\"", Suggestion.For(name, names, Named)),
            _ => throw new BadInputException(location, $"several stations are called \"{name}\"", PointNames.Remedy(points.Value, name)),
        };
    }

    public static bool Names(string name, Trip trip) =>
        name.Equals(trip.Line, StringComparison.OrdinalIgnoreCase) || name.Equals(trip.Type, StringComparison.OrdinalIgnoreCase);

    public Statement? For(Trip trip, int from, int to) => _byEnds.Count == 0
        ? null
        : _byEnds[Railway.Pair(from, to)]
            .FirstOrDefault(statement => statement.Source.Lines.Count == 0 || statement.Source.Lines.Any(name => Names(name, trip)));

    private static Statement RequireTrains(Statement statement, IReadOnlyList<Point> stations, List<Trip> trips)
    {
        var (from, to, location) = (statement.Points[0], statement.Points[^1], statement.Source.Location);
        var running = trips.FindAll(trip => NextStops(trip).Contains(to));
        if (running.Count == 0)
        {
            var others = trips.SelectMany(NextStops).Distinct().Select(station => stations[station].Label).Order(StringComparer.Ordinal);
            var message = $"no train runs from {stations[from].Label} to {stations[to].Label} without a stop";
            var remedy = $"Name two stops in a row. Those next to the first are {string.Join(", ", others)}.";
            throw new BadInputException(location, message, remedy);
        }

        if (statement.Source.Lines.FirstOrDefault(name => !running.Exists(trip => Names(name, trip))) is { } unknown)
        {
            List<string> known = [.. running.SelectMany(trip => new[] { trip.Line, trip.Type }).Where(name => name.Length > 0).Distinct()];
            var message = $"no train of the line or type \"{unknown}\" makes this run";
            throw new BadInputException(location, message, Suggestion.Among(unknown, known));
        }

        return statement;

        IEnumerable<int> NextStops(Trip trip) =>
            from leg in trip.Visits.Zip(trip.Visits.Skip(1), (one, next) => (One: one.Station, Next: next.Station))
            where leg.One == statement.Points[0] || leg.Next == statement.Points[0]
            select leg.One + leg.Next - statement.Points[0];
    }
}
