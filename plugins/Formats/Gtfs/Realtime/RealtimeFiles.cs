using Railtakt.Core.Dated;
using Railtakt.Core.Notices;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Gtfs.Amending;

namespace Railtakt.Formats.Gtfs.Realtime;

/// <summary>Writes the changes as GTFS Realtime, for those who have the feed as it was.</summary>
internal sealed class RealtimeFiles(Plan plan, PlanDates dates, FeedTrips trips, GtfsStations stations)
{
    private const int TripUpdateField = 3;
    private const int AlertField = 5;
    private const int Maintenance = 9;
    private const int ReducedService = 2;
    private const int ModifiedService = 6;

    private readonly Wording _words = new(plan.Sentences);

    /// <param name="changes">Of the feed.</param>
    /// <param name="routes">Of the trains that steps have added, by trip.</param>
    /// <param name="folder">The result's.</param>
    public void Write(FeedChanges changes, IReadOnlyDictionary<string, string> routes, string folder)
    {
        // Not the clock, so that the same plan gives the same bytes.
        var timestamp = dates.UnixTime(default);
        var updates = new TripUpdates(dates).Of(changes, routes);
        File.WriteAllBytes(Path.Combine(folder, "trip-updates.pb"), Message.Feed(timestamp, TripUpdateField, updates));
        File.WriteAllBytes(Path.Combine(folder, "alerts.pb"), Message.Feed(timestamp, AlertField, Alerts()));
    }

    private IEnumerable<(string, Message)> Alerts() =>
        from notice in NoticeBoard.Of(plan).Index()
        let informed = Informed(notice.Item).ToList()
        where informed.Count > 0
        select ($"works-{notice.Index + 1}", Alert(notice.Item, informed));

    private Message Alert(Notice notice, List<Message> informed) => new Message()
        .Parts(1, Merged(notice.Windows).Select(Period))
        .Parts(5, informed)
        .Number(6, Maintenance)
        .Number(7, notice.Lost.Count > 0 ? ReducedService : ModifiedService)
        .Part(10, Translated($"{notice.Title}. {_words.Say("title")}"))
        .Part(11, Translated(string.Join('\n', [.. notice.Lost, .. notice.Instead, .. notice.ExtraTime])));

    private Message Period(TimeWindow window) =>
        new Message().Number(1, dates.UnixTime(window.From)).Number(2, dates.UnixTime(window.Until));

    private Message Translated(string text) => new Message().Part(1, new Message().Text(1, text).Text(2, _words.Say("language")));

    private static List<TimeWindow> Merged(List<TimeWindow> windows)
    {
        List<TimeWindow> merged = [];
        foreach (var window in windows.OrderBy(window => window.From))
        {
            if (merged is not [.., var last] || last.Until < window.From)
            {
                merged.Add(window);
            }
            else if (last.Until < window.Until)
            {
                merged[^1] = last with { Until = window.Until };
            }
        }

        return merged;
    }

    // A station without a parent is all the stops at which its trains call.
    private IEnumerable<Message> Informed(Notice notice)
    {
        if (notice.Station is not { } station)
        {
            var routes = notice.Trains.Select(train => trips.ById.GetValueOrDefault(train.Columns.Find(RunNames.TripId) ?? "")?.Route);
            return routes.OfType<string>().Distinct().Select(route => new Message().Text(2, route));
        }

        var called = notice.Trains.SelectMany(train => train.Calls).Where(call => call.Point == station)
            .Select(call => call.Columns.Filled(CallColumns.StopId)).Append(stations.StopAt(plan.Infrastructure[station]));
        return called.OfType<string>().Select(stations.Top).Distinct().Select(stop => new Message().Text(5, stop));
    }
}
