using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Maps;

/// <summary>The tracks along a line between two points, as the map has them.</summary>
internal sealed class LineProfile
{
    // Lengths are in samples. Near a point, its own tracks and loops count for it and not for the line.
    private const int StationArea = 20;
    private const int ShortestSingle = 6;
    private const int ShortestLoop = 6;
    private const float SwitchMetres = 200;
    private const float CrossoverMetres = 120;

    // The line has as many tracks as it has nearly throughout.
    private const double Quantile = 0.2;

    private readonly TrackGraph _graph;
    private readonly List<Sample> _course;
    private readonly CrossSection?[] _sections;

    public LineProfile(TrackGraph graph, List<Sample> course)
    {
        _graph = graph;
        _course = course;
        _sections = [.. course.Select(sample => sample.Spot is { } spot ? new CrossSection(graph, spot) : null)];
    }

    /// <summary>The line in parts by their samples: one, unless only some of it is single track.</summary>
    public List<(int First, int Last, int Tracks)> Parts()
    {
        var last = _course.Count - 1;
        var singles = Stretches(sample => TracksAt(sample) == 1)
            .Where(single => single.Last - single.First >= Math.Min(ShortestSingle, last / 2))
            .ToList();
        if (singles.Count == 0)
        {
            return [(0, last, MultipleTracks(0, last))];
        }

        // What lies between single stretches lets trains cross only if switches lead into it.
        var loops = Stretches(sample => TracksAt(sample) > 1 || (_course[sample].OwnTracks is null && _sections[sample]?.Usable.Count > 1))
            .Where(loop => loop.Last - loop.First >= ShortestLoop && loop.First > singles[0].First && loop.Last < singles[^1].Last)
            .Where(loop => HasSwitch(loop.First) && HasSwitch(loop.Last) && loop.Last > StationArea && loop.First < last - StationArea);
        List<(int First, int Last)> doubles =
        [
            .. singles[0].First > StationArea ? [(0, singles[0].First)] : Array.Empty<(int, int)>(),
            .. loops,
            .. singles[^1].Last < last - StationArea ? [(singles[^1].Last, last)] : Array.Empty<(int, int)>(),
        ];
        List<(int, int, int)> parts = [];
        var reached = 0;
        foreach (var (first, end) in doubles)
        {
            parts.AddRange(first > reached ? [(reached, first, 1)] : []);
            parts.Add((first, end, MultipleTracks(first, end)));
            reached = end;
        }

        parts.AddRange(reached < last ? [(reached, last, 1)] : []);
        return parts;
    }

    /// <summary>The samples at which trains can change track out on the line.</summary>
    public IEnumerable<int> Crossovers(int first, int last)
    {
        // On the crossover itself the two tracks cannot be told apart, so the samples on either side stand in.
        var stretches = Stretches(sample =>
            sample > first + StationArea && sample < last - StationArea && Enumerable.Range(sample - 1, 3).Any(IsNearOne));
        return stretches.Select(stretch => (stretch.First + stretch.Last) / 2);

        bool IsNearOne(int sample) => _sections[sample]?.HasCrossoverWithin(CrossoverMetres) == true;
    }

    private int? TracksAt(int sample) => _course[sample].OwnTracks ?? _sections[sample]?.Tracks;

    private int MultipleTracks(int first, int last)
    {
        var counts = Enumerable.Range(first, last - first + 1).Select(TracksAt).OfType<int>().Order().ToList();
        return Math.Max(counts.ElementAtOrDefault((int)(Quantile * counts.Count)), 2);
    }

    private bool HasSwitch(int sample) =>
        _course[sample].Spot is { } spot && _graph.Reach(spot, SwitchMetres).Any(reached => _graph.Leaving(reached.Node).Count > 2);

    private IEnumerable<(int First, int Last)> Stretches(Func<int, bool> holds)
    {
        int? first = null;
        for (var sample = 0; sample <= _course.Count; sample++)
        {
            if (sample < _course.Count && holds(sample))
            {
                first ??= sample;
            }
            else if (first is { } start)
            {
                yield return (start, sample - 1);
                first = null;
            }
        }
    }
}
