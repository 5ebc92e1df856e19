using System.Numerics;

namespace Railtakt.Core.Tracks;

/// <summary>Distances as the crow flies.</summary>
internal static class Crow
{
    public const double KmPerDegree = 111.2;

    /// <summary>Null without coordinates.</summary>
    public static double? Km(Point one, Point other)
    {
        var squeeze = Math.Cos(double.DegreesToRadians(((one.Latitude + other.Latitude) / 2) ?? double.NaN));
        var east = double.Ieee754Remainder((one.Longitude - other.Longitude) ?? double.NaN, 360) * squeeze;
        var km = KmPerDegree * double.Hypot(east, (one.Latitude - other.Latitude) ?? double.NaN);
        return double.IsFinite(km) ? km : null;
    }

    /// <summary>To the nearest place on a straight line; null without coordinates.</summary>
    public static double? KmToLine(Point point, (double Latitude, double Longitude) from, (double Latitude, double Longitude) to)
    {
        if (point is not { Latitude: { } latitude, Longitude: { } longitude })
        {
            return null;
        }

        var start = Offset(from);
        var step = Offset(to) - start;
        var share = step == Vector2.Zero ? 0 : Math.Clamp(-Vector2.Dot(start, step) / step.LengthSquared(), 0, 1);
        return KmPerDegree * (start + (share * step)).Length();

        Vector2 Offset((double Latitude, double Longitude) place) =>
            new((float)((place.Longitude - longitude) * Math.Cos(double.DegreesToRadians(latitude))), (float)(place.Latitude - latitude));
    }
}
