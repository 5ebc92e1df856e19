using System.Runtime.InteropServices;

namespace Railtakt.Report.Data;

/// <summary>The trains over one section, counted.</summary>
internal sealed class SectionTraffic
{
    public int Planned { get; private set; }

    public int Lost { get; private set; }

    public int Rerouted { get; private set; }

    /// <summary>The shortest planned running time; null without trains.</summary>
    public int? FastestSeconds { get; private set; }

    /// <summary>Of every section that a train uses.</summary>
    public static Dictionary<SectionId, SectionTraffic> Of(Comparison comparison)
    {
        var all = new Dictionary<SectionId, SectionTraffic>();
        foreach (var train in comparison.Planned.Trains)
        {
            for (var leg = 0; leg < train.Calls.Length - 1; leg++)
            {
                var traffic = On(train.SectionAfter(leg));
                traffic.Planned++;
                traffic.Lost += comparison.IsLost(train, leg) ? 1 : 0;
                traffic.FastestSeconds = Math.Min(traffic.FastestSeconds ?? int.MaxValue, train.RunAfter(leg).Seconds);
            }
        }

        foreach (var train in comparison.Shown.Trains.Where(train => train.Original is not null && comparison.IsOffPlan(train)))
        {
            for (var leg = 0; leg < train.Calls.Length - 1; leg++)
            {
                On(train.SectionAfter(leg)).Rerouted += comparison.IsOffPlan(train, leg) ? 1 : 0;
            }
        }

        return all;

        SectionTraffic On(SectionId section) => CollectionsMarshal.GetValueRefOrAddDefault(all, section, out _) ??= new();
    }
}
