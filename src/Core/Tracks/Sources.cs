namespace Railtakt.Core.Tracks;

/// <summary>What a derived section is known from.</summary>
internal static class Sources
{
    public const string Map = "openstreetmap";
    public const string Shape = "shape";
    public const string Timetable = "timetable";
    public const string Stated = "stated";
    public const string Guess = "guess";
}
