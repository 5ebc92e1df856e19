using System.Text.Json.Nodes;

namespace Railtakt.Benchmarks;

/// <summary>Putting feeds on their tracks.</summary>
internal static class TrackSuites
{
    private const string Day = $"{Bench.Data}/netherlands-day";

    public static void Dutch()
    {
        var cache = Path.GetFullPath($"{Bench.Scratch}/results/cache");
        Environment.SetEnvironmentVariable("RAILTAKT_CACHE", cache);
        var (map, reference) = ($"{Day}/tracks.osm.pbf", new DerivedDay($"{Day}/saturday"));
        var large = PaddedMap.Write(map, $"{Bench.Scratch}/results/large.osm.pbf", 1_000_000_000);
        (string Name, string? Tracks)[] runs =
        [
            ("a folder", $"{Day}/tracks"), ("none", null), ("the map", map), ("the map, again", map),
            ("the map among 1 GB of roads", large), ("that, again", large),
        ];
        Bench.Header("tracks", "`convert`", "memory", "legs agree", "single track agrees", "points", "sections");
        foreach (var (number, (name, tracks)) in runs.Index())
        {
            var (scenario, result) = ($"{Bench.Scratch}/scenario.yaml", $"{Bench.Scratch}/results/tracks-{number}");
            var option = tracks is null ? "" : $", tracks: '{Path.GetFullPath(tracks)}'";
            File.WriteAllText(scenario, $"network: {{ path: '{Path.GetFullPath($"{Day}/feed.zip")}', days: 2025-10-04{option} }}\n");
            var run = Execution.Of(Bench.Program, ["convert", scenario, result, "--to", "network"]);
            var derived = new DerivedDay(result);
            Bench.Row(name, $"{run.Seconds:0.0} s", $"{run.PeakBytes / 1e6:0} MB", $"{100 * derived.LegsAgreeing(reference):0.0}%",
                $"{100 * derived.SinglesAgreeing(reference):0.0}%", derived.Points, derived.Sections);
        }

        File.Delete(large);
    }

    public static void Conflicts()
    {
        string[] causes = ["overtaking", "under 1 min apart", "1 to 3 min apart", "crossing", "platforms", "other"];
        Bench.Header(["feed", "trains", "conflicts", .. causes]);
        var feeds = Directory.GetFileSystemEntries($"{Bench.Data}/gtfs").Where(feed => !feed.Contains("sample", StringComparison.Ordinal));
        foreach (var feed in feeds.Order(StringComparer.Ordinal))
        {
            var checkedFeed = JsonNode.Parse(Execution.Of(Bench.Program, ["check", feed, "--json"]).Output);
            var found = checkedFeed?["conflicts"]?.AsArray().Select(Cause).ToList() ?? [];
            var counts = causes.Select(cause => (object?)found.Count(cause.Equals));
            Bench.Row([Path.GetFileNameWithoutExtension(feed), checkedFeed?["trains"], found.Count, .. counts]);
        }
    }

    private static string Cause(JsonNode? conflict)
    {
        var message = (string?)conflict?["message"] ?? "";
        var gap = message.Split(' ').Reverse().SkipWhile(word => word is not ("after" or "apart,")).ElementAtOrDefault(1) ?? "";
        return (string?)conflict?["rule"] switch
        {
            "headway" when message.Contains(" overtakes ", StringComparison.Ordinal) => "overtaking",
            "headway" => gap.Contains("min", StringComparison.Ordinal) ? "1 to 3 min apart" : "under 1 min apart",
            "crossing" => "crossing",
            "platforms" => "platforms",
            _ => "other",
        };
    }
}
