namespace Railtakt.Core.Dated;

/// <summary>The days from the first to the last, both included.</summary>
internal readonly record struct DateRange(DateOnly First, DateOnly Last)
{
    public int Count => Last.DayNumber - First.DayNumber + 1;

    public IEnumerable<DateOnly> Days => Enumerable.Range(First.DayNumber, Math.Max(Count, 0)).Select(DateOnly.FromDayNumber);

    public bool Contains(DateOnly day) => First <= day && day <= Last;

    public override string ToString() => First == Last ? $"{First:O}" : $"{First:O} to {Last:O}";
}
