using System.Xml.Linq;
using static Railtakt.Studies.Results.Markup;

namespace Railtakt.Studies.Results;

/// <summary>A trade-off plot. Each dot links to its run, and the best bear their rank.</summary>
internal static class PlotDrawing
{
    private const int MostLabelled = 12;
    private const double Left = 92, Right = 510, Top = 36, Bottom = 270;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    public static XElement Of(Plot plot)
    {
        var (across, up) = (Ticks(plot.Dots.Select(dot => dot.X)), Ticks(plot.Dots.Select(dot => dot.Y)));
        double X(double value) => Left + ((Right - Left) * (value - across[0]) / (across[^1] - across[0]));
        double Y(double value) => Bottom - ((Bottom - Top) * (value - up[0]) / (up[^1] - up[0]));

        var front = plot.HasFront ? Front(plot.Dots) : [];
        var labelled = new List<Dot>();
        foreach (var dot in front.Concat(plot.Dots).Where(dot => labelled.Count < MostLabelled && labelled.TrueForAll(other => Math.Abs(X(dot.X) - X(other.X)) > 26 || Math.Abs(Y(dot.Y) - Y(other.Y)) > 13)))
        {
            labelled.Add(dot);
        }

        return Tag("svg", ("viewBox", "0 0 540 330"), ("role", "group"), ("aria-label", $"{plot.Up} against {plot.Across}"),
            Tag("text", ("x", 14), ("y", 18), plot.Up),
            Tag("text", ("x", Right), ("y", 304), ("text-anchor", "end"), plot.Across),
            Tag("text", ("x", 14), ("y", 320), ("class", "hint"), $"Numbers are ranks.{(plot.HasFront ? " No run has less of both than a filled dot." : "")}"),
            up.SelectMany(tick => new[] { Tag("path", ("class", "grid"), ("d", FormattableString.Invariant($"M{Left} {Y(tick):0.#}H{Right}"))), Tag("text", ("x", Left - 10), ("y", Y(tick) + 4), ("text-anchor", "end"), Grouped(tick)) }),
            across.Select(tick => Tag("text", ("x", X(tick)), ("y", Bottom + 18), ("text-anchor", "middle"), Grouped(tick))),
            Tag("polyline", ("class", "front"), ("points", string.Join(' ', front.Select(dot => FormattableString.Invariant($"{X(dot.X):0.#},{Y(dot.Y):0.#}"))))),
            plot.Dots.Reverse().Select(dot => LinkToRun(StudyFolder.Link(dot.Run.Key), Tag("circle", ("cx", X(dot.X)), ("cy", Y(dot.Y)), ("r", 4.5),
                ("class", !plot.HasFront || front.Exists(best => (best.X, best.Y) == (dot.X, dot.Y)) ? "best" : ""), Tag("title", $"{dot.Run.Case.Name}: {Grouped(dot.X)}, {Grouped(dot.Y)}")))),
            labelled.Select(dot => Tag("text", ("x", X(dot.X) + 7), ("y", Y(dot.Y) - 5), dot.Rank)));
    }

    private static List<Dot> Front(IEnumerable<Dot> dots)
    {
        var front = new List<Dot>();
        foreach (var dot in dots.OrderBy(dot => (dot.X, dot.Y)).Where(dot => front.Count == 0 || dot.Y < front[^1].Y))
        {
            front.Add(dot);
        }

        return front;
    }

    private static List<double> Ticks(IEnumerable<double> values)
    {
        var (least, most) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        var rough = Math.Max(most - least, Math.Max(Math.Abs(most) * 1e-6, most == least ? 1 : 4e-6)) / 4;
        var step = RoundFactors.Select(factor => factor * Math.Pow(10, Math.Floor(Math.Log10(rough)))).First(size => size >= rough * 0.999);
        var first = Math.Floor(least / step);
        return [.. Enumerable.Range(0, Math.Max((int)(Math.Ceiling(most / step) - first), 1) + 1).Select(count => (first + count) * step)];
    }
}
