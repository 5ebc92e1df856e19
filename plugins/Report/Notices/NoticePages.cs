using System.Net;
using System.Text;
using Railtakt.Core.Notices;

namespace Railtakt.Report.Notices;

[Extension("notices", "Writes notices.html for adjusted days: a page to print for each station and line that the works affect.")]
internal sealed class NoticePages : IReportWriter
{
    public void Write(RunReport run, string folder)
    {
        if (run.Result is { } plan && NoticeBoard.Of(plan) is [_, ..] notices)
        {
            File.WriteAllText(Path.Combine(folder, "notices.html"), Html(notices, new(plan.Sentences)));
        }
    }

    private static string Html(List<Notice> notices, Wording words)
    {
        var title = Text(words.Say("title"));
        return $"""
            <!doctype html>
            <html lang="{Text(words.Say("language"))}">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>{Page.Resource("notices.css")}</style>
            <nav><h1>{title}</h1>
            {Contents(notices, words.Say("stations"), areStations: true)}
            {Contents(notices, words.Say("lines"), areStations: false)}
            </nav>
            {string.Concat(notices.Select((notice, number) => PageOf(notice, number, words)))}</html>

            """;
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Contents(List<Notice> notices, string heading, bool areStations)
    {
        var links = notices.Index().Where(notice => notice.Item.Station.HasValue == areStations)
            .Select(notice => $"""<li><a href="#n{notice.Index}">{Text(notice.Item.Title)}</a></li>""").ToList();
        return links.Count == 0 ? "" : $"<h2>{Text(heading)}</h2><ul>{string.Concat(links)}</ul>";
    }

    private static string PageOf(Notice notice, int number, Wording words)
    {
        var page = new StringBuilder($"""<article id="n{number}"><header><p>{Text(words.Say("title"))}</p>""");
        page.Append("<h1>").Append(Text(notice.Title)).Append("</h1></header>\n");
        Add("not_running", notice.Lost);
        Add("instead", notice.Instead);
        foreach (var (heading, times) in notice.Departures)
        {
            page.Append("<section><h3>").Append(Text(heading)).Append("</h3><ol>");
            page.AppendJoin("", times.Select(time => $"<li>{time}</li>")).Append("</ol></section>\n");
        }

        Add("extra_time", notice.ExtraTime);
        return page.Append("</article>\n").ToString();

        void Add(string heading, List<string> sentences)
        {
            if (sentences.Count > 0)
            {
                page.Append("<h2>").Append(Text(words.Say(heading))).Append("</h2><ul>");
                page.AppendJoin("", sentences.Select(sentence => $"<li>{Text(sentence)}</li>")).Append("</ul>\n");
            }
        }
    }
}
