using Railtakt.Core;
using Railtakt.Formats.Tables;
using Railtakt.Periodic;

namespace Railtakt.Formats.EventNetworks;

/// <summary>Writes a bare event network as a TimPassLib folder, with a weight after each activity and its times in a plain table.</summary>
internal static class EventNetworkWriting
{
    public static void Write(ActivityNetwork network, ImmutableArray<Demand> demand, string folder)
    {
        var words = EventLayouts.Kinds.ToDictionary(kind => kind.Value, kind => kind.Key);
        WriteList(folder, EventLayouts.Config, [[EventLayouts.Period, network.Period], [EventLayouts.TransferPenalty, network.TransferPenalty], [EventLayouts.StepsPerMinute, network.StepsPerMinute]]);
        WriteList(folder, EventLayouts.Events, network.Events.Select(object[] (at) => at.Point is { } point
            ? [at.Id, at.IsArrival ? "arrival" : "departure", point.Value, at.Line, at.Run.Direction, at.Run.Repetition]
            : [at.Id]));
        WriteList(folder, EventLayouts.Activities, network.Activities.Select(object[] (activity) =>
            [activity.Id, words[activity.Kind], network.Events[activity.From].Id, network.Events[activity.To].Id, activity.Lower, activity.Upper, activity.Weight]));
        if (!demand.IsEmpty)
        {
            WriteList(folder, EventLayouts.Demand, demand.Select(object[] (pair) => [pair.Origin.Value, pair.Destination.Value, pair.Passengers]));
        }

        if (!network.Times.IsEmpty)
        {
            CsvWriting.Write(new(EventLayouts.Times.Name, EventLayouts.Times.Header, [.. network.Events.Zip(network.Times, (at, time) => Cells.Row(at.Id, time))]), folder);
        }
    }

    private static void WriteList(string folder, TableLayout layout, IEnumerable<object[]> rows) =>
        ListFile.Write(Path.Combine(folder, layout.FileName), string.Join("; ", layout.Header), rows.Select(row => Array.ConvertAll(row, cell => cell is string text ? ListFile.Plain(text) : cell)));
}
