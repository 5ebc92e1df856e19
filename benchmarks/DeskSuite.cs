using System.Diagnostics;
using Microsoft.Playwright;

namespace Railtakt.Benchmarks;

/// <summary>What a planner waits for in Chromium, on the Dutch feed and its map.</summary>
internal static class DeskSuite
{
    private const string Day = $"{Bench.Data}/netherlands-day";
    private const int PatienceMilliseconds = 180_000;

    private static readonly (string Field, string Text)[] Closure =
        [("Station", "Haarlem"), ("Line to", "Leiden Centraal"), ("From", "2025-10-04 09:10"), ("Until", "2025-10-04 17:00")];

    private static readonly (string Train, string Button)[] Decisions =
    [
        ("16910923", "Cancel train"), ("16910264", "Turn at"), ("16910632", "Divert"), ("16912071", "Keep"), ("16910908", "Keep its times"),
    ];

    public static void Run(Bench bench) => Measure(bench).GetAwaiter().GetResult();

    private static async Task Measure(Bench bench)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = "/usr/bin/chromium" });
        Bench.Header("from", "until", "seconds", "size");
        await InStudio(await NewPage(chromium));
        await OnReport(bench, await NewPage(chromium));
    }

    private static async Task<IPage> NewPage(IBrowser chromium)
    {
        var page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1400, Height = 860 } });
        page.SetDefaultTimeout(PatienceMilliseconds);
        return page;
    }

    private static async Task InStudio(IPage page)
    {
        var clock = Stopwatch.StartNew();
        string[] arguments = ["studio", $"{Day}/feed.zip", "--tracks", $"{Day}/tracks.osm.pbf", "--day", "2025-10-04"];
        using var studio = Process.Start(new ProcessStartInfo(Bench.Program, arguments) { RedirectStandardOutput = true })
            ?? throw new InvalidOperationException("The studio did not start.");
        try
        {
            var announcement = await studio.StandardOutput.ReadLineAsync() ?? "";
            await page.GotoAsync(announcement.Split(' ').Single(word => word.StartsWith("http:", StringComparison.Ordinal)));
            await Until(page, "to mark works there");
            Bench.Row("`railtakt studio`", "the map and the diagram", $"{clock.Elapsed.TotalSeconds:0.0}", "");
            await Work(page);
        }
        finally
        {
            Execution.Of("sh", ["-c", $"kill {studio.Id}"]);
            await studio.WaitForExitAsync();
        }
    }

    private static async Task Work(IPage page)
    {
        await Button(page, "Add possession").ClickAsync();
        foreach (var (field, text) in Closure)
        {
            await page.Locator("#editor").GetByLabel(field).FillAsync(text);
        }

        await Time(page, "Save", "Not solved yet.", "the trains that the works hit");
        await Time(page, "Solve", "Run 1 is shown.", "the first plan");
        foreach (var (number, (train, button)) in Decisions.Index())
        {
            await page.GetByLabel("Find a station or train").FillAsync(train);
            await page.Keyboard.PressAsync("Enter");
            await Time(page, button, $"Run {number + 2} is shown.", "the next plan");
            if (await page.Locator("#error").IsVisibleAsync())
            {
                throw new InvalidOperationException(await page.Locator("#error").InnerTextAsync());
            }
        }

        var clock = Stopwatch.StartNew();
        var feed = await (await page.RunAndWaitForDownloadAsync(() => page.Locator("#feed").ClickAsync())).PathAsync();
        Bench.Row("**Download amended feed**", "the file, with buses", $"{clock.Elapsed.TotalSeconds:0.0}", Size(feed));
    }

    // In the page itself, so that the time is the planner's and not that of the remote control.
    private static async Task Time(IPage page, string button, string awaited, string until)
    {
        const string ClickAndWait = """
            (button, awaited) => new Promise(done => {
              const started = performance.now();
              const look = () => document.getElementById("progress").textContent.includes(awaited)
                ? requestAnimationFrame(() => setTimeout(() => done(performance.now() - started)))
                : setTimeout(look, 20);
              button.click();
              look();
            })
            """;
        var milliseconds = await Button(page, button).EvaluateAsync<double>(ClickAndWait, awaited);
        Bench.Row($"**{button}**", until, $"{milliseconds / 1000:0.0}", "");
    }

    private static async Task OnReport(Bench bench, IPage page)
    {
        var result = $"{Bench.Scratch}/results/{bench.Runs}";
        string[] onFeed = ["--set", "network={ path: feed.zip, tracks: tracks }", "--set", "steps=[ttap, buses]"];
        var run = bench.Time(["run", $"{Day}/twenty.yaml", "--out", result, "--json", .. onFeed]);

        var report = Path.GetFullPath($"{result}/report.html");
        var clock = Stopwatch.StartNew();
        await page.GotoAsync(new Uri(report).AbsoluteUri);
        await page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => setTimeout(done)))");
        var opened = $"opening the report of a weekend with {run["trains"]:N0} trains and twenty possessions";
        Bench.Row(opened, "all is drawn", $"{clock.Elapsed.TotalSeconds:0.0}", Size(report));
    }

    private static string Size(string file) => $"{new FileInfo(file).Length / 1e6:0.0} MB";

    private static ILocator Button(IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private static Task Until(IPage page, string text) => page.GetByText(text).First.WaitForAsync();
}
