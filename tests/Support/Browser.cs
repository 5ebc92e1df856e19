using Microsoft.Playwright;

namespace Railtakt.Tests.Support;

/// <summary>A page in this machine's Chromium. A script error, a broken page policy or a request to anywhere else fails the test.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private const int PatienceMilliseconds = 120_000;

    private static readonly string[] Arguments = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

    // Starting it takes longer than most tests. Each page has a profile of its own, and Playwright ends it with this process.
    private static readonly Lazy<Task<IBrowser>> Chromium = new(Launch);

    private readonly List<string> _faults = [];

    private Browser(IPage page) => Page = page;

    private static string? Program => Programs.Find("chromium") ?? Programs.Find("chromium-browser") ?? Programs.Find("google-chrome");

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>Skips the test where there is no browser.</summary>
    public static async Task<Browser> Open(string address)
    {
        Assert.SkipWhen(Program is null, "Needs chromium on the PATH.");
        var chromium = await Chromium.Value;
        var browser = new Browser(await chromium.NewPageAsync());
        var own = new Uri(address).AbsoluteUri;
        browser.Page.SetDefaultTimeout(PatienceMilliseconds);
        browser.Page.PageError += (_, error) => browser._faults.Add(error);
        browser.Page.Console += (_, message) => browser._faults.AddRange(message.Type == "error" ? [message.Text] : []);
        browser.Page.Request += (_, request) => browser._faults.AddRange(request.Url.StartsWith(own, StringComparison.Ordinal) ? [] : [request.Url]);
        await browser.Page.GotoAsync(own);
        return browser;
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task Until(string text) => Page.GetByText(text).First.WaitForAsync();

    public Task<string[]> Attributes(string selector, string name) => this[selector].EvaluateAllAsync<string[]>("(all, name) => all.map(one => one.getAttribute(name))", name);

    /// <summary>Clicks the middle of a drawn line, which has no area for the usual click to find.</summary>
    public async Task ClickLine(string selector)
    {
        var place = await this[$"{selector} path"].First.EvaluateAsync<float[]>("""
            path => {
              path.scrollIntoView({ block: "center" });
              const point = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
              return [point.x, point.y];
            }
            """);
        await Page.Mouse.ClickAsync(place[0], place[1]);
    }

    /// <summary>The middle of an element, in the window.</summary>
    public Task<float[]> Middle(string selector) => this[selector].First.EvaluateAsync<float[]>(
        "part => { const { x, y, width, height } = part.getBoundingClientRect(); return [x + width / 2, y + height / 2]; }");

    public async Task Drag(float[] from, float[] to)
    {
        await Page.Mouse.MoveAsync(from[0], from[1]);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(to[0], to[1], new() { Steps = 3 });
        await Page.Mouse.UpAsync();
    }

    /// <summary>Presses the studio's Solve, and waits for that run.</summary>
    public async Task Solve(int run)
    {
        await Button("Solve").ClickAsync();
        await Until($"Run {run} is shown.");
    }

    /// <summary>A table's rows, with a bar between their cells.</summary>
    public async Task<string[]> Rows(string table) =>
        [.. (await this[$"{table} tbody tr"].AllInnerTextsAsync()).Select(row => row.Replace("\t", " | ", StringComparison.Ordinal))];

    public async Task<string> Download(ILocator link, string path)
    {
        await (await Page.RunAndWaitForDownloadAsync(() => link.ClickAsync())).SaveAsAsync(path);
        return path;
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(_faults);
    }

    private static async Task<IBrowser> Launch()
    {
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Program, Args = Arguments });
    }
}
