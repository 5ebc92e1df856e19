using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>A row of stop_times.txt. Its times are seconds, or <see cref="Visit.Blank"/>; its rules the digits of the feed.</summary>
internal readonly record struct StopTime(int Sequence, string Stop, int Station, int Arrival, int Departure, char Pickup, char DropOff)
{
    public const char Regular = '0';
    public const char None = '1';

    public bool Passes => Pickup == None && DropOff == None;
}

/// <summary>A row of frequencies.txt, with the times at which it lets its trip start.</summary>
internal sealed record Frequency(InputRow Row, int First, int End, int Headway)
{
    public IEnumerable<int> Starts =>
        Enumerable.Range(0, Math.Max(End - First + Headway - 1, 0) / Headway).Select(count => First + (count * Headway));
}

/// <summary>A row of trips.txt, with what the other files say of it.</summary>
internal sealed class FeedTrip(string id, string route, string service)
{
    public string Id => id;

    public string Route => route;

    public string Service => service;

    public string? Number { get; init; }

    /// <summary>The <c>route_type</c> that its own row gives it, by a column or by calling it a bus.</summary>
    public int? Mode { get; init; }

    /// <summary>How many of its loaded calls are marked as those of a bus.</summary>
    public int BusCalls { get; set; }

    /// <summary>Null if no calendar lists its service.</summary>
    public Calendar? Calendar { get; init; }

    /// <summary>In running order; empty unless it was loaded.</summary>
    public List<StopTime> StopTimes { get; set; } = [];

    public List<Frequency> Frequencies { get; } = [];

    /// <summary>The first loaded trip with the same route, number and stop times.</summary>
    public FeedTrip? Likeness { get; set; }

    /// <summary>The time that a start in frequencies.txt takes the place of.</summary>
    public int Start => StopTimes.Select(row => row.Departure == Visit.Blank ? row.Arrival : row.Departure)
        .FirstOrDefault(time => time != Visit.Blank);

    public bool CallsAsBus => BusCalls > 0 && 2 * BusCalls >= StopTimes.Count;

    public bool RunsOn(DateOnly day) => Calendar?.Has(day) == true;
}
