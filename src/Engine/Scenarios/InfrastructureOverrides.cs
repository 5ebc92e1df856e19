using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Checking;
using Railtakt.Core.Dated;

namespace Railtakt.Engine.Scenarios;

internal sealed record PointOverride : IExtensionOptions
{
    [Description("The full name.")]
    public string? Name { get; init; }

    [Description("Degrees north.")]
    [Range(-90.0, 90.0)]
    public double? Lat { get; init; }

    [Description("Degrees east.")]
    [Range(-180.0, 180.0)]
    public double? Lon { get; init; }

    [Description("The number of platform tracks.")]
    [Range(0, 1000)]
    public int? Platforms { get; init; }

    [Description("Whether trains may turn back here.")]
    public bool? Turn { get; init; }

    [Description("Whether trains on one track can meet and overtake here. Default: as turn.")]
    public bool? Loop { get; init; }

    [Description("Whether there is a siding for turning trains.")]
    public bool? Shunt { get; init; }

    [Description("The least time to change trains here. Default: the step's min_transfer.")]
    public Duration? MinTransfer { get; init; }

    public Point ApplyTo(Point point) => point with
    {
        Name = Name ?? point.Name,
        Latitude = Lat ?? point.Latitude,
        Longitude = Lon ?? point.Longitude,
        Platforms = Platforms ?? point.Platforms,
        CanTurn = Turn ?? point.CanTurn,
        HasLoop = Loop ?? point.HasLoop,
        HasSiding = Shunt ?? point.HasSiding,
        MinTransfer = MinTransfer ?? point.MinTransfer,
    };
}

internal sealed record SectionOverride : IExtensionOptions
{
    [Description("The number of tracks.")]
    [Range(1, 1000)]
    public int? Tracks { get; init; }

    [Description("The length in kilometres.")]
    [Range(0.0, 40_000.0)]
    public double? LengthKm { get; init; }

    [Description("Whether freight may be rerouted over it.")]
    public bool? Freight { get; init; }

    [Description("The types of train that may not be diverted over it.")]
    public IReadOnlyList<string>? Barred { get; init; }

    public Section ApplyTo(Section section) => section with
    {
        Tracks = Tracks ?? section.Tracks,
        LengthKm = LengthKm ?? section.LengthKm,
        AllowsFreight = Freight ?? section.AllowsFreight,
        Columns = Barred is null ? section.Columns : section.Columns.With(Barring.Column, string.Join(Barring.Separator, Barred)),
    };
}
