using System.Globalization;
using System.Xml.Linq;

namespace Railtakt.Studies.Results;

/// <summary>HTML and SVG as a tree, so that users' text can only ever be text.</summary>
internal static class Markup
{
    /// <summary>Pairs become attributes. The empty text gives every element the end tag that HTML needs.</summary>
    public static XElement Tag(string name, params object?[] content) =>
        new(name, "", content.Select(item => item is System.Runtime.CompilerServices.ITuple { Length: 2 } pair ? new XAttribute($"{pair[0]}", pair[1] is double number ? Math.Round(number, 1) : pair[1] ?? "") : item));

    public static string Grouped(double number) => number.ToString(Math.Abs(number) switch { >= 1000 => "#,0", >= 1 => "0.###", _ => "0.######" }, CultureInfo.InvariantCulture);

    public static XElement LinkToRun(string link, params object?[] content) => Tag("a", [("href", $"{link}/report.html"), .. content]);
}
