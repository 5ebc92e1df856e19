using Railtakt.Core;
using Railtakt.Core.Dated;
using Railtakt.Core.Editing;
using Railtakt.Formats.Gtfs;

namespace Railtakt.Formats.Vehicles;

/// <summary>Gives the plan of a feed its continuations and couplings.</summary>
internal static class FeedVehicles
{
    private const int MostNamed = 3;

    /// <param name="plan">With its <see cref="Plan.Feed"/>.</param>
    /// <param name="feed">What it was read from.</param>
    /// <param name="trips">The feed's rail trips.</param>
    /// <param name="notes">Told what was found, and what did not fit.</param>
    public static Plan Linked(Plan plan, Feed feed, IEnumerable<FeedTrip> trips, List<string> notes)
    {
        var rows = new VehicleRows(feed, trips);
        var through = new ThroughTrains(plan, rows, trips);
        plan = plan with { Continuations = [.. through.Continuations()], Couplings = [.. CoupledTrains.In(plan)] };

        var continuing = plan.Continuations.Select(link => $"{link.Arriving} as {link.Departing}");
        var coupled = plan.Couplings.Select(link => $"{link.Train} and {link.With}").Distinct();
        Note("Trains whose vehicles go on as another, which waits for them", [.. continuing], "A result lists them in continuations.csv.");
        Note("Trains that are taken to run coupled, as they have the same times", [.. coupled], "A result lists them in couplings.csv.");
        Note("Blocks whose trips mostly overlap", rows.Misused, "Their block_id is ignored.");
        Note("Trips that should have the same vehicle, but do not meet in time or place", through.Misfits, "They are not linked.");
        return plan.Dates is not null && rows.Blocks() is { Count: > 0 } blocks ? plan.ChangeTrains(train => InBlock(train, blocks)) : plan;

        void Note(string what, IReadOnlyCollection<string> cases, string outcome) =>
            notes.AddRange(cases.Count == 0 ? [] : [$"{what} ({cases.Count}): {Cells.FirstOf(cases, MostNamed)}. {outcome}"]);
    }

    private static Train InBlock(Train train, Dictionary<string, string> blocks) =>
        blocks.TryGetValue(train.Columns.Find(RunNames.TripId) ?? "", out var block)
            ? train with { Columns = train.Columns.With(RunNames.Block, block) }
            : train;
}
