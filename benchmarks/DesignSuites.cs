using System.Globalization;

namespace Railtakt.Benchmarks;

internal static class DesignSuites
{
    public const string Weekday = $"{Bench.Data}/netherlands/weekday";
    private const int Seconds = 45;

    public static void PespLib(Bench bench)
    {
        Bench.Header("instance", "best known", "default", "gap", "memory", "CP-SAT on the plain model", "gap");
        var gaps = new List<double?>();
        foreach (var (name, record) in Records("pesplib"))
        {
            var run = bench.Schedule($"{Bench.Data}/pesplib/{name}.txt", Seconds, "pesp");
            var baseline = bench.Schedule($"{Bench.Data}/pesplib/{name}.txt", Seconds, "{ use: pesp, method: whole, formulation: events, presolve: no }");
            Bench.Row(name, $"{record:N0}", Checked(run), Gap(run, record), $"{run.PeakMegabytes:N0} MB", Checked(baseline), Gap(baseline, record));
            gaps.Add((run.CheckedObjective / record) - 1);
        }

        Bench.Row("mean", "", "", gaps.Contains(null) ? "" : $"{100 * gaps.Average():0.00}%", "", "", "");
    }

    public static void TimPassLib(Bench bench)
    {
        Bench.Header("instance", "best known", "default", "gap", "status", "whole run", "the library's own timetable");
        foreach (var (name, record) in Records("timpasslib"))
        {
            var run = bench.Schedule($"{Bench.Data}/timpasslib/{name}", Seconds, "spot");
            Bench.Row(name, $"{record:N0}", Checked(run), Gap(run, record), run.Summary["status"], $"{run.WallSeconds:0.0} s", $"{100 * ((run["given_objective"] / record) - 1):0.00}%");
        }
    }

    public static void TimeSteps(Bench bench)
    {
        Bench.Header("steps in the period", "activities", "minutes added to stops", "memory", "outside checker");
        foreach (var seconds in new[] { 6, 1 })
        {
            var run = bench.Design(Weekday, 30, $"{{ use: pesp, from_given_times: no, time_step: {seconds}s }}");
            Bench.Row($"{3600 / seconds:N0}", $"{run["activities"]:N0}", $"{run["dwell_slack_min"]:0.0}", $"{run.PeakMegabytes:N0} MB", run.Verdict);
        }
    }

    public static void Corridor(Bench bench)
    {
        const string FiveLines = """{ script: 'Plan.RemoveTrains(train => train.Line is not ("IC2700" or "IC2900" or "IC3000" or "IC3100" or "IC3500"))' }""";
        const string LargestPairs = """
            { script: 'return Plan with { Demand = [.. Plan.Demand
                .Where(pair => new[] { pair.Origin, pair.Destination }.All(end => Plan.Trains.Any(train => train.Calls.Any(call => call.Stops && call.Point == end))))
                .OrderByDescending(pair => pair.Passengers).Take(891)] };' }
            """;
        Bench.Header("method", "time limit", "trains", "passengers", "perceived travel time, min", "above the lower bound, min", "memory");
        foreach (var (method, seconds, options) in new[]
        {
            ("search", 10, ""),
            ("whole linearised model, CP-SAT", 100, ", method: whole"),
            ("whole linearised model with relax-and-fix and 30% of the passengers, SCIP", 100, ", method: whole, solver: scip, linearised: { relax_and_fix: yes, passenger_share: 30% }"),
        })
        {
            var run = bench.Design(Weekday, seconds + 6, FiveLines, LargestPairs.ReplaceLineEndings(" "), $"{{ use: spot, time_step: 1min, time_limit: {seconds}s{options} }}");
            Bench.Row(method, $"{seconds} s", run.Of(2, "trains"), $"{run.Of(2, "passengers"):N0}", $"{run.Of(2, "perceived_min"):0.00}", $"{run.Of(2, "excess_min"):0.00}", $"{run.PeakMegabytes:N0} MB");
        }
    }

    public static void National(Bench bench)
    {
        var scenario = Bench.Scenario(Weekday, "spot", "pot");
        var (plain, ruled) = (bench.Redesign(scenario, 300), bench.Redesign(scenario, 300, RuleSuite.WithBarriers));
        Bench.Header("timetable", "perceived travel time, min", "of the ideal", "with the rule, min", "more");
        foreach (var ((name, minutes), (_, withRule)) in Stages(plain).Zip(Stages(ruled)))
        {
            var ofIdeal = 100 * minutes * plain["passengers"] / plain.Of(1, "ideal_objective");
            Bench.Row(name, $"{minutes:0.00}", $"{ofIdeal:0.00}%", $"{withRule:0.00}", $"{100 * ((withRule / minutes) - 1):0.00}%");
        }

        foreach (var run in new[] { plain, ruled })
        {
            var effort = $"{run.WallSeconds:0} s, {run.PeakMegabytes:N0} MB";
            Console.WriteLine($"\n{effort}, {run.Of(1, "cancelled")} cancelled; outside checker: {run.Verdict}.");
        }
    }

    private static (string Name, double? Minutes)[] Stages(Measurement run)
    {
        var ideal = run.Of(1, "ideal_objective") / run["passengers"];
        return
        [
            ("lower bound", (double?)run.Summary["bound"] / run["passengers"]),
            ($"ideal, with {run.Of(1, "ideal_conflicts"):N0} conflicts", ideal),
            ("Lagrangian heuristic", ideal * run.Of(1, "lagrangian_percent") / 100),
            ("after feedback", ideal * run.Of(1, "feedback_percent") / 100),
            ($"polished, with {run.Of(1, "cancelled")} trains cancelled", ideal * run.Of(1, "percent_of_ideal") / 100),
            ("as supplied", run["given_objective"] / run["passengers"]),
        ];
    }

    private static IEnumerable<(string Name, double Record)> Records(string library) =>
        File.ReadLines($"{Bench.Data}/best-known.csv").Select(line => line.Split(',')).Where(row => row[0] == library).Select(row => (row[1], double.Parse(row[2], CultureInfo.InvariantCulture)));

    private static string Checked(Measurement run) => run.Objective is null ? "none" : run.CheckedObjective == run.Objective ? $"{run.Objective:N0}" : "FAILS";

    private static string Gap(Measurement run, double record) => run.CheckedObjective is { } found ? $"{100 * ((found / record) - 1):0.00}%" : "";
}
