namespace Railtakt.Spot.Fitting;

/// <summary>How fitting the ideal to the infrastructure ended.</summary>
/// <param name="Best">The best valid timetable, if any.</param>
/// <param name="Bound">No timetable with all the trains costs less.</param>
internal sealed record Fit(Verdict? Best, double Bound)
{
    /// <summary>Every run of the Lagrangian heuristic that gave a valid timetable.</summary>
    public IReadOnlyList<Trial> Trials { get; init; } = [];

    /// <summary>The best of each round of those.</summary>
    public IReadOnlyList<Verdict> Rounds { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

internal sealed record Trial(int Round, ProfitStructure Structure, double Minutes, int Cancelled);
