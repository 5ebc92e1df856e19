using Railtakt.Core;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>Says what derived tracks rest on.</summary>
internal static class SourceNotes
{
    private const int MostNamed = 5;

    /// <summary>Each run is found by itself, so a train on a ring may be sent back the way that it came.</summary>
    public static IEnumerable<string> OfTurningBack(Ways ways, List<Trip> trips)
    {
        var turning =
            from trip in trips
            let sections = ways.Sections(trip).ToList()
            from pair in sections.Zip(sections.Skip(1))
            where pair.First.From == pair.Second.To && !ways.Points[pair.First.To].CanTurn
            select ways.Points[pair.First.To].Label;
        List<string> places = [.. turning.Distinct()];
        return places.Count == 0 ? [] :
        [
            "In doubt: trains are taken to go back the way they came where the map shows no crossover: "
                + $"{Cells.FirstOf(places, MostNamed)}. "
                + "If they go on round a ring, state that under the network's ways.",
        ];
    }

    public static IEnumerable<string> Of(Infrastructure tracks, List<Run> runs, bool countsTracks)
    {
        var sources = tracks.Sections.CountBy(section => section.Columns.Find(TrackColumns.Source) ?? "").ToDictionary();
        var mapped = sources.GetValueOrDefault(Sources.Map);
        var drawn = sources.GetValueOrDefault(Sources.Shape);
        if (mapped + drawn > 0)
        {
            (int Count, string Origin)[] origins =
            [
                (mapped, "from the map (© OpenStreetMap contributors)"),
                (drawn, "from the feed's shapes"),
                (sources.GetValueOrDefault(Sources.Guess), "guessed"),
            ];
            var parts = origins.Where(origin => origin.Count > 0).Select(origin => $"{origin.Count} {origin.Origin}");
            yield return $"Sections: {string.Join(", ", parts)}. Trains pass points at times in proportion to distance.";
        }

        var passing = runs.Where(run => run is { Doubt: TrackColumns.Guessed, Way.Count: > 2 });
        if (passing.DistinctBy(run => (run.From, run.To)).Count() is > 0 and var guessed)
        {
            yield return $"Runs that are guessed to pass stations, at times in proportion to distance: {guessed}. "
                + "A line without stops of its own may be mistaken for a neighbouring one"
                + (mapped > 0 ? "." : "; a map as the network's tracks settles that.");
        }

        var lacksTracks = !countsTracks && mapped < tracks.Sections.Length;
        var lacksPlatforms = tracks.Points.Any(point => point.Platforms is null);
        string[] assumed =
        [
            .. lacksTracks ? ["sections count as double track"] : Array.Empty<string>(),
            .. lacksPlatforms ? ["platforms count as unlimited"] : Array.Empty<string>(),
        ];
        if (assumed.Length > 0)
        {
            yield return $"Where nothing shows their number, {string.Join(" and ", assumed)}, "
                + "unless the scenario's sections or points say otherwise.";
        }
    }
}
