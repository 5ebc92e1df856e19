using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Reads points and sections. Where a table is unreadable, references to it pass, so that one fault gives one message.</summary>
internal sealed class InfrastructureReader
{
    private const int MostTracks = 1000;

    private readonly OrderedDictionary<PointId, (Point Point, int Line)> _points = [];
    private readonly OrderedDictionary<SectionId, (Section Section, int Line)> _sections = [];
    private readonly Dictionary<string, string> _remedies = [];
    private readonly bool _knowsPoints;
    private readonly bool _knowsSections;

    public InfrastructureReader(InputTable? points, InputTable? sections)
    {
        (_knowsPoints, _knowsSections) = (points is not null, sections is not null);
        foreach (var row in points?.Rows ?? [])
        {
            ReadPoint(row);
        }

        foreach (var row in sections?.Rows ?? [])
        {
            ReadSection(row);
        }

        Infrastructure = new(_points.Values.Select(entry => entry.Point), _sections.Values.Select(entry => entry.Section));
    }

    public Infrastructure Infrastructure { get; }

    public bool Joins(PointId one, PointId other) => !_knowsSections || _sections.ContainsKey(new(one, other));

    public PointId? PointIn(InputRow row, string column)
    {
        if (row.RequiredText(column) is not { } text)
        {
            return null;
        }

        if (_knowsPoints && !_points.ContainsKey(new(text)))
        {
            row.Reject($"no point \"{text}\"", _remedies.TryGetValue(text, out var remedy) ? remedy : _remedies[text] = RemedyFor(text));
            return null;
        }

        return new(text);
    }

    /// <summary>The point of a row that continues a way.</summary>
    public PointId? NextPointIn(InputRow row, PointId? previous)
    {
        var next = PointIn(row, "point");
        if ((previous, next) is ({ } from, { } to) && !Joins(from, to))
        {
            row.Reject($"no section joins \"{from}\" and \"{to}\"", $"List the points that the train passes, or add the section to {Layouts.Sections.FileName}.");
        }

        return next;
    }

    public Passage? ReadPassage(InputRow row)
    {
        if ((PointIn(row, "from"), PointIn(row, "at"), PointIn(row, "to"), row.Flag("reverses")) is not ({ } from, { } at, { } to, var reverses))
        {
            return null;
        }

        foreach (var end in new[] { from, to }.Where(end => !Joins(at, end)))
        {
            row.Reject($"no section joins \"{at}\" and \"{end}\"", "Name the neighbours of the point.");
        }

        return new(from, at, to, reverses ?? true) { Columns = row.OwnColumns };
    }

    public Junction? ReadJunction(InputRow row)
    {
        var (from, with, headway) = (NeighbourIn("from"), NeighbourIn("with"), row.Seconds("headway"));
        if (PointIn(row, "at") is not { } at)
        {
            return null;
        }

        var junction = new Junction(at, from, with, headway) { Columns = row.OwnColumns };
        if (_knowsSections && junction.ProblemOn(Infrastructure) is { } problem)
        {
            row.Reject(problem.Message, problem.Remedy);
        }

        return junction;

        PointId? NeighbourIn(string column) => row.Text(column) is null ? null : PointIn(row, column);
    }

    private string RemedyFor(string text) =>
        _points.Values.FirstOrDefault(entry => text.Equals(entry.Point.Name, StringComparison.OrdinalIgnoreCase)).Point is { } named
            ? $"Write its id, \"{named.Id}\"."
            : Suggestion.For(text, _points.Keys.Select(id => id.Value), $"Add it to {Layouts.Points.FileName}.");

    private void ReadPoint(InputRow row)
    {
        if (row.RequiredText("id") is not { } id)
        {
            return;
        }

        var point = new Point(new(id))
        {
            Name = row.Text("name"),
            Latitude = row.Number("lat", -90, 90),
            Longitude = row.Number("lon", -180, 180),
            Platforms = row.WholeNumber("platforms", 0, MostTracks),
            CanTurn = row.Flag("turn") ?? true,
            HasLoop = row.Flag("loop"),
            MinTransfer = row.Seconds("min_transfer"),
            HasSiding = row.Flag("shunt") ?? false,
            Columns = row.OwnColumns,
        };
        if (!_points.TryAdd(point.Id, (point, row.Line)))
        {
            row.Reject($"point \"{id}\" is already on line {_points[point.Id].Line}", "Give each point an id of its own.");
        }
    }

    private void ReadSection(InputRow row)
    {
        var (tracks, length, freight) = (row.WholeNumber("tracks", 1, MostTracks), row.Number("length_km", 0, 40_000), row.Flag("freight"));
        if ((PointIn(row, "from"), PointIn(row, "to")) is not ({ } from, { } to))
        {
            return;
        }

        var section = new Section(from, to) { Tracks = tracks ?? 2, LengthKm = length, AllowsFreight = freight ?? true, Columns = row.OwnColumns };
        if (from == to)
        {
            row.Reject($"the section starts and ends at \"{from}\"", "Name two different points.");
        }
        else if (!_sections.TryAdd(section.Id, (section, row.Line)))
        {
            row.Reject($"section {section.Id} is already on line {_sections[section.Id].Line}", "One row serves both directions: delete this one.");
        }
    }
}
