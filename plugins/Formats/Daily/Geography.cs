using Railtakt.Core.Tracks;

namespace Railtakt.Formats.Daily;

internal static class Geography
{
    public const double KmPerDegree = Crow.KmPerDegree;

    /// <summary>A point with the right id or name that is farther off is another place.</summary>
    public const double FarthestNamesakeKm = 5;

    // Finer passing times would claim a precision that they lack, and force a fine time step on every later step.
    private const int Rounding = 6;

    /// <summary>As the crow flies; null without coordinates.</summary>
    public static double? Km(Point one, Point other) => Crow.Km(one, other);

    /// <summary>The box around some places, in words.</summary>
    public static string Extent(List<(double Latitude, double Longitude)> places)
    {
        var latitudes = places.ConvertAll(place => place.Latitude);
        var longitudes = places.ConvertAll(place => place.Longitude);
        return FormattableString.Invariant(
            $"latitude {latitudes.Min():0.0#} to {latitudes.Max():0.0#} and longitude {longitudes.Min():0.0#} to {longitudes.Max():0.0#}");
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
