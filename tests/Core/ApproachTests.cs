using Railtakt.Core.Tracks;

namespace Railtakt.Tests.Core;

public sealed class ApproachTests
{
    [Theory]
    [InlineData("shape", "A-J-X", "J - X closed", "are taken to leave out A - J")]
    [InlineData("shape", "X-J-A", "X - J closed", "are taken to leave out J - A")]
    [InlineData("openstreetmap", "A-J-X", "A - X closed", "include A - J")]
    [InlineData("shape", "A-J", "A - J closed", null)]
    public void WorksOnABranchSpareAMainLineThatOnlyShapesPutBesideIt(string source, string way, string works, string? note)
    {
        var junction = At("J", 0.02, 0) with { Columns = new([new("kind", "junction")]) };
        Point[] points = [At("A", 0, 0), junction, At("B", 0.1, 0), At("X", 0.08, 0.08)];
        Section[] sections = [Line("A", "J", 2), Line("J", "B", 9), Line("J", "X", 9)];
        List<string> notes = [];
        Assert.Equal(works, $"{Approaches.Apart(new SectionPossession(Tiny.Way(way)), new(points, sections), notes)}");
        Assert.Equal(note is null ? [] : [true], notes.Select(text => text.Contains(note ?? "", StringComparison.Ordinal)));

        static Point At(string id, double north, double east) => new(id) { Latitude = 50 + north, Longitude = 8 + east };

        Section Line(string from, string to, double km) => new(from, to) { LengthKm = km, Columns = new([new("source", source)]) };
    }
}
