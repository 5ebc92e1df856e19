using System.Numerics;

namespace Railtakt.Formats.Tracks;

/// <summary>Places in metres east and north. It is stereographic: angles are true, and lengths within 1% for 1,200 km around.</summary>
internal sealed class Plane
{
    private const double Diameter = 2 * 6_371_000.0;

    private readonly double _sin;
    private readonly double _cos;
    private readonly double _longitude;

    /// <summary>Around the middle of some points.</summary>
    public Plane(IEnumerable<Point> points)
    {
        var placed = points.Where(point => point is { Latitude: not null, Longitude: not null }).ToList();
        (_sin, _cos) = Math.SinCos(double.DegreesToRadians(Median(placed.Select(point => point.Latitude))));
        _longitude = Median(placed.Select(point => point.Longitude));

        static double Median(IEnumerable<double?> values) => values.Order().ToList() is [_, ..] all ? all[all.Count / 2] ?? 0 : 0;
    }

    public Vector2? Of(Point point) => point is { Latitude: { } latitude, Longitude: { } longitude } ? Of(latitude, longitude) : null;

    public Vector2 Of(double latitude, double longitude)
    {
        var north = Math.SinCos(double.DegreesToRadians(latitude));
        var east = Math.SinCos(double.DegreesToRadians(longitude - _longitude));
        var scale = Diameter / Math.Max(1 + (_sin * north.Sin) + (_cos * north.Cos * east.Cos), 0.5);
        return new((float)(scale * north.Cos * east.Sin), (float)(scale * ((_cos * north.Sin) - (_sin * north.Cos * east.Cos))));
    }

    public (double Latitude, double Longitude) Degrees(Vector2 place)
    {
        var radius = Math.Max(place.Length(), 1e-6);
        var arc = Math.SinCos(2 * Math.Atan2(radius, Diameter));
        var latitude = Math.Asin((arc.Cos * _sin) + (place.Y * arc.Sin * _cos / radius));
        var east = Math.Atan2(place.X * arc.Sin, (radius * _cos * arc.Cos) - (place.Y * _sin * arc.Sin));
        return (double.RadiansToDegrees(latitude), double.Ieee754Remainder(_longitude + double.RadiansToDegrees(east), 360));
    }
}
