namespace Railtakt.Benchmarks;

/// <summary>Random possessions after Van Aken et al. (2017), section 6: ten closed sections and ten stations with half their platforms, one of them big.</summary>
internal static class DrawnScenario
{
    public static string Write(string network, int seed)
    {
        var random = new Random(seed);
        var platforms = Rows("points").ToDictionary(row => row[0], row => int.Parse(row[4], System.Globalization.CultureInfo.InvariantCulture));
        var busiest = Rows("timetable").Where(row => row[4] == "yes").CountBy(row => row[1]).OrderByDescending(point => point.Value).Take(platforms.Count / 10).Select(point => point.Key).ToList();
        var stations = Draw(busiest, 1).Concat(Draw(platforms.Keys.Except(busiest).Where(point => platforms[point] > 1), 9));
        var path = $"{Bench.Scratch}/drawn-{seed}.yaml";
        File.WriteAllLines(path,
        [
            $"network: {Path.GetRelativePath(Bench.Scratch, network)}",
            "possessions:",
            .. Draw(Rows("sections"), 10).Select(section => $"  - between: [{section[0]}, {section[1]}]"),
            .. stations.Select(station => $"  - {{ at: {station}, open_platforms: {(platforms[station] + 1) / 2} }}"),
            "steps: [{ use: ttap }]",
        ]);
        return path;

        IEnumerable<string[]> Rows(string table) => File.ReadLines($"{network}/{table}.csv").Skip(1).Select(line => line.Split(','));

        List<T> Draw<T>(IEnumerable<T> items, int count) => [.. items.OrderBy(_ => random.Next()).Take(count)];
    }
}
