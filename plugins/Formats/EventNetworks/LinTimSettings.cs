using Railtakt.Periodic;

namespace Railtakt.Formats.EventNetworks;

/// <summary>The settings that LinTim's shared file leaves to each data set. Its programs stop at one that is missing.</summary>
internal static class LinTimSettings
{
    // A plan knows neither; they matter only where LinTim plans lines anew.
    private const int KmPerHour = 100;
    private const int Seats = 500;

    public static object[][] Of(ActivityNetwork network, Duration usualTransfer)
    {
        var stops = network.Activities.Where(activity => activity is { Kind: ActivityKind.Dwell, Upper: > 0 }).ToList();
        var shortestStop = stops.Min(stop => (int?)stop.Lower) ?? 0;
        var change = network.Activities.Where(activity => activity.Kind == ActivityKind.Transfer).Min(transfer => (int?)transfer.Lower)
            ?? (usualTransfer.Seconds * network.StepsPerMinute / 60);
        return
        [
            ["include_if_exists", "\"../../Global-Config.cnf\""],
            ["ptn_name", "\"railtakt\""],
            [EventLayouts.Period, network.Period],
            [EventLayouts.StepsPerMinute, network.StepsPerMinute],
            [EventLayouts.TransferPenalty, network.TransferPenalty],
            ["gen_conversion_length", 1],
            ["gen_conversion_coordinates", 1],
            ["gen_vehicle_speed", KmPerHour],
            ["gen_passengers_per_vehicle", Seats],
            ["ptn_stop_waiting_time", shortestStop],
            ["ean_default_minimal_waiting_time", shortestStop],
            ["ean_default_maximal_waiting_time", stops.Max(stop => (int?)stop.Upper) ?? 0],
            ["ean_default_minimal_change_time", change],
            ["ean_default_maximal_change_time", change + network.Period - 1],
        ];
    }
}
