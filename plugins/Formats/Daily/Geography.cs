namespace Railtakt.Formats.Daily;

internal static class Geography
{
    public const double KmPerDegree = 111.2;

    // Finer passing times would claim a precision that they lack, and force a fine time step on every later step.
    private const int Rounding = 6;

    /// <summary>As the crow flies; null without coordinates.</summary>
    public static double? Km(Point one, Point other)
    {
        var east = double.Ieee754Remainder((one.Longitude - other.Longitude) ?? double.NaN, 360) * Math.Cos(double.DegreesToRadians(((one.Latitude + other.Latitude) / 2) ?? double.NaN));
        return KmPerDegree * double.Hypot(east, (one.Latitude - other.Latitude) ?? double.NaN) is var km && double.IsFinite(km) ? km : null;
    }

    /// <summary>The times between stretches of these lengths. They count as equal if any is unknown.</summary>
    public static IEnumerable<int> PassingTimes(int departure, int arrival, List<double?> lengths)
    {
        var known = lengths.TrueForAll(length => length > 0) ? lengths.ConvertAll(length => length ?? 1) : lengths.ConvertAll(_ => 1.0);
        var (total, covered) = (known.Sum(), 0.0);
        foreach (var length in known[..^1])
        {
            yield return Math.Min(departure + (Rounding * (int)Math.Round((arrival - departure) * (covered += length) / total / Rounding)), arrival);
        }
    }
}
