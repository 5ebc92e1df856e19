namespace Railtakt.Formats.Tracks;

/// <summary>The railway that a map or a feed's shapes show under some runs. It is plain data, so that it can be cached.</summary>
/// <param name="Points">Stations and other points.</param>
/// <param name="Sections">Between the points, by their places in that list.</param>
/// <param name="Ways">For each run, the points on its way; null if it could not be traced.</param>
internal sealed record Survey(List<SurveyedPoint> Points, List<SurveyedSection> Sections, List<List<int>?> Ways)
{
    /// <summary>The stations that are far from every track of the map.</summary>
    public List<int> FarStations { get; init; } = [];

    /// <summary>The runs between stations on the map for which it has no way that their time allows.</summary>
    public List<int> RunsWithoutWay { get; init; } = [];

    /// <summary>Where the map's tracks are.</summary>
    public string Extent { get; init; } = "";
}

internal sealed record SurveyedPoint(int? Station, string Kind, double Latitude, double Longitude)
{
    public int? Platforms { get; init; }

    public bool CanTurn { get; init; } = true;

    /// <summary>Null where the map does not show the station.</summary>
    public bool? HasLoop { get; init; }

    public bool HasSiding { get; init; }
}

internal sealed record SurveyedSection(int From, int To, double Km, string Source, string Geometry)
{
    public int? Tracks { get; init; }

    /// <summary>From its first point.</summary>
    public List<double> CrossoversKm { get; init; } = [];
}
