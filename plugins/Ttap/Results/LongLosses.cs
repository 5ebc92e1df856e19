using Railtakt.Core;

namespace Railtakt.Ttap.Results;

/// <summary>Points out long stretches that are given up only to save vehicles. That can be cheap, but is seldom right.</summary>
internal static class LongLosses
{
    private const double LongKm = 50;
    private const int MostNamed = 3;

    public static IEnumerable<string> Notes(IEnumerable<Change> changes, Infrastructure infrastructure)
    {
        var losses =
            from change in changes
            where change.LostKm >= LongKm && change.Cause.StartsWith(Causes.NoTurnaround, StringComparison.Ordinal)
            orderby change.LostKm descending
            select $"{change.Planned.Id} ({NameAt(change, change.First)} - {NameAt(change, change.Last)}, {change.LostKm:0} km)";
        return losses.ToList() is [_, ..] named
            ? [$"To save train sets, these give up a long way that is open: {Cells.FirstOf(named, MostNamed, "; ")}. "
                + "An overrule keeps one, and a higher lost_hour_price more."]
            : [];

        string NameAt(Change change, int position) => infrastructure[change.Planned.Calls[position].Point].Label;
    }
}
