namespace Railtakt;

/// <summary>Lines merge at a point, so trains that come in from different neighbours arrive a headway apart.</summary>
/// <param name="At">The point.</param>
/// <param name="From">The neighbour on the one line; null for any.</param>
/// <param name="With">The neighbour on the other; null for any.</param>
/// <param name="Headway">Null for that of the <see cref="Norms"/>.</param>
internal sealed record Junction(PointId At, PointId? From = null, PointId? With = null, Duration? Headway = null)
{
    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;

    /// <summary>Whether it is about the lines from these two neighbours.</summary>
    public bool Merges(PointId one, PointId other) =>
        one != other && (((From ?? one) == one && (With ?? other) == other) || ((From ?? other) == other && (With ?? one) == one));

    /// <summary>What is wrong with it on these tracks, if anything.</summary>
    public OptionProblem? ProblemOn(Infrastructure tracks)
    {
        var neighbours = tracks.Neighbours(At).ToList();
        if (neighbours.Count < 2)
        {
            return new(nameof(At), $"no two lines meet at \"{At}\"", "Name a point with several sections.");
        }

        var remedy = $"Name two of its neighbours: {string.Join(", ", neighbours)}.";
        foreach (var (property, end) in new[] { (nameof(From), From), (nameof(With), With) })
        {
            if (end is { } neighbour && !neighbours.Contains(neighbour))
            {
                return new(property, $"no section joins \"{At}\" and \"{neighbour}\"", remedy);
            }
        }

        return From is not null && From == With ? new(nameof(With), $"both lines of the junction come from \"{From}\"", remedy) : null;
    }
}
