namespace Railtakt.Benchmarks;

internal static class StudySuite
{
    // Neighbours on four corridors, so that some pairs affect each other.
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
        var runs = Enumerable.Range(0, 2).Select(_ => bench.Time("study", study, "--out", $"{Bench.Scratch}/results/study", "--json")).ToList();
        Bench.Header("runs", "whole run", "the same again", "harm", "baseline", "pairs");
        var (lead, pairs) = (runs[0].Summary["notes"]?[0], runs[0].Summary["notes"]?.AsArray().First(note => $"{note}".StartsWith("Of ", StringComparison.Ordinal)));
        var harms = $"{lead}".Split(' ').Where(word => char.IsAsciiDigit(word[0])).Select(word => word.TrimEnd(',', '.'));
        Bench.Row([runs[0].Summary["runs"], $"{runs[0].WallSeconds:0} s", $"{runs[1].WallSeconds:0} s", .. harms, $"{pairs}".Split(": ")[1].TrimEnd('.')]);
    }
}
