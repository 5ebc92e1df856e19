namespace Railtakt.Core.Input;

/// <summary>How users name points: by id, or by name in any case.</summary>
internal static class PointNames
{
    /// <summary>The point with exactly this id, or else those whose id or name it is in any case.</summary>
    public static IReadOnlyList<Point> Matching(Infrastructure infrastructure, string text) => infrastructure.Find(new PointId(text)) is { } exact
        ? [exact]
        : [.. infrastructure.Points.Where(point => text.Equals(point.Name, StringComparison.OrdinalIgnoreCase) || text.Equals(point.Id.Value, StringComparison.OrdinalIgnoreCase))];

    /// <summary>What to write instead of a text that matches no point, or several.</summary>
    public static string Remedy(Infrastructure infrastructure, string text) => Matching(infrastructure, text) is [_, ..] several
        ? $"Use one of the ids {string.Join(", ", several.Select(point => point.Id))}."
        : Suggestion.For(text, infrastructure.Points.SelectMany(point => new[] { point.Id.Value, point.Name }).OfType<string>(), "Name a point of the network by its id or its name.");
}
