using System.Globalization;

namespace Railtakt.Core.Tracks;

/// <summary>The columns in which points, sections and calls that were derived from a timetable say how well they are known.</summary>
internal static class TrackColumns
{
    /// <summary>Of a section: one of <see cref="Sources"/>.</summary>
    public const string Source = "source";

    /// <summary>Of a section: its course from its first point to its second, as well-known text.</summary>
    public const string Geometry = "geometry";

    /// <summary>Of a point that is no station: what it is, such as a junction.</summary>
    public const string Kind = "kind";

    /// <summary>
    /// Of a pass that the timetable does not list: <see cref="Guessed"/>, <see cref="Shortest"/> or <see cref="Drawn"/>. Of a stop that
    /// is reached without one: <see cref="Stated"/>, if a planner vouches for the way there.
    /// </summary>
    public const string Way = "way";

    public const string Guessed = "guessed";
    public const string Shortest = "shortest";
    public const string Drawn = "shape";
    public const string Stated = "stated";
    public const string Junction = "junction";
    public const string Loop = "loop";
    public const string Waypoint = "waypoint";

    private const string LineString = "LINESTRING";

    public static bool IsGuessed(this Section section) => section.Columns.Find(Source) == Sources.Guess;

    public static bool IsFromMap(this Section section) => section.Columns.Find(Source) == Sources.Map;

    public static bool IsStation(this Point point) => point.Columns.Find(Kind) is not (Junction or Loop or Waypoint);

    public static string GeometryText(IEnumerable<(double Latitude, double Longitude)> course)
    {
        var places = course.Select(place => FormattableString.Invariant($"{place.Longitude:0.#####} {place.Latitude:0.#####}"));
        return $"{LineString} ({string.Join(", ", places)})";
    }

    /// <summary>Empty where the column is missing, or holds something else.</summary>
    public static List<(double Latitude, double Longitude)> Course(this Section section)
    {
        if (section.Columns.Find(Geometry) is not { } text || !text.StartsWith(LineString, StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        var places = text[LineString.Length..].Trim(' ', '(', ')').Split(',').Select(Place).ToList();
        return places.Count > 1 && places.TrueForAll(place => place is not null) ? [.. places.OfType<(double, double)>()] : [];
    }

    private static (double Latitude, double Longitude)? Place(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var east, var north, ..]
        && Degrees(north, 90) is { } latitude && Degrees(east, 180) is { } longitude
            ? (latitude, longitude)
            : null;

    private static double? Degrees(string text, int most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var degrees) && Math.Abs(degrees) <= most
            ? degrees
            : null;
}
