using System.Numerics;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tables;
using Railtakt.Formats.Tracks;
using Plane = Railtakt.Formats.Tracks.Plane;

namespace Railtakt.Formats.Gtfs;

/// <summary>Reads shapes.txt. Trains can do without it, so its flaws are notes.</summary>
internal sealed class FeedShapes(FileSet files) : IShapes
{
    private const string Id = "shape_id";

    private static readonly TableLayout Shapes = new("shapes", [Id, "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"], []);
    private static readonly TableLayout Trips = new("trips", ["trip_id"], [Id]);

    public Func<Trip, Polyline?>? Load(List<Trip> trips, Plane plane, List<string> notes)
    {
        if (!files.Has(Shapes) || files.IsEmpty(Shapes))
        {
            return null;
        }

        try
        {
            var ids = IdsOf([.. trips.Select(trip => trip.Columns[RunNames.TripId])]);
            var shapes = Read([.. ids.Values], plane, notes);
            return trip => shapes.GetValueOrDefault(ids.GetValueOrDefault(trip.Columns[RunNames.TripId], ""));
        }
        catch (BadInputException bad)
        {
            notes.Add($"The shapes are not used. {bad.Problems[0]}");
            return null;
        }
    }

    private IEnumerable<InputRow> Rows(TableLayout layout, ProblemList problems) =>
        files.Stream(layout, problems, onStrayQuote: _ => { })?.Streamed() ?? [];

    private Dictionary<string, string> IdsOf(HashSet<string> trips)
    {
        var ids = new Dictionary<string, string>();
        foreach (var row in Rows(Trips, new()))
        {
            if ((row.Text("trip_id"), row.Text(Id)) is ({ } trip, { } shape) && trips.Contains(trip))
            {
                ids.TryAdd(trip, shape);
            }
        }

        return ids;
    }

    private Dictionary<string, Polyline> Read(HashSet<string> wanted, Plane plane, List<string> notes)
    {
        var corners = wanted.ToDictionary(id => id, _ => new List<(double Sequence, Vector2 At)>());
        var flawed = new List<SourceLocation>();
        foreach (var row in wanted.Count == 0 ? [] : Rows(Shapes, new()))
        {
            if (!corners.TryGetValue(row.Text(Id) ?? "", out var own))
            {
                continue;
            }

            if (Number(row, "shape_pt_lat") is >= -90 and <= 90 and var latitude
                && Number(row, "shape_pt_lon") is >= -180 and <= 180 and var longitude
                && Number(row, "shape_pt_sequence") is { } sequence)
            {
                own.Add((sequence, plane.Of(latitude, longitude)));
            }
            else
            {
                flawed.Add(row.Location);
            }
        }

        if (flawed is [var first, ..])
        {
            notes.Add($"{first}: this point of a shape lacks a valid place or sequence. Such points are left out ({flawed.Count}).");
        }

        return corners.Where(shape => shape.Value.Count > 1).ToDictionary(
            shape => shape.Key,
            shape => new Polyline([.. shape.Value.OrderBy(corner => corner.Sequence).Select(corner => corner.At)]));

        static double? Number(InputRow row, string column) => row.Text(column) is { } text ? Numerals.Read(text) : null;
    }
}
