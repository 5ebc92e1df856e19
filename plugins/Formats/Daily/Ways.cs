namespace Railtakt.Formats.Daily;

/// <summary>How trips get from one stop to the next.</summary>
internal abstract class Ways
{
    public abstract Infrastructure Infrastructure { get; }

    /// <summary>What was assumed.</summary>
    public abstract IEnumerable<string> Notes { get; }

    public virtual Lane LaneOf(Trip trip) => Lane.Slow;

    /// <summary>The sections that a trip runs over, with their direction.</summary>
    public IEnumerable<(int From, int To)> Runs(Visit[] stops) =>
        stops.Zip(stops.Skip(1), (from, to) => Between(from.Station, to.Station)).SelectMany(way => way.Zip(way.Skip(1)));

    public List<Visit> WithPasses(Visit[] stops)
    {
        List<Visit> visits = [stops[0] with { MinRun = Visit.Blank }];
        foreach (var (from, to) in stops.Zip(stops.Skip(1)))
        {
            var way = Between(from.Station, to.Station);
            var times = Geography.PassingTimes(from.Departure, to.Arrival, [.. way.Zip(way.Skip(1), Length)]);
            visits.AddRange(times.Select((time, step) => new Visit(way[step + 1], time, time, Stops: false)));
            visits.Add(to with { MinRun = way.Count > 2 ? Visit.Blank : Math.Min(to.MinRun, to.Arrival - from.Departure) });
        }

        return visits;
    }

    /// <summary>Every station on the way, with both ends.</summary>
    protected abstract List<int> Between(int from, int to);

    /// <summary>Of the section between two neighbours.</summary>
    protected abstract double? Length(int from, int to);
}
