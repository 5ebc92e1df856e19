using System.Globalization;
using System.IO.Compression;

namespace Railtakt.Benchmarks;

/// <summary>Reading and checking, on copies of the Dutch network that lie side by side.</summary>
internal static class ReadingSuite
{
    private static readonly Dictionary<string, int[]> IdColumns = new() { ["points"] = [0, 1], ["sections"] = [0, 1], ["trains"] = [0, 1], ["timetable"] = [0, 1], ["demand"] = [0, 1] };

    public static void Run(Bench bench)
    {
        Bench.Header("input", "size", "trains in the period", "whole run", "memory");
        var (once, tenTimes) = (Copies(1), Copies(10));
        foreach (var (format, ending) in new[] { ("network", ""), ("workbook", ".xlsx") })
        {
            Measure(bench, $"{format}, once", Bench.Convert(once, $"once{ending}", format));
            Measure(bench, $"{format}, ten times", Bench.Convert(tenTimes, $"ten{ending}", format));
        }

        Measure(bench, "railML, 18 hours", Bench.Convert(once, "once.railml", "railml"));
        foreach (var (copies, days) in new[] { (10, 5), (50, 1) })
        {
            var (feed, stopTimes) = Feed(Copies(copies), days);
            Measure(bench, $"GTFS, {stopTimes / 1e6:0.0} million stop times over {days} kind{(days == 1 ? "" : "s")} of day", feed);
        }
    }

    private static void Measure(Bench bench, string name, string path)
    {
        var (run, bytes) = (bench.Check(path), File.Exists(path) ? new FileInfo(path).Length : new DirectoryInfo(path).GetFiles().Sum(file => file.Length));
        Bench.Row(name, $"{bytes / 1e6:0.0} MB", $"{(int?)run.Summary["trains"]:N0}", $"{run.WallSeconds:0.0} s", $"{run.PeakMegabytes:N0} MB");
    }

    private static string Copies(int count)
    {
        var folder = Directory.CreateDirectory($"{Bench.Scratch}/results/copies-{count}").FullName;
        foreach (var (table, ids) in IdColumns)
        {
            var lines = File.ReadAllLines($"{DesignSuites.Weekday}/{table}.csv");
            var rows =
                from copy in Enumerable.Range(0, count)
                from line in lines.Skip(1)
                select string.Join(',', line.Split(',').Select((cell, column) => ids.Contains(column) ? $"{cell}_{copy}"
                    : table == "points" && column == 3 ? (double.Parse(cell, CultureInfo.InvariantCulture) + (6 * copy) - 170).ToString("0.0000", CultureInfo.InvariantCulture)
                    : cell));
            File.WriteAllLines($"{folder}/{table}.csv", rows.Prepend(lines[0]));
        }

        return folder;
    }

    // Each kind of day has trips of its own. The feed does not say that it lists every point, so ways are inferred.
    private static (string Path, int StopTimes) Feed(string network, int days)
    {
        var folder = Bench.Convert(network, $"feed-{days}", "{ use: gtfs, first_time: '4:00' }");
        File.Delete($"{folder}/feed_info.txt");
        File.WriteAllLines($"{folder}/calendar.txt", [File.ReadLines($"{folder}/calendar.txt").First(), .. Enumerable.Range(0, days).Select(day => $"daily{day},1,1,1,1,1,1,1,20260{day + 1}01,20260{day + 1}28")]);
        var stopTimes = Repeat("stop_times", (line, day) => $"{day}{line}");
        Repeat("trips", (line, day) => line.Replace("daily,", $"daily{day},{day}", StringComparison.Ordinal));
        ZipFile.CreateFromDirectory(folder, $"{folder}.zip");
        Directory.Delete(folder, recursive: true);
        return ($"{folder}.zip", stopTimes);

        int Repeat(string file, Func<string, int, string> change)
        {
            var lines = File.ReadAllLines($"{folder}/{file}.txt");
            File.WriteAllLines($"{folder}/{file}.txt", Enumerable.Range(0, days).SelectMany(day => lines.Skip(1).Select(line => change(line, day))).Prepend(lines[0]));
            return days * (lines.Length - 1);
        }
    }
}
