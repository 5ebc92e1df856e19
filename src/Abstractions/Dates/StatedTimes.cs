namespace Railtakt;

/// <summary>When a possession is in force, in the words of a scenario's keys of these names. Each is empty where it is left out.</summary>
/// <param name="From">A date, with a time or without.</param>
/// <param name="Until">The same; a date alone includes that day and its night.</param>
/// <param name="Days">Such as <c>Mon, Tue</c>.</param>
/// <param name="Daily">Such as <c>23:30-5:00</c>.</param>
internal sealed record StatedTimes(string From, string Until, string Days, string Daily);
