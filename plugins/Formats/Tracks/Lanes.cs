using Railtakt.Core.Input;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>Which trains take the fast pair of four tracks: those that pass stations, unless the scenario says.</summary>
internal sealed class Lanes
{
    private const double FastShare = 0.25;

    // A type of train keeps to one lane if so many of its trips agree. Else it has expresses and stopping trains alike.
    private const double Agreement = 2.0 / 3;

    private readonly Dictionary<string, Lane> _stated;
    private readonly Func<Trip, IEnumerable<int>> _passed;
    private readonly HashSet<int> _served;
    private readonly HashSet<string> _fastKinds;

    /// <param name="trips">All of them.</param>
    /// <param name="passed">The points that a trip comes to after its first.</param>
    /// <param name="options">With the stated lanes.</param>
    /// <exception cref="BadInputException">One of those is for no train.</exception>
    public Lanes(List<Trip> trips, Func<Trip, IEnumerable<int>> passed, DailyOptions options)
    {
        _stated = options.Lanes.DistinctBy(entry => entry.Key.ToUpperInvariant()).ToDictionary(StringComparer.OrdinalIgnoreCase);
        _passed = passed;
        _served = [.. trips.SelectMany(trip => trip.Visits).Where(visit => visit.Stops).Select(visit => visit.Station)];
        _fastKinds = [.. trips.GroupBy(KindOf).Where(kind => kind.Count(IsExpress) >= Agreement * kind.Count()).Select(kind => kind.Key)];

        var problems = new ProblemList();
        foreach (var name in _stated.Keys.Where(name => !trips.Exists(trip => Statements.Names(name, trip))))
        {
            var known = trips.SelectMany(trip => new[] { trip.Line, trip.Type }).Distinct();
            var remedy = Suggestion.For(name, known, "Name the line or the type of a train, as trains.csv has them.");
            problems.Add(options.Location, $"lanes has \"{name}\", which is no line or type of these days' trains", remedy);
        }

        problems.ThrowIfAny();
    }

    public Lane Of(Trip trip) =>
        Stated(trip.Line) ?? Stated(trip.Type) ?? (_fastKinds.Contains(KindOf(trip)) || IsExpress(trip) ? Lane.Fast : Lane.Slow);

    private static string KindOf(Trip trip) => trip.Type.Length > 0 ? trip.Type : trip.Line;

    private Lane? Stated(string name) => _stated.TryGetValue(name, out var lane) ? lane : null;

    private bool IsExpress(Trip trip)
    {
        var stations = _passed(trip).Count(_served.Contains);
        return stations - trip.Visits.Skip(1).Count(visit => visit.Stops) > FastShare * stations;
    }
}
