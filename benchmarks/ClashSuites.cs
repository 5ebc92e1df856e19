namespace Railtakt.Benchmarks;

internal static class ClashSuites
{
    public static void Planted(Bench bench)
    {
        Bench.Header("seed", "undoing the clashes", "enrichment", "conflicts", "after the iterations", "final cost", "lower bound", "whole run", "memory", "outside checker");
        foreach (var (seed, codes) in new (int, string[])[] { (1, ["00ff0f", "00tt2t", "01ff0t", "01tf2t", "12tt2t"]), (2, ["00ff0f", "00tt2t", "01tf2t"]) })
        {
            var planted = new PlantedWishes(DesignSuites.Weekday, count: 20, seed);
            foreach (var code in codes)
            {
                var run = bench.Design(planted.Folder, 90, $"{{ use: resolve-conflicts, from_given_times: no, enrichment: {code} }}");
                Bench.Row(seed, $"{planted.UndoingCost:0.0}", code, run["conflicts"], $"{run["iterative_cost"]:0.0}", $"{run.Objective:0.0}", $"{(double?)run.Summary["bound"]:0.0}",
                    $"{run.WallSeconds:0} s", $"{run.PeakMegabytes:N0} MB", run.Verdict);
            }
        }
    }

    public static void Small(Bench bench)
    {
        var cases = Enumerable.Range(0, 40).Select(RandomNetwork).Select(folder => (folder, Best: bench.Design(folder, 20, "{ use: resolve-conflicts, method: whole }")))
            .Where(found => found.Best.Objective > 0 && (string?)found.Best.Summary["status"] == "optimal").Take(20).ToList();
        Bench.Header("enrichment", "cases", "mean conflicts", "mean gap after the iterations", "mean gap", "largest gap", "optimal");
        foreach (var code in new[] { "00ff0f", "00tt2t", "01tf2t" })
        {
            var runs = cases.ConvertAll(found => (Run: bench.Design(found.folder, 20, $"{{ use: resolve-conflicts, enrichment: {code} }}"), Optimum: found.Best.Objective));
            var gaps = runs.ConvertAll(each => (100 * each.Run.Objective / each.Optimum) - 100);
            Bench.Row(code, gaps.Count(gap => gap is not null), $"{runs.Average(each => each.Run["conflicts"]):0.0}", $"{runs.Average(each => (100 * each.Run["iterative_cost"] / each.Optimum) - 100):0.0}%",
                $"{gaps.Average():0.0}%", $"{gaps.Max():0.0}%", gaps.Count(gap => gap < 1e-6));
        }
    }

    // Three lines on five stations in a row, partly single track, with six fixed departures that ignore each other.
    private static string RandomNetwork(int seed)
    {
        var (random, folder) = (new Random(seed), Directory.CreateDirectory($"{Bench.Scratch}/small-{seed}").FullName);
        var runs = Enumerable.Range(0, 5).Select(_ => random.Next(3, 7)).ToList();
        Write("points", "id,platforms", Enumerable.Range(0, 5).Select(point => $"P{point},{random.Next(2, 4)}"));
        Write("sections", "from,to,tracks", Enumerable.Range(1, 4).Select(point => $"P{point - 1},P{point},{(random.Next(3) == 0 ? 1 : 2)}"));
        Write("lines", "line,frequency", ["L0,1", "L1,2", "L2,1"]);
        Write("routes", "line,point,stop,min_run,max_dwell",
            from line in Enumerable.Range(0, 3)
            from point in Enumerable.Range(0, 5)
            let stops = line > 0 || point % 2 == 0
            select $"L{line},P{point},{(stops ? "yes" : "no")},{(point == 0 ? "" : $"{runs[point] + line - 1}min")},{(stops ? "2min" : "")}");
        Write("wishes", "wish,at,train,min", Enumerable.Range(0, 6).Select(wish => $"departure,P{4 * (wish % 2)},L{wish / 2}-{"ab"[wish % 2]}1,{random.Next(60)}min"));
        return folder;

        void Write(string table, string header, IEnumerable<string> rows) => File.WriteAllLines(Path.Combine(folder, $"{table}.csv"), [header, .. rows]);
    }
}
