using Railtakt.Core;
using Railtakt.Core.Input;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>Puts trips on given tracks, over the shortest way from each stop to the next.</summary>
internal sealed class GivenTracks
{
    private const double TopKmPerHour = 350;

    // Times in whole minutes may make a run look that much quicker.
    private const int RoundingSeconds = 60;
    private const int MostNamed = 5;

    private readonly string _path;
    private readonly TrackMatching _matching;
    private readonly SortedSet<string> _tooQuick = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _broken = new(StringComparer.Ordinal);
    private readonly Dictionary<(int, int), string> _examples = [];
    private int _outside;

    public GivenTracks(string path, TrackMatching matching)
    {
        _path = path;
        _matching = matching;
        Railway = new(matching.Tracks.Points, matching.Tracks.Sections);
    }

    public Railway Railway { get; }

    public IEnumerable<string> Notes
    {
        get
        {
            yield return "Trains take the shortest way over the tracks, and pass points at times in proportion to distance.";
            foreach (var note in _matching.Notes)
            {
                yield return note;
            }

            if (_outside > 0)
            {
                yield return $"Not planned, since they have fewer than two stops on the tracks: {_outside} of the trains.";
            }

            if (_broken.Count > 0)
            {
                yield return $"Trains that leave the tracks and come back are planned on their longest stretch only ({_broken.Count}): "
                    + $"{Cells.FirstOf([.. _broken], MostNamed)}. Add the points and sections between, if works are on another.";
            }

            if (_tooQuick.Count > 0)
            {
                yield return $"Too quick for the shortest way over the tracks ({_tooQuick.Count}): "
                    + $"{Cells.FirstOf([.. _tooQuick], MostNamed)}. A section may be missing there.";
            }
        }
    }

    /// <summary>The part of a trip that is on the tracks, with their points for its stations; null if there is none.</summary>
    public Trip? Placed(Trip trip)
    {
        List<List<Visit>> stretches = [[]];
        var hasLeft = false;
        foreach (var given in trip.Visits)
        {
            if (_matching.PointOf(given.Station) is not { } point)
            {
                hasLeft = true;
                continue;
            }

            var visit = given with { Station = point };
            if (stretches[^1] is not [.., var before])
            {
                stretches[^1].Add(visit);
            }
            else if (before.Station == point && !hasLeft)
            {
                stretches[^1][^1] = before.JoinedWith(visit);
            }
            else if (hasLeft && (before.Station == point || !IsPlausible(before.Station, point, visit.Arrival - before.Departure)))
            {
                stretches.Add([visit]);
            }
            else
            {
                _examples.TryAdd(Railway.Pair(before.Station, point), trip.Name);
                stretches[^1].Add(visit);
            }

            hasLeft = false;
        }

        var usable = stretches.FindAll(stretch => stretch.Count > 1);
        _outside += usable.Count == 0 ? 1 : 0;
        _broken.UnionWith(usable.Count > 1 ? [trip.Name] : []);
        return usable.MaxBy(stretch => stretch.Count) is { } longest ? trip with { Visits = [.. longest] } : null;
    }

    /// <exception cref="BadInputException">The tracks have no way for some of them.</exception>
    public void Route(List<Run> runs)
    {
        var problems = new ProblemList();
        foreach (var run in runs)
        {
            var (one, other) = (Railway.Points[run.From].Label, Railway.Points[run.To].Label);
            var isDirect = run.IsStated && Railway.Find(run.From, run.To) is not null;
            run.Way = isDirect ? [run.From, run.To] : Railway.Shortest(run.From, run.To);
            if (run.Way is not { } way)
            {
                var train = _examples.GetValueOrDefault((run.From, run.To), "a stated way");
                var message = $"{train} runs from {one} to {other}, and the tracks have no way between them";
                problems.Add(new(_path), message, "Add the missing sections to the tracks' sections.csv.");
                continue;
            }

            var isGuessed = way.Zip(way.Skip(1), Railway.Find).Any(section => section?.IsGuessed() == true);
            run.Doubt = isGuessed ? TrackColumns.Guessed : TrackColumns.Shortest;
            _tooQuick.UnionWith(run.IsStated || IsPlausible(run.From, run.To, run.Seconds) ? [] : [$"{one} - {other}"]);
        }

        problems.ThrowIfAny();
    }

    private bool IsPlausible(int from, int to, int seconds) =>
        Railway.Shortest(from, to) is { } way && Railway.Km(way) <= TopKmPerHour * (seconds + RoundingSeconds) / 3600;
}
