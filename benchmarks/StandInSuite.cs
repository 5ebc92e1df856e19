namespace Railtakt.Benchmarks;

/// <summary>The minutes that <c>ttap</c> expects with its stand-in bus, beside those with the buses that are then planned.</summary>
internal static class StandInSuite
{
    private const string Caltrain = "gtfs/caltrain-2017-07-24";
    private const string MetroNorth = "gtfs/metro-north-2026.zip";
    private const string Dutch = "netherlands-day/saturday";
    private const string Trenord = "gtfs/trenord-2022.zip";

    private static readonly (string Network, string From, string To, string Day)[] Closures =
    [
        (Caltrain, "Redwood City Caltrain", "Palo Alto Caltrain", "2017-07-29"),
        (MetroNorth, "Mt Kisco", "Southeast", "2026-08-29"),
        (MetroNorth, "Peekskill", "Beacon", "2026-08-29"),
        (MetroNorth, "Stamford", "New Canaan", "2026-09-12"),
        (Dutch, "Hoorn", "Enkhuizen", "2025-10-04"),
        (Dutch, "Haarlem", "Leiden Centraal", "2025-10-04"),
        ("gtfs/ter-2019.zip", "Gare de Vitré", "Gare de Laval", "2019-10-05"),
        (Trenord, "Monza", "Carnate Usmate", "2022-01-15"),
        (Trenord, "Codogno", "Cremona", "2022-01-15"),
        (Trenord, "Colico", "Morbegno", "2022-01-15"),
        (Caltrain, "Mt View Caltrain", "Santa Clara Caltrain", "2017-07-26"),
        (MetroNorth, "Westport", "Bridgeport", "2026-08-29"),
        (Dutch, "Driebergen-Zeist", "Ede-Wageningen", "2025-10-04"),
        (Dutch, "Sneek", "Stavoren", "2025-10-04"),
        (Trenord, "Pavia", "Voghera", "2022-01-15"),
        (Trenord, "Gallarate", "Varese", "2022-01-15"),
    ];

    public static void Run(Bench bench)
    {
        Bench.Header("closed", "on", "`ttap`", "with buses", "ratio", "ratio at `bus_boarding: 20min`");
        foreach (var (network, from, to, day) in Closures)
        {
            var works = $"{{ between: [{from}, {to}], from: {day} 08:00, until: {day} 18:00 }}";
            var (expected, planned) = Minutes(bench, network, works, passengers: "");
            var flat = Minutes(bench, network, works, "bus_boarding: 20min");
            string[] ratios = [$"{planned / expected:0.0}", $"{flat.Planned / flat.Expected:0.0}"];
            Bench.Row([$"{from} - {to}", day, $"{expected:N0}", $"{planned:N0}", .. ratios]);
        }
    }

    private static (double? Expected, double? Planned) Minutes(Bench bench, string network, string works, string passengers)
    {
        var ttap = $"{{ use: ttap, gap: 3%, time_limit: 6s, passengers: {{ {passengers} }} }}";
        var scenario = Bench.Scenario($"{Bench.Data}/{network}", ttap, "buses");
        File.AppendAllText(scenario, $"possessions: [{works}]\n");
        var run = bench.Time("run", scenario, "--out", $"{Bench.Scratch}/results/{bench.Runs}", "--json");
        return (run.Of(0, "passenger_harm_min"), run.Of(1, "passenger_harm_min"));
    }
}
