using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Railtakt.Report;

/// <summary>Puts a page together from its parts. Its policy lets only its own script run, and lets it load nothing from elsewhere.</summary>
internal static partial class Page
{
    private static readonly string[] Views =
    [
        "dom.js", "courses.js", "unpack.js", "viewport.js", "wallclock.js", "timeline.js", "periodframe.js", "dayframe.js", "works.js",
        "tables.js", "graph.js", "heatmap.js", "blocking.js", "charts.js", "labels.js", "map.js", "corridor.js", "diagram.js",
        "turnarounds.js", "trainnames.js", "platformrows.js", "platforms.js", "tour.js", "steps.js", "finder.js", "journey.js",
        "trainsheet.js", "views.js",
    ];

    private static readonly string[] Editing =
        ["timefields.js", "possessions.js", "marking.js", "limits.js", "rulings.js", "comparison.js", "deskview.js", "studio.js"];

    /// <param name="name">The scenario's name.</param>
    /// <param name="outcome">Shown where scripts do not run, as in a mail preview.</param>
    /// <param name="json">The data, with every angle bracket escaped.</param>
    public static string Report(string name, IEnumerable<string> outcome, string json) =>
        Assemble(name, [.. Views, "report.js"], "", string.Concat(outcome.Select(line => $"<p>{WebUtility.HtmlEncode(line)}</p>")), json, connect: "'none'");

    public static string Studio(string name) =>
        Assemble(name, [.. Views, .. Editing], Resource("studio.html"), "", "null", connect: "'self'");

    private static string Assemble(string name, string[] scripts, string controls, string outcome, string json, string connect)
    {
        var script = $"\"use strict\";\n{string.Concat(scripts.Select(Resource))}";
        var parts = new Dictionary<string, string>
        {
            ["policy"] = $"default-src 'none'; style-src 'unsafe-inline'; img-src data:; connect-src {connect}; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'",
            ["name"] = WebUtility.HtmlEncode(name),
            ["style"] = Resource("page.css") + (controls.Length > 0 ? Resource("studio.css") : ""),
            ["controls"] = controls,
            ["outcome"] = outcome,
            ["data"] = json,
            ["script"] = script,
        };

        // In one pass, so that a name that looks like a slot stays a name.
        return Slot().Replace(Resource("page.html"), slot => parts[slot.Groups[1].Value]);
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
