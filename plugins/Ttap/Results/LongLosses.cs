using System.Globalization;
using Railtakt.Core;

namespace Railtakt.Ttap.Results;

/// <summary>Points out long stretches that are given up only to save vehicles. That can be cheap, but is seldom right.</summary>
internal static class LongLosses
{
    private const double LongKm = 50;
    private const int MostNamed = 3;

    public static IEnumerable<string> Notes(StepResult result, Aim objective)
    {
        var losses =
            from table in result.Tables
            where table.Name == "changes" && objective == Aim.Passengers
            from row in table.Rows
            let cells = table.Header.Zip(row).ToDictionary()
            where cells["cause"].StartsWith(Causes.NoTurnaround, StringComparison.Ordinal)
            let km = double.TryParse(cells["lost_km"], CultureInfo.InvariantCulture, out var lost) ? lost : 0
            where km >= LongKm
            orderby km descending
            select $"{cells["original"]} ({NameOf(cells["from"])} - {NameOf(cells["to"])}, {km:0} km)";
        return losses.ToList() is [_, ..] named
            ? [$"To save train sets, these give up a long way that is open: {Cells.FirstOf(named, MostNamed, "; ")}. "
                + "An overrule keeps one, and a higher lost_hour_price more."]
            : [];

        string NameOf(PointId point) => result.Plan?.Infrastructure[point].Label ?? point.Value;
    }
}
