namespace Railtakt.Benchmarks;

internal static class ReportSuite
{
    public static void Writing(Bench bench)
    {
        Bench.Header("scenario", "report.html", "written in", "whole run, with a limit of 5 s");
        foreach (var name in new[] { "case-2", "leiden" })
        {
            var run = bench.Run($"{Bench.Data}/netherlands/{name}.yaml", 5);

            // The report is begun when the last table is done.
            var (report, begun) = (bench.LastResult.GetFiles("report.html").Single(), bench.LastResult.GetFiles("*.csv").Max(table => table.LastWriteTimeUtc));
            Bench.Row(name, $"{report.Length / 1e6:0.0} MB", $"{(report.LastWriteTimeUtc - begun).TotalSeconds:0.00} s", $"{run.WallSeconds:0.0} s");
        }
    }
}
