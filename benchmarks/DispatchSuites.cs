using System.Globalization;

namespace Railtakt.Benchmarks;

internal static class DispatchSuites
{
    private const int Draws = 10;

    public static void Displib(Bench bench)
    {
        Bench.Header("problem", "trains", "first schedule", "objective", "best known", "gap", "whole run", "outside checker");
        foreach (var record in File.ReadLines($"{Bench.Data}/best-known.csv").Select(line => line.Split(',')).Where(record => record[0] == "displib"))
        {
            var (run, known) = (bench.Dispatch($"{Bench.Data}/displib/{record[1]}.json", 45), double.Parse(record[2], CultureInfo.InvariantCulture));
            Bench.Row(record[1], run["trains"], $"{run["first_objective"]:N0}", $"{run.CheckedObjective:N0}", $"{known:N0}", $"{100 * (run.CheckedObjective - known) / Math.Max(known, 1):0.00}%", $"{run.WallSeconds:0.0} s", run.Verdict);
        }
    }

    public static void Utrecht(Bench bench)
    {
        var network = UtrechtCut.Write();
        Bench.Header("delays", "never wait", "waiting rule", "always wait", "result", "lower bound",
            "saved on never waiting: mean (least to most)", "saved on the rule, in all", "longest iteration", "longest run", "memory");
        foreach (var most in new[] { 5, 15 })
        {
            var scenario = Bench.Scenario(network, $"{{ use: delay-management, draw: {{ max_delay: {most}min }} }}");
            var runs = Enumerable.Range(1, Draws).Select(seed => bench.Redesign(scenario, 30, "--seed", $"{seed}")).ToList();
            var savings = runs.ConvertAll(run => run["saving_percent"]);
            Bench.Row($"1 to {most} min", Mean(run => run["never_wait_min"]), Mean(run => run["waiting_rule_min"]), Mean(run => run["always_wait_min"]), Mean(run => run.Objective), Mean(run => (double?)run.Summary["bound"]),
                $"{savings.Average():0.0}% ({savings.Min():0.0} to {savings.Max():0.0})",
                $"{100 * (1 - (runs.Sum(run => run.Objective) / runs.Sum(run => run["waiting_rule_min"]))):0.0}%",
                $"{runs.Max(run => run["longest_iteration_s"]):0.0} s",
                $"{runs.Max(run => run.WallSeconds):0} s", $"{runs.Max(run => run.PeakMegabytes):N0} MB");
            Console.Error.WriteLine($"{runs[0]["stations"]} stations, {runs[0]["trains"]} trains, {runs[0]["groups"]} groups, {runs[0]["blocks"]} blocks, {runs[0]["dispatched_trains"]} trains dispatched");

            string Mean(Func<Measurement, double?> figure) => $"{runs.Average(figure):N0}";
        }
    }
}
