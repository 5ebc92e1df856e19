using System.IO.Compression;

namespace Railtakt.Benchmarks;

/// <summary>Replacement buses on real feeds.</summary>
internal static class BusSuites
{
    private const string Day = $"{Bench.Data}/netherlands-day";
    private const string Dates = "2025-10-03,2025-10-04,2025-10-05";

    private static readonly string[] Scenarios = ["haarlem-leiden", "gouda", "alkmaar", "short", "single-track", "twenty"];
    private static readonly int[] Prices = [2400, 1200, 600];
    private static readonly string[] Figures = ["bus_trips", "buses", "bus_hours", "passenger_harm_min", "stations_without_service"];
    private static readonly string Feed = Path.GetFullPath($"{Day}/feed.zip");

    // The steps all see one timetable, and the last is the one that is published.
    public static void Dutch(Bench bench)
    {
        Bench.Header("scenario", "plan", "trips", "buses", "bus-hours", "passenger-minutes", "stations without service", "step", "memory",
            "feed");
        string[] plans = ["policy: each-train", .. Prices.Select(price => $"hour_price: {price}")];
        foreach (var name in Scenarios)
        {
            var alone = Run(bench, name, []);
            var run = Run(bench, name, plans);
            var dates = name == "alkmaar" ? $"{Dates},2025-10-06" : Dates;
            string[] check = [$"{Bench.Tools}/check_feed.py", Feed, $"{bench.LastResult.FullName}/gtfs.zip", dates];
            var verdict = Execution.Of("python3", check).Status == 0 ? "passes" : "FAILS";
            string[] last = [$"{run.PeakMegabytes - alone.PeakMegabytes:+0;-0} MB", verdict];
            for (var step = 1; step <= plans.Length; step++)
            {
                var figures = Figures.Select(figure => $"{run.Of(step, figure):N0}");
                var seconds = $"{(double?)run.Summary["steps"]?[step]?["seconds"]:0.0} s";
                Bench.Row([name, $"`{plans[step - 1]}`", .. figures, seconds, .. step == plans.Length ? last : ["", ""]]);
            }
        }
    }

    // Its planners' buses are those of 22 August, when the branch was closed.
    public static void NewCanaan(Bench bench)
    {
        var feed = Path.GetFullPath($"{Bench.Data}/gtfs/metro-north-2026.zip");
        var (scenario, result) = ($"{Bench.Scratch}/scenario.yaml", $"{Bench.Scratch}/results/{bench.Runs}");
        const string Works = "{ between: [Stamford, New Canaan], from: 2026-09-12, until: 2026-09-12 }";
        File.WriteAllText(scenario, $"network: '{feed}'\npossessions: [{Works}]\nsteps: [ttap, buses]\n");
        bench.Time("run", scenario, "--out", result, "--json");
        Bench.Header("buses", "direction", "trips", "to or from New Canaan", "journey, min", "wait at Stamford, min", "longest wait");
        using var amended = ZipFile.OpenRead($"{result}/gtfs.zip");
        var trips = new FeedDays(amended);
        foreach (var (who, day) in new[] { ("its planners', 22 August", "20260822"), ("ours, 12 September", "20260912") })
        {
            Compare(who, trips.On(day));
        }
    }

    private static Measurement Run(Bench bench, string name, string[] plans)
    {
        var steps = plans.Select(plan => $"{{ use: buses, {plan} }}").Prepend("{ use: ttap, gap: 1%, time_limit: 20s }");
        var network = $"network={{ path: '{Feed}', tracks: '{Path.GetFullPath($"{Day}/tracks")}' }}";
        return bench.Time("run", $"{Day}/{name}.yaml", "--out", $"{Bench.Scratch}/results/{bench.Runs}", "--json", "--time-limit", "3min",
            "--set", network, "--set", $"steps=[{string.Join(", ", steps)}]");
    }

    private static void Compare(string who, List<List<FeedCall>> trips)
    {
        const string Stamford = "124";
        const string NewCanaan = "157";
        const string Terminal = "1";
        string[] branch = ["153", "154", "155", NewCanaan];
        var buses = trips.FindAll(calls => calls.Exists(call => branch.Contains(call.Stop)) && calls.Exists(call => call.Stop == Stamford));
        foreach (var isInbound in new[] { true, false })
        {
            var own = buses.FindAll(calls => calls[^1].Stop == Stamford == isInbound);
            var trains = trips.Where(calls => calls[isInbound ? ^1 : 0].Stop == Terminal).SelectMany(calls => calls)
                .Where(call => call.Stop == Stamford).ToList();
            var waits = own.Select(calls => trains
                .Select(train => (int?)(isInbound ? train.Minute - calls[^1].Minute : calls[0].Minute - train.Minute))
                .Where(wait => wait >= 0).Min()).OfType<int>().ToList();
            var whole = own.FindAll(calls => calls.Exists(call => call.Stop == NewCanaan));
            Bench.Row(who, isInbound ? "to Stamford" : "from Stamford", own.Count, whole.Count,
                $"{whole.Average(calls => calls[^1].Minute - calls[0].Minute):0}", $"{waits.Average():0.0}", waits.Max());
        }
    }
}
