using System.Numerics;
using Railtakt.Core.Tracks;

namespace Railtakt.Report.Data;

/// <summary>The bends of sections on a geographic map, each as its steps from the one before.</summary>
internal sealed class CourseData(Infrastructure infrastructure)
{
    // As in Web/courses.js.
    private const int StepsPerKm = 100;

    // A course starts on the track, and a station's dot may lie beside that.
    private const float SamePlaceKm = 0.3f;

    // A course that ends farther from its points is another line's, or has its axes swapped.
    private const float FarthestKm = 10;

    private readonly Func<double, double, Vector2>? _project = MapLayout.Projection(infrastructure);

    /// <summary>Null for a straight line between the places of its two points.</summary>
    public string? Bends(Section section, Vector2 from, Vector2 to)
    {
        if (_project is null || section.Course().ConvertAll(place => _project(place.Latitude, place.Longitude)) is not [_, _, ..] course)
        {
            return null;
        }

        if (Gap(course[^1], course[0]) < Gap(course[0], course[^1]))
        {
            course.Reverse();
        }

        if (Gap(course[0], course[^1]) > FarthestKm)
        {
            return null;
        }

        var first = Vector2.Distance(course[0], from) < SamePlaceKm ? 1 : 0;
        var until = course.Count - (Vector2.Distance(course[^1], to) < SamePlaceKm ? 1 : 0);
        return first == until ? null : Steps(course[first..until].Select(place => place - from));

        float Gap(Vector2 start, Vector2 end) => Vector2.Distance(start, from) + Vector2.Distance(end, to);
    }

    // Places are rounded before they are subtracted, so that errors do not add up.
    private static string Steps(IEnumerable<Vector2> offsets)
    {
        var numbers = new NumberText();
        var before = Vector2.Zero;
        foreach (var place in offsets.Select(offset => Vector2.Round(offset * StepsPerKm)))
        {
            numbers.Add((int)(place.X - before.X), (int)(place.Y - before.Y));
            before = place;
        }

        return numbers.ToString();
    }
}
