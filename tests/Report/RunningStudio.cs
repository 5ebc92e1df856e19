using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Railtakt.Tests.Report;

/// <summary>The built program, serving a scenario on a free port.</summary>
internal sealed class RunningStudio : IDisposable
{
    private readonly Process _process;

    public RunningStudio(string scenario, params string[] flags)
    {
        _process = Programs.Start(Programs.Railtakt, ["studio", scenario, .. flags], Path.GetDirectoryName(scenario));
        Address = (_process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(_process.StandardError.ReadToEnd())).Split(' ').Single(word => word.StartsWith("http:", StringComparison.Ordinal));
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Address) };
    }

    public string Address { get; }

    public HttpClient Client { get; }

    public async Task<int> Send(string path, string? json = null, (string Name, string Value)? header = null, string type = "application/json")
    {
        using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = json is null ? null : new StringContent(json, null, type) };
        if (header is var (name, value))
        {
            request.Headers.Add(name, value);
        }

        using var response = await Client.SendAsync(request, TestContext.Current.CancellationToken);
        return (int)response.StatusCode;
    }

    public async Task<JsonNode> Get(string path) =>
        JsonNode.Parse(await Client.GetStringAsync(new Uri(path, UriKind.Relative), TestContext.Current.CancellationToken))
        ?? throw new InvalidOperationException("The answer is empty.");

    /// <summary>The state once the run under way has ended.</summary>
    public async Task<JsonNode> Settled()
    {
        while (true)
        {
            if (await Get("/state") is var state && (bool?)state["running"] == false)
            {
                return state;
            }

            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
    }

    public void Dispose()
    {
        // Asked to stop, it clears its temporary folder.
        if (OperatingSystem.IsWindows())
        {
            _process.Kill();
        }
        else
        {
            Programs.Run("sh", ["-c", $"kill {_process.Id}"]);
        }

        _process.WaitForExit();
        _process.Dispose();
        Client.Dispose();
    }
}
