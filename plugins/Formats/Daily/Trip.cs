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

    public Visit Shifted(int seconds) => this with { Arrival = Arrival + seconds, Departure = Departure + seconds };
}

/// <summary>One train on one day, as GTFS and railML have them.</summary>
internal sealed record Trip(string Name, string Line, string Type, Visit[] Visits)
{
    public int Start => Visits[0].Departure;

    public int End => Visits[^1].Arrival;

    public Trip Shifted(int seconds) => this with { Visits = Array.ConvertAll(Visits, visit => visit.Shifted(seconds)) };
}
