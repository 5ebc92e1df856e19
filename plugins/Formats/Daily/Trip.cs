namespace Railtakt.Formats.Daily;

/// <summary>A trip's call. Times are seconds from the day's midnight.</summary>
/// <param name="Station">Its place among the stations.</param>
/// <param name="Arrival">Or <see cref="Blank"/>.</param>
/// <param name="Departure">Likewise.</param>
/// <param name="Stops">False for a pass.</param>
internal readonly record struct Visit(int Station, int Arrival, int Departure, bool Stops)
{
    public const int Blank = int.MinValue;

    public int MinRun { get; init; } = Blank;

    public int MinDwell { get; init; } = Blank;

    /// <summary>Its place among the calls that the file lists.</summary>
    public int Row { get; init; }

    /// <summary>How many of those after it are at the same station, and part of it.</summary>
    public int Joined { get; init; }

    public Columns? Columns { get; init; }

    /// <summary>One call in place of this and the next.</summary>
    public Visit JoinedWith(Visit next) => this with
    {
        Arrival = Arrival == Blank ? next.Arrival : Arrival,
        Departure = next.Departure == Blank ? Departure : next.Departure,
        Stops = Stops || next.Stops,
        Joined = next.Row + next.Joined - Row,
        Columns = !next.Stops || Columns == next.Columns ? Columns : JoinedColumns(next.Columns ?? Railtakt.Columns.None),
    };

    public Visit Shifted(int seconds) => this with { Arrival = Arrival + seconds, Departure = Departure + seconds };

    // Passengers may do what either stop allows.
    private Columns JoinedColumns(Columns next)
    {
        var (own, stops) = (Columns ?? Railtakt.Columns.None, Stops);
        var rules = next.Where(cell => BoardingRules.IsRule(cell.Key) && (!stops || own.Find(cell.Key) is not null));
        return new(own.Where(cell => !BoardingRules.IsRule(cell.Key)).Concat(rules.Where(IsKept)));

        bool IsKept(KeyValuePair<string, string> rule) => !stops || rule.Value == own[rule.Key];
    }
}

/// <summary>One train on one day, as GTFS and railML have them.</summary>
internal sealed record Trip(string Name, string Line, string Type, Visit[] Visits)
{
    public Columns Columns { get; init; } = Columns.None;

    /// <summary>Shared by trips that are the same train on different days.</summary>
    public object? Likeness { get; init; }

    /// <summary>Its day of service, once it is part of one day's timetable.</summary>
    public DateOnly? Date { get; init; }

    public int Start => Visits[0].Departure;

    public int End => Visits[^1].Arrival;

    public Trip Shifted(int seconds) => this with { Visits = Array.ConvertAll(Visits, visit => visit.Shifted(seconds)) };
}
