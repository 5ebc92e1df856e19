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
}
