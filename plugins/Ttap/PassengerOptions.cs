using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Ttap;

/// <summary>The figures of <c>objective: passengers</c>. Prices are in passenger-minutes.</summary>
internal sealed record PassengerOptions : IExtensionOptions
{
    private const double Highest = 1e9;

    [Description("The price of each change: a stretch given up, a diversion, a stop added or left out.")]
    [Range(0, Highest)]
    public double ChangePrice { get; init; } = 10;

    [Description("The price of each hour of planned running that a passenger train gives up, for the buses in its place.")]
    [Range(0, Highest)]
    public double LostHourPrice { get; init; } = 1000;

    [Description("The price of cancelling a freight train. The weights under freight count in millionths of it.")]
    [Range(0, Highest)]
    public double FreightPrice { get; init; } = 2000;

    [Description("The price of each extra train set, and of each arrival whose vehicles do not come back.")]
    [Range(0, Highest)]
    public double TrainSetPrice { get; init; } = 1500;

    [Description("The price of leaving an open station without trains.")]
    [Range(0, Highest)]
    public double StationPrice { get; init; } = 1000;

    [Description("The speed in km/h of the bus that passengers can take along any section.")]
    [Range(1.0, 200.0)]
    public double BusSpeed { get; init; } = 40;

    [Description("What each ride on that bus counts for on top. Default: 20min; on real days, more along sections with few trains.")]
    public Duration? BusBoarding { get; init; }

    [Description("Without demand: how many passengers are on an average train.")]
    [Range(0.001, 10_000.0)]
    public double PerTrain { get; init; } = 100;

    /// <summary>Of so many changes, which give up so many seconds of running.</summary>
    internal double PriceOfLosing(int changes, int seconds) => (ChangePrice * changes) + (LostHourPrice * seconds / 3600);
}
