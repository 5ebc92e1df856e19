using Railtakt.Report.Data;

namespace Railtakt.Report;

[Extension("html", "Writes report.html: one file with the outcome, a map, time-distance diagrams and the changes.")]
internal sealed class HtmlReport : IReportWriter
{
    public void Write(RunReport run, string folder) => File.WriteAllText(Path.Combine(folder, "report.html"), Page.Report(run.Name, Outcome.Lines(run), ReportData.Json(run)));
}
