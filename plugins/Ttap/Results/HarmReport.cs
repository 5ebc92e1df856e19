using Railtakt.Core;
using Railtakt.Core.Travel;
using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Results;

/// <summary>What <c>objective: passengers</c> adds to a result. All is in passenger-minutes.</summary>
internal static class HarmReport
{
    private const int MostNamed = 12;
    private const int MostPairs = 500;
    private const string MeasuresTitle = "Measures that were weighed, with their gain if nothing is in their way";

    public static StepResult With(StepResult result, Outcome best, PassengerSearch search, TtapOptions options)
    {
        var planned = best.Programme.Planned;
        var minutes = Math.Round(best.Loss.All / 60);
        var unserved = best.Unserved.ConvertAll(point => planned.Infrastructure[point].Label + Pause(best, point));
        var when = planned.Dates is null ? $" every {planned.Period}" : "";

        // What closures take is the same whatever is decided. Without it, a closed line would cost less than one that trains must give up.
        var prices = best.Occasions * (((best.Prices + best.Stranded) / 60) + best.Programme.Repertoire.PriceOfClosedRuns);

        // A step that plans the buses counts their real hours in place of this.
        var forBuses = best.Occasions * options.Passengers.PriceOfLosing(changes: 0, best.LostSeconds);
        return result with
        {
            Plan = result.Plan is { Adjustment: { Passengers: { } basis } adjustment } plan
                ? plan with { Adjustment = adjustment with { Passengers = basis with { Prices = prices - forBuses } } }
                : result.Plan,
            Objective = (best.Priced.Foreseen + result.Objective) / 60,
            Bound = (best.Priced.Foreseen + result.Bound) / 60,
            Figures =
            [
                new("passenger_harm_min", minutes, $"passenger-minutes lost{when}, with a bus where no train will do"),
                new("harm", Math.Round(Math.Max(minutes + prices, 0))),
                new("stations_without_trains", unserved.Count, unserved.Count == 0 ? null : "open stations have no train"),
                .. result.Figures.Where(figure => figure.Key != "harm"),
                new("pricing_turns", search.Turns),
            ],
            Tables = [.. result.Tables, Losses(best, search.Meter), .. Offered(search, best)],
            Charts = [ByOrigin(best, search.Meter, planned), .. result.Charts],
            Notes = [.. Notes(search, planned, unserved, options), .. result.Notes],
        };
    }

    private static string Pause(Outcome best, PointId point) => best.Pauses.TryGetValue(point, out var pause)
        ? $" ({best.Programme.Planned.Text(pause.First)} to {best.Programme.Planned.Text(pause.Last)})"
        : "";

    private static Table Losses(Outcome best, HarmMeter meter)
    {
        var points = meter.Travellers.Territory.Points;
        var rows =
            from pair in best.Loss.PairsFrom(seconds: 60)
            orderby pair.Seconds descending
            select Cells.Row(points[pair.Origin], points[pair.Destination], Math.Round(pair.Seconds / 60.0));
        return new("losses", ["origin", "destination", "lost_min"], [.. rows.Take(MostPairs)])
        {
            Title = "The journeys whose passengers lose most, in sum",
        };
    }

    private static IEnumerable<string> Notes(PassengerSearch search, Plan planned, List<string> unserved, TtapOptions options)
    {
        if (unserved.Count > 0)
        {
            yield return $"Open stations without trains: {Cells.FirstOf(unserved, MostNamed)}.";
        }

        if (!options.Shunned.IsEmpty)
        {
            var shunned = string.Join("; ", options.Shunned);
            yield return $"Passenger trains keep off these works, since that costs less than going through: {shunned}.";
        }

        if (!search.MayChangeTrains)
        {
            yield return "No train is diverted and no stop changed, since no timetable with such measures met the rules.";
        }

        if (search.Meter.Travellers.IsEstimated)
        {
            yield return $"The network has no demand, so it is estimated from the timetable, at {Cells.Text(options.Passengers.PerTrain)} "
                + "passengers on an average train.";
        }

        if (SectionsAtWorks(planned).Max(search.Meter.Travellers.Bus.Along) is { } boarding && boarding > StandInBus.UsualBoarding)
        {
            yield return $"Trains are rare on a section at the works, so a bus along it counts for {boarding} on top (bus_boarding).";
        }

        yield return "Best and bound are the harm at estimated prices, for the diversions and stops chosen. "
            + "They prove nothing about the minutes lost, which are measured.";
    }

    private static IEnumerable<SectionId> SectionsAtWorks(Plan plan) => plan.Possessions.SelectMany(work => work is StationPossession at
        ? plan.Infrastructure.Neighbours(at.Point).Select(next => new SectionId(at.Point, next))
        : ((SectionPossession)work).Way.Sections);

    private static IEnumerable<Table> Offered(PassengerSearch search, Outcome best)
    {
        var rows =
            from offer in search.Offered
            where offer.Key.Repertoire == best.Programme.Repertoire
            let taken = best.Programme.Measures.Find(measure => measure.Name == offer.Key.Name)
            let gain = taken?.Gain ?? offer.Value
            orderby gain descending
            select Cells.Row(offer.Key.Name.Trim(), Math.Round(gain / 60), taken is null ? "no" : "yes");
        return rows.Any() ? [new("measures", ["measure", "gain_min", "taken"], [.. rows]) { Title = MeasuresTitle }] : [];
    }

    private static BarChart ByOrigin(Outcome best, HarmMeter meter, Plan planned)
    {
        var bars =
            from origin in meter.Travellers.Territory.Points.Zip(best.Loss.ByOrigin())
            let minutes = Math.Round(origin.Second / 60.0)
            where minutes > 0
            orderby minutes descending
            select (planned.Infrastructure[origin.First].Label, minutes);
        return new("Stations whose passengers lose most", "passenger-minutes", [.. bars.Take(MostNamed)]);
    }
}
