using System.Text;
using System.Xml;
using System.Xml.Linq;
using Railtakt.Core.Input;
using static Railtakt.Studies.Results.Markup;

namespace Railtakt.Studies.Results;

/// <summary>A study's report: one page without scripts, which links to each run's own.</summary>
internal static class StudyReport
{
    private const int MostRows = 2000;
    private const int BarWidth = 60;

    private const string Style = """
        body { margin: 0 auto; max-width: 1120px; padding: 24px; font: 15px/1.45 system-ui, sans-serif; color: #1b2430; }
        h1 { margin: 0; font-size: 28px; overflow-wrap: anywhere; } h2 { margin: 32px 0 8px; font-size: 19px; } p { margin: 4px 0; } a { color: #0b5c8a; }
        .brand { color: #0b5c8a; font-weight: 600; letter-spacing: .04em; } .lead { font-size: 18px; font-weight: 600; } .hint { color: #46505e; fill: #46505e; font-size: 12px; }
        .scroll { max-height: 560px; overflow: auto; border: 1px solid #d5dbe3; border-radius: 6px; }
        table { border-collapse: collapse; width: 100%; font-size: 13px; } th { position: sticky; top: 0; background: #eef2f6; text-align: left; }
        td, th { padding: 4px 8px; border-bottom: 1px solid #e3e8ee; white-space: nowrap; } .number { text-align: right; font-variant-numeric: tabular-nums; } .long { white-space: normal; min-width: 300px; }
        .bar { display: inline-block; height: 10px; margin-left: 6px; background: #0066a3; } .track { display: inline-block; width: 66px; text-align: left; }
        .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(440px, 550px)); gap: 16px; } svg { border: 1px solid #d5dbe3; border-radius: 6px; font-size: 12px; }
        .grid { stroke: #e8ecf1; } .front { fill: none; stroke: #0066a3; stroke-dasharray: 4 3; } circle { fill: #fff; stroke: #0066a3; stroke-width: 1.5; } .best { fill: #0066a3; }
        .clash { background: #fbdcc6; } .saving { background: #cdeee2; } .pairs td { text-align: center; border: 1px solid #e3e8ee; } .pairs a { color: inherit; text-decoration: none; }
        @media print { .scroll { max-height: none; overflow: visible; } table { font-size: 9px; } }
        """;

    public static string Page(string name, Findings findings)
    {
        var body = Tag("body", Tag("p", ("class", "brand"), "Railtakt study"), Tag("h1", name),
            findings.Sentences.Select((sentence, index) => Tag("p", ("class", index == 0 ? "lead" : ""), sentence)),
            findings.Plots.IsEmpty ? null : new[] { Tag("h2", "Trade-offs"), Tag("div", ("class", "plots"), findings.Plots.Select(PlotDrawing.Of)) },
            findings.Tables.Take(1).SelectMany(table => Section(table, findings.Emphasis)),
            findings.Matrix is { } matrix ? Section(matrix) : null,
            findings.Tables.Skip(1).SelectMany(table => Section(table, findings.Emphasis)));
        var page = new StringBuilder("""
            <!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"><link rel="icon" href="data:,">
            """);
        using (var writer = XmlWriter.Create(page, new() { ConformanceLevel = ConformanceLevel.Fragment, CheckCharacters = false, NewLineChars = "\n" }))
        {
            Array.ForEach([Tag("title", $"{name} · Railtakt"), Tag("style", Style), body], part => part.WriteTo(writer));
        }

        return page.Append("</html>\n").ToString();
    }

    // Columns that are empty, or the same in many rows, are left to the CSV file. The first name in a row links to its run.
    private static XElement[] Section(Table table, string emphasis)
    {
        var (link, name) = (table.Header.IndexOf(RunTable.LinkColumn), table.Header.IndexOf("variant") is var place and >= 0 ? place : 0);
        var columns = Enumerable.Range(0, table.Header.Length).Where(column => column != link && table.Rows.Any(row => row[column].Length > 0))
            .Where(column => table.Name != RunTable.Name || table.Header[column] is "variant" or "status" || table.Header[column] == emphasis || table.Rows.DistinctBy(row => row[column]).Skip(1).Any()).ToList();
        var isNumber = columns.ToDictionary(column => column, column => column != name && table.Rows.All(row => row[column].Length == 0 || Scalars.Number(row[column]) is not null));
        var most = table.Header.IndexOf(emphasis) is var marked and >= 0 ? table.Rows.Max(row => Scalars.Number(row[marked])) : null;
        return
        [
            Tag("h2", table.Title ?? table.Name),
            Tag("div", ("class", "scroll"), ("tabindex", 0), Tag("table", ("data-table", table.Name),
                Tag("tr", columns.Select(column => Tag("th", ("class", isNumber[column] ? "number" : ""), table.Header[column].Replace('_', ' ')))),
                table.Rows.Take(MostRows).Select(row => Tag("tr", columns.Select(column => Cell(row, column)))))),
            Tag("p", ("class", "hint"), Tag("a", ("href", $"{table.Name}.csv"), $"{table.Name}.csv"), $" has all {table.Rows.Length} rows and every column."),
        ];

        XElement Cell(ImmutableArray<string> row, int column) => isNumber[column] && Scalars.Number(row[column]) is { } number
            ? Tag("td", ("class", "number"), Grouped(number),
                table.Header[column] == emphasis && most > 0 ? Tag("span", ("class", "track"), Tag("span", ("class", "bar"), ("style", $"width: {Math.Round(BarWidth * Math.Max(number, 0) / most.Value)}px"))) : null)
            : Tag("td", ("class", row[column].Length > 60 ? "long" : ""), column == name && link >= 0 && row[link].Length > 0 ? LinkToRun(row[link], row[column]) : row[column]);
    }

    private static XElement[] Section(PairMatrix matrix) =>
    [
        Tag("h2", "Pairs of works"),
        Tag("p", ("class", "hint"), "What two works cost together beyond their costs alone: + is a clash, − a saving, · nothing, and ? not settled. Empty: they cannot share a window."),
        Tag("div", ("class", "scroll"), ("tabindex", 0), Tag("table", ("class", "pairs"),
            Tag("tr", Tag("th"), matrix.Works.Select((_, index) => Tag("th", ("style", "text-align: center"), index + 1))),
            matrix.Works.Select((work, one) => Tag("tr", Tag("th", $"{one + 1}  {work}"), matrix.Works.Select((_, other) => PairCell(matrix, one, other)))))),
    ];

    private static XElement PairCell(PairMatrix matrix, int one, int other)
    {
        if (!matrix.Cells.TryGetValue((Math.Min(one, other), Math.Max(one, other)), out var cell))
        {
            return Tag("td");
        }

        var text = cell.Extra switch { null => cell.Run.Status == "infeasible" ? cell.Verdict : "?", 0 => "·", > 0 and var extra => $"+{Grouped(extra)}", var extra => $"−{Grouped(-extra.Value)}" };
        return Tag("td", ("class", cell.Extra > 0 || cell.Run.Status == "infeasible" ? "clash" : cell.Extra < 0 ? "saving" : ""), ("title", $"{cell.Run.Case.Name}: {cell.Verdict}"),
            cell.Run.IsFinished ? LinkToRun(StudyFolder.Link(cell.Run.Key), text) : text);
    }
}
