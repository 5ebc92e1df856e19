namespace Railtakt.Benchmarks;

/// <summary>The ways in a folder of the Dutch Saturday, to compare with another's. No cell that is read here is quoted.</summary>
internal sealed class DerivedDay
{
    private readonly HashSet<string> _points;
    private readonly Dictionary<(string, string), bool> _isSingle;
    private readonly Dictionary<string, List<List<string>>> _legs;

    public DerivedDay(string folder)
    {
        _points = [.. Rows("points").Select(row => row[0])];
        _isSingle = Rows("sections").ToDictionary(row => Ends(row[0], row[1]), row => row[2] == "1");
        _legs = Rows("timetable").GroupBy(row => row[0].Split('@')[0]).ToDictionary(train => train.Key, Legs);

        IEnumerable<string[]> Rows(string table) => File.ReadLines($"{folder}/{table}.csv").Skip(1).Select(line => line.Split(','));
    }

    public int Points => _points.Count;

    public int Sections => _isSingle.Count;

    /// <summary>The share of all trains' legs from stop to stop that pass the same stations.</summary>
    public double LegsAgreeing(DerivedDay reference) => reference._legs
        .SelectMany(train => train.Value.Zip(_legs[train.Key]))
        .Average(leg => leg.First.Where(_points.Contains).SequenceEqual(leg.Second.Where(reference._points.Contains)) ? 1 : 0);

    /// <summary>Of the reference's sections that trains run over here too. One that is single track anywhere counts as that.</summary>
    public double SinglesAgreeing(DerivedDay reference) => (
        from leg in _legs.Values.SelectMany(legs => legs)
        let stations = leg.Index().Where(point => reference._points.Contains(point.Item)).ToList()
        from hop in stations.Zip(stations.Skip(1))
        let way = leg[hop.First.Index..(hop.Second.Index + 1)]
        select (Ends: Ends(way[0], way[^1]), IsSingle: way.Zip(way.Skip(1), Ends).Any(ends => _isSingle[ends])))
        .DistinctBy(hop => hop.Ends)
        .Where(hop => reference._isSingle.ContainsKey(hop.Ends))
        .Average(hop => hop.IsSingle == reference._isSingle[hop.Ends] ? 1 : 0);

    private static (string, string) Ends(string one, string other) => string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);

    private static List<List<string>> Legs(IEnumerable<string[]> calls)
    {
        List<List<string>> legs = [[]];
        foreach (var call in calls)
        {
            legs[^1].Add(call[1]);
            legs.AddRange(call[4] == "yes" && legs[^1].Count > 1 ? [[call[1]]] : []);
        }

        return legs[..^1];
    }
}
