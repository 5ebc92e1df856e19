namespace Railtakt.Benchmarks;

internal static class StudySuite
{
    // Neighbours on four corridors, so that some pairs clash and some come free.
    private static readonly string[] Works =
    [
        "between: [Dt, Dtcp]", "between: [Dtcp, Sdm]", "at: Ledn, open_platforms: 3", "between: [Ac, Bkl], open_tracks: 2", "between: [Asa, Dvd]", "between: [Ypb, Ztm]",
        "between: [Ot, Btl], open_tracks: 1", "between: [Hde, Ns]", "between: [Alm, Almp]", "at: Ah, open_platforms: 4", "between: [Ed, Wf], open_tracks: 1", "between: [Hn, Hnk]",
    ];

    public static void Run(Bench bench)
    {
        var study = $"{Bench.Scratch}/study.yaml";
        File.WriteAllLines(study,
        [
            $"scenario: {Path.GetFileName(Bench.Scenario(DesignSuites.Weekday, "ttap"))}",
            "time_limit: 30s",
            "windows:", .. Enumerable.Range(1, 4).Select(number => $"  - {{ name: weekend {number}, most_works: 4 }}"),
            "works:", .. Works.Select(work => $"  - {{ name: '{work}', possessions: {{ {work} }} }}"),
        ]);
        Bench.Header("study", "runs", "whole run", "result");
        foreach (var name in new[] { "twelve works, four weekends", "the same again" })
        {
            var run = bench.Time("study", study, "--out", $"{Bench.Scratch}/results/study", "--json");
            Bench.Row(name, run.Summary["runs"], $"{run.WallSeconds:0} s", string.Join(' ', run.Summary["notes"]?.AsArray().Where(note => !$"{note}".StartsWith("weekend", StringComparison.Ordinal)) ?? []));
        }
    }
}
