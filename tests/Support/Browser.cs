using Microsoft.Playwright;

namespace Railtakt.Tests.Support;

/// <summary>A page in this machine's Chromium. A script error, a broken page policy or a request to anywhere else fails the test.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private const int PatienceMilliseconds = 120_000;

    private readonly List<string> _faults = [];
    private readonly IPlaywright _playwright;
    private readonly IBrowser _browser;

    private Browser(IPlaywright playwright, IBrowser browser, IPage page) => (_playwright, _browser, Page) = (playwright, browser, page);

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>Skips the test where there is no browser.</summary>
    public static async Task<Browser> Open(string address)
    {
        var program = Programs.Find("chromium") ?? Programs.Find("chromium-browser") ?? Programs.Find("google-chrome");
        Assert.SkipWhen(program is null, "Needs chromium on the PATH.");
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
        var (browser, own) = (new Browser(playwright, chromium, await chromium.NewPageAsync()), new Uri(address).AbsoluteUri);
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

    public async Task<string> Download(ILocator link, string path)
    {
        await (await Page.RunAndWaitForDownloadAsync(() => link.ClickAsync())).SaveAsAsync(path);
        return path;
    }

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
        Assert.Empty(_faults);
    }
}
