using Microsoft.AspNetCore.Http;

namespace Railtakt.Report.Studio;

/// <summary>Answers the studio's own page, and nobody else's.</summary>
internal sealed class Routes(IScenarioSession scenario, Workbench workbench)
{
    private const string Json = "application/json";

    public async Task Answer(HttpContext http)
    {
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.XFrameOptions = "DENY";
        var (status, type, body) = IsFromOwnPage(http) ? await Route(http) : Plain(StatusCodes.Status403Forbidden, "The studio answers only its own page.");
        (http.Response.StatusCode, http.Response.ContentType) = (status, type);
        await http.Response.Body.WriteAsync(body, http.RequestAborted);
    }

    // The host name stops DNS rebinding. The other two stop pages elsewhere, those on other local ports too.
    private static bool IsFromOwnPage(HttpContext http) =>
        http.Request.Host is { Host: "127.0.0.1" or "localhost" } host && (host.Port ?? 80) == http.Connection.LocalPort
        && http.Request.Headers.Origin.All(origin => origin == $"http://{host}")
        && http.Request.Headers["Sec-Fetch-Site"].All(site => site is "same-origin" or "none");

    private static Reply Plain(int status, string text) => Text("text/plain", text) with { Status = status };

    private static Reply Text(string type, string text) => new(StatusCodes.Status200OK, $"{type}; charset=utf-8", System.Text.Encoding.UTF8.GetBytes(text));

    private static Reply Zip(byte[] content) => new(StatusCodes.Status200OK, "application/zip", content);

    private async Task<Reply> Route(HttpContext http) => (http.Request.Method, http.Request.Path.Value) switch
    {
        ("GET", "/") => Text("text/html", Page.Studio(Path.GetFileNameWithoutExtension(scenario.Path))),
        ("GET", "/state") => Text(Json, workbench.State()),
        ("GET", "/view") => Text(Json, workbench.Reports()),
        ("GET", "/reports") => Text(Json, UnpackedReports.Of(workbench.Reports())),
        ("GET", "/scenario.yaml") => Text("application/yaml", workbench.ScenarioText()),
        ("GET", "/result.zip") when workbench.Downloads is { } files => Zip(files.Result),
        ("GET", "/gtfs.zip") when workbench.Downloads is { } files => files.Feed is { } feed
            ? Zip(feed)
            : Plain(StatusCodes.Status404NotFound, $"The last run has no amended feed. {string.Join(' ', files.Notes)}"),
        ("POST", _) when !http.Request.HasJsonContentType() => Plain(StatusCodes.Status415UnsupportedMediaType, "Send JSON."),
        ("POST", "/preview") => await Start(Purpose.Preview, http),
        ("POST", "/solve") => await Start(Purpose.Solve, http),
        ("POST", "/solve-at-once") => await Start(Purpose.SolveAtOnce, http),
        ("POST", "/stop") => Stop(),
        _ => Plain(StatusCodes.Status404NotFound, "There is nothing here."),
    };

    private async Task<Reply> Start(Purpose purpose, HttpContext http)
    {
        using var reader = new StreamReader(http.Request.Body);
        return Edits.Parse(await reader.ReadToEndAsync(http.RequestAborted), workbench.Input) is not { } edits
            ? Plain(StatusCodes.Status400BadRequest, "These are not edits of this scenario.")
            : workbench.TryStart(purpose, edits) ? Text(Json, workbench.State())
            : Plain(StatusCodes.Status409Conflict, "A run is under way; stop it first.");
    }

    private Reply Stop()
    {
        workbench.Stop();
        return Text(Json, workbench.State());
    }

    private sealed record Reply(int Status, string Type, byte[] Body);
}
